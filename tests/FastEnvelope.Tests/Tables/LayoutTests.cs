namespace FastEnvelope.Tests.Tables;

public sealed class LayoutTests : TableWorkspace
{
    private const string Capacity = "capacity problem.json loads.csv";

    [Theory]
    [InlineData("Water depth,120,m\n\ncase,V,H,M\na,250,10,80\nb,300,32.5,400", "row 1 ('Water depth 120 m')")]
    [InlineData("Design loads (V, H, M) at mudline\nDepth,120,m\ncase,V,H,M\na,250,10,80\nb,300,32.5,400", "rows 1 (")]
    [InlineData("Loads V, H, M\ncase;V;H;M\na;250;10;80\nb;300;32,5;400", "row 1 ")]
    [InlineData("#,case,V,H,M\n,,kN,kN,kNm\n1,a,250,10,80\n2,b,300,32.5,400", "row 2 ")]
    [InlineData("# loads, V, H and M\n# V,H,M\n250,10,80\n# storms\n300,32.5,400", "4 ('# storms')")]
    [InlineData("Joint,V,H,M\nText,Tonf,Tonf,Tonf-m\n1,250,10,80\n2,300,32.5,400", "row 2 ")]
    [InlineData("case,V,H,M\n-,-,-,-\na,250,10,80\n=======\nb,300,32.5,400", "4 ('=======')")]
    [InlineData("| case | V | H | M\n|---|---|---|---\n| a | 250 | 10 | 80\n| b | 300 | 32.5 | 400", "row 2 ")]
    [InlineData("case,V,H,M\n,vertical,horizontal,moment\n,kN,kN,kNm\na,250,10,80\nb,300,32.5,400", "rows 2 (")]
    [InlineData("Fall,V,H,M\n,lotrecht,waagerecht,Kippen\na,250,10,80\nb,300,32.5,400", "row 2 ")]
    [InlineData(",Forces,,Moment\ncase,V,H,M\na,250,10,80\nb,300,32.5,400", "row 1 ")]
    [InlineData("case,V,H,M\na,250,10,80\nb,300,32.5,400\n\nNote: loads are unfactored, at the mudline", "row 5 ")]
    [InlineData("case,V,H,M\na,250,10,80\nb,300,32.5,400\nNotes:,,,\n1) Loads are unfactored,,,\n* from the model,,,",
        "6 ('* from")]
    [InlineData("case,V,H,M\na,250,10,80\nb,300,32.5,400\n,,,\nThese loads are unfactored,,,\nRevision,3,,", "6 ('Revision 3')")]
    [InlineData("Combination 1\nID\tV\tH\tM\nS1\t250\t10\t80\n\nCombination 2\nID\tV\tH\tM\nS1\t300\t32.5\t400",
        "5 ('Combination 2'), 6")]
    [InlineData("Step,1\nID,V,H,M\nS1,250,10,80\nStep,2\nID,M,V,H\nS1,400,300,32.5", "4 ('Step 2'), 5")]
    [InlineData("ULS\nV,H,M\nkN,kN,kNm\n250,10,80\n\nALS\nV,H,M\nkN,kN,kNm\n300,32.5,400", "6 ('ALS')")]
    [InlineData("Mudmat 3 loads\n\nLoad case      V [kN]   H [kN]   M [kNm]\n---------      ------   ------   -------\nLC 1      "
        + "        250       10        80\nstorm from N      300     32.5       400", "4 ('---")]
    [InlineData("case      V      H      M\n         kN     kN    kNm\na       250     10     80\nlongname 300   32.5   400",
        "row 2 ")]
    [InlineData("Joint,Load,V,H,M\nnumber,case,,,\n1,a,250,10,80\n1,b,300,32.5,400", "row 2 ")]
    [InlineData("Loads,Tower N\ncase,V,H,M\n,max,max,max\na,250,10,80\nb,300,32.5,400", "3 ('max")]
    [InlineData("ID     V      H      M\n1    250     10     80\nREPORT      PAGE 2\nID     V      H      M\n1    300   32.5    "
        + "400", "PAGE 2")]
    [InlineData("case,V,H,M\na,250,10,80\nb,3.0D+02,32.5,400\nLoads exclude buoyancy,,,\nNotes:,,,\n1,Loads are unfactored,,",
        "6 ('1 L")]
    public void TitlesAndNotesAreSkippedAndListed(string table, string skipped)
    {
        Write("loads.csv", table);
        string said = Reads("loads.csv", First, Second);
        Assert.Matches("note: .*skipped ", said);
        Assert.Contains(skipped, said, StringComparison.Ordinal);
        Assert.DoesNotContain("warning", said, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("case V H M\na 250 10 80\nstorm reversed 300 32.5 400")]
    [InlineData("# V H M\n2.5e+02 1.0e+01 8.0e+01\n3.0e+02 3.25e+01 4.0e+02")]
    [InlineData("   V           H           M\r\n 2.5000E+02 1.0000E+01 8.0000E+01\r\n 3.0000E+02 3.2500E+01 4.0000E+02\r\n")]
    [InlineData("case  V  H  M  remark\n\"a 1\"  250  10  80  as built\nb  300  32,5  400  new")]
    [InlineData("case,V,H,M\n#1,250,10,80\nNote 2,300,32.5,400")]
    [InlineData("V\tH\tM\n250.000\t10.000\t80.000\n300.000\t32.500\t400.000")]
    [InlineData("H [m],V [kN],H [kN],M [kNm]\n6,250,10,80\n7,300,32.5,400")]
    public void OtherLayoutsGiveTheCleanResult(string table)
    {
        Write("loads.csv", table);
        Assert.DoesNotContain("skipped", Reads("loads.csv", First, Second), StringComparison.Ordinal);
    }

    [Fact]
    public void ALongAlignedTableLosesNoRowBetweenBlocksOfText()
    {
        Write("loads.csv", "case      H\r\n" + string.Concat(Enumerable.Range(1, 30_000).Select(i => $"c {i,-6}  {i}\r\n")));
        var rows = Rows(Succeeds(Capacity));
        Assert.Equal(30_000, rows.Count);
        Assert.All(rows, (row, i) => Assert.Equal(($"c {i + 1}", $"{i + 1}"), (row["case"], row["H"])));
    }

    [Theory]
    [InlineData("b,300\nc,250,10,80", "row 3: has 2 cells")]
    [InlineData("storm", "row 3: 'storm' may be a load case")]
    [InlineData("\nstorm 100 yr\nc,250,10,80", "row 4: 'storm 100 yr' may be")]
    [InlineData("storm from the north,,,", "row 3, column V")]
    [InlineData("storm,TBC,TBC,TBC", "'TBC'")]
    [InlineData("\nstorm from the north,to be confirmed", "row 4")]
    [InlineData("storm,-,-,-", "row 3, column V")]
    [InlineData("# storm,TBC,TBC,TBC", "'TBC'")]
    [InlineData("*storm,300", "row 3: has 2 cells")]
    [InlineData("storm,n/a,n/a,n/a\n\ncase,V,H,M\nc,250,10,80", "'n/a'")]
    [InlineData("\nV,H\n1,2", "row 4: is a header with other columns")]
    [InlineData("\nStorm from the north,,,\nb,300,32.5,400", "row 4: 'Storm from the north' may be")]
    [InlineData("\nAccidental boat impact case,,,", "may be a load case")]
    [InlineData("\nStorm wave north 300 32.5 400", "may be a load case")]
    [InlineData("\n# case,Fx,Fz,My\nb,32.5,300,400", "is a header with other columns")]
    public void ARowThatMayBeALoadCaseIsNeverSkipped(string rows, string saying)
    {
        Write("loads.csv", $"case,V,H,M\na,250,10,80\n{rows}");
        IsRefused(Capacity, saying);
    }

    [Theory]
    [InlineData("case,V,H,M\nstorm,(TBC),(TBC),(TBC)\na,250,10,80", "(TBC)")]
    [InlineData("case,V,H,M\n,TBC,TBC,TBC\na,250,10,80", "TBC")]
    [InlineData("a,250,10,80\ncase,V,H,M\nb,300,32.5,400", "row 1: looks like a load case")]
    [InlineData("case      V      H      M\na       250     10     80\nLC 1    250            80", "row 3, column H")]
    [InlineData("case      V      H      M\na       250     10     80\nstorm TBC TBC TBC", "TBC")]
    [InlineData("Fall\tTiefe\tV\tH\tM\nSturm\t2,5\t1.255\t1.045\t2.405", "--decimal")]
    [InlineData("V\tH\tM\n1.250\t40\t2.400", "--decimal")]
    [InlineData("case,N [kN],V [kN],M [kNm]\nstorm,300,80,200", "--column \"V=N [kN]\" --column H=V")]
    [InlineData("P,V,M\n300,80,200", "usually a shear")]
    [InlineData("V,H,Design M\n300,80,200", "'Design M' looks like a load")]
    [InlineData("Reactions\nID\tx\tFx'\tFz'\tMy'\n[-]\t[m]\t[kN]\t[kN]\t[kNm]\nS1\t3\t10\t-250\t80", "row 2: column 'Fz''")]
    [InlineData("storm,TBC,TBC,TBC\ncase,V,H,M\nb,300,32.5,400", "row 1: looks like a load case")]
    [InlineData("V,H,M\n250,10,80\n-,-,-\n300,32.5,400", "row 3")]
    public void ADoubtfulTableIsRefused(string table, string saying)
    {
        Write("loads.csv", table);
        IsRefused(Capacity, saying);
    }

    [Theory]
    [InlineData("Total", true)]
    [InlineData("Grand total:", true)]
    [InlineData("MAX Fx", true)]
    [InlineData("Envelope", true)]
    [InlineData("ULS Total", true)]
    [InlineData("Summe Lasten", true)]
    [InlineData("Max wave", false)]
    [InlineData("Summer storm", false)]
    public void ATotalIsSolvedAndFlagged(string label, bool isFlagged)
    {
        Write("loads.csv", $"case,V,H,M\na,250,10,80\n{label},300,32.5,400");
        Assert.Equal(
            isFlagged, Reads("loads.csv", First, Second).Contains($"load case: row 3 ('{label}')", StringComparison.Ordinal));
    }

    [Fact]
    public void AHeadingMayBeginWithASign()
    {
        Write("loads.csv", "Time\t-ReactFX\t-ReactFZ\t-ReactMY\n(s)\t(N)\t(N)\t(Nm)\n0.0\t1.0E+01\t-2.5E+02\t8.0E+01");
        Reads("loads.csv --column V=--ReactFZ --column H=+-ReactFX --column M=+-ReactMY", First);
        IsRefused($"{Capacity} --column V=-ReactFZ --column H=+-ReactFX", "V=+-ReactFZ takes the column");
    }

    [Theory]
    [InlineData("F2", true)]
    [InlineData("RxnFZ", true)]
    [InlineData("Fy'", true)]
    [InlineData("SupportMz", true)]
    [InlineData("Querkraft", true)]
    [InlineData("Hwave", true)]
    [InlineData("SF2", true)]
    [InlineData("LOAD", false)]
    [InlineData("other [kip]", true)]
    [InlineData("Loadx", true)]
    [InlineData("T [s]", false)]
    [InlineData("Joint", false)]
    [InlineData("Load case", false)]
    [InlineData("heading", false)]
    public void AnUnusedForceIsNamed(string heading, bool isForce)
    {
        Write("loads.csv", $"V,H,M,{heading}\n250,10,80,7");
        Assert.Equal(isForce, Reads("loads.csv", First).Contains($"not used: '{heading}'", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("capacity problem.json loads.csv")]
    [InlineData("size problem.json loads.csv --field width")]
    [InlineData("report problem.json loads.csv -o report.html")]
    [InlineData("section problem.json --at V=250 --loads loads.csv -o section.svg")]
    public void AColumnThatNamesAFieldIsNamed(string command)
    {
        Write("loads.csv", "V,H,M,soil.su0 [kPa],Tension\n250,10,80,7,no");
        string said = Run(command).Error;
        Assert.All(["soil.su0 [kPa]", "Tension"], name =>
            Assert.Contains($"'{name}' does not change the problem", said, StringComparison.Ordinal));
    }

    [Fact]
    public void TheGoverningCaseIsNamedByItsCaseAndRow()
    {
        Write("loads.csv", "Joint,OutputCase,V,H,M\nJ7,ULS1,250,10,80\nJ7,ULS2,300,32.5,400");
        Assert.Contains("Governing case: ULS2 (row 3)", Run($"{Capacity} --require 1.5").Error, StringComparison.Ordinal);
    }
}
