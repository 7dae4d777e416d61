namespace FastEnvelope.Tests.Tables;

public sealed class UnitTests : TableWorkspace
{
    /// <summary>The sizes in newtons and metres are those of NIST Special Publication 811, to its seven digits.</summary>
    [Theory]
    [InlineData("KN", 1e3, 1, 0)]
    [InlineData("MN x m", 1e6, 1, 1)]
    [InlineData("kN·m/m", 1e3, 1, 0)]
    [InlineData("kN m-1", 1e3, 1, -1)]
    [InlineData("Nmm", 1e-3, 1, 1)]
    [InlineData("kips", 4448.222, 1, 0)]
    [InlineData("lbf-ft", 1.355818, 1, 1)]
    [InlineData("in·lb", 0.1129848, 1, 1)]
    [InlineData("k-ft", 1355.818, 1, 1)]
    [InlineData("klf", 14593.90, 1, -1)]
    [InlineData("Tonf-m", 9806.65, 1, 1)]
    [InlineData("kipft", 1355.818, 1, 1)]
    [InlineData("MTon-m", 9806.65, 1, 1)]
    [InlineData("kN x 10^3", 1e6, 1, 0)]
    [InlineData("in MN", 1e6, 1, 0)]
    [InlineData("daN", 10, 1, 0)]
    [InlineData("psf", 47.88026, 1, -2)]
    [InlineData("kN/m³", 1e3, 1, -3)]
    [InlineData("kPa/m", 1e3, 1, -3)]
    [InlineData("N/mm2", 1e6, 1, -2)]
    [InlineData("10^3 kN", 1e6, 1, 0)]
    [InlineData("x1000 kNm", 1e6, 1, 1)]
    public void AUnitHasItsSizeAndDimension(string text, double size, int force, int length)
    {
        Unit unit = Unit.Parse(text)!;
        Assert.Equal(new Dimension(force, length), unit.Dimension);
        Check.Close(size, new UnitSystem("N", "m").FactorFrom(unit), 1e-6);
    }

    [Fact]
    public void AWordIsNoUnit() =>
        Assert.All(["max", "min", "Mx", "mN", "total", "ULS", "/", ""], text => Assert.Null(Unit.Parse(text)));

    [Theory]
    [InlineData("V [MN],H [kN],M [MNm]\n0.25,10,0.08")]
    [InlineData("V_N,H (N/mm),M in N·m\n250000,10,80000")]
    [InlineData("V,H,M\nkip,tonf,lbf-ft\n56.2022357749,1.01971621298,59004.9719422")]
    [InlineData("case,Forces [MN],,Moment [kNm]\n,V,H,M\na,0.25,0.01,80")]
    [InlineData("V (max) [MN],H [kN] (max),M [kNm/m]\n0.25,10,80")]
    [InlineData("case,V,H,M\n,MN,,MNm\na,0.25,0.01,0.08")]
    [InlineData(",Forces [MN],,Moments [MNm]\n,vertical,horizontal,overturning\ncase,V,H,M\na,0.25,0.01,0.08")]
    public void HeadingsAreConvertedToTheProblemsUnits(string table)
    {
        Write("problem.json", WithUnits);
        Write("loads.csv", table);
        Assert.Contains("converted to kN m: V from ", Reads("loads.csv", First), StringComparison.Ordinal);

        // Results keep the numbers as given, with their units, so they can be read again.
        Succeeds("capacity problem.json loads.csv -o out.csv");
        Assert.Equal("kN m", Rows(Read("out.csv"))[0]["units"]);
        Assert.DoesNotContain("warning", Reads("out.csv", First), StringComparison.Ordinal);
    }

    [Fact]
    public void EachBlockHasItsOwnUnits()
    {
        Write("loads.csv", "V,H,M\nkN,kN,kNm\n250,10,80\nV,H,M\nMN,MN,MNm\n0.3,0.0325,0.4");
        IsRefused("capacity problem.json loads.csv", "row 5: the units differ");
        Write("problem.json", WithUnits);
        Reads("loads.csv", First, Second);
        Write("loads.csv",
            ",Forces [kN],,Moments [kNm]\ncase,V,H,M\na,250,10,80\n\n,Forces [MN],,Moments [MNm]\ncase,V,H,M\nb,0.3,0.0325,0.4");
        Reads("loads.csv", First, Second);
    }

    [Fact]
    public void AUnitIsFoundWithinAMappedHeadingAndNotInATitle()
    {
        Write("problem.json", WithUnits);
        Write("loads.csv", "Foundation loads, Tower N\nFz[MN]*,Fx-MN,M\n0.25,0.01,80");
        Reads("loads.csv --column V=Fz[MN]* --column H=Fx-MN", First);
    }

    [Fact]
    public void WithoutUnitsNothingIsConvertedAndThoseSeenAreSaid()
    {
        Write("loads.csv", "V [MN],H [MN],M [MNm]\n250,10,80");
        Assert.Contains("V is in MN, H is in MN, M is in MNm", Reads("loads.csv", First), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("All loads in MN\nV,H,M\n250,10,80", "row 1 speaks of MN")]
    [InlineData("V (stone),H,M\n250,10,80", "'stone' is no unit")]
    [InlineData("V [MN],H,M\n0.25,10,80", "no unit is given for H or M")]
    [InlineData("V,H,M,unit\n250,10,80,MN", "converts nothing")]
    [InlineData("SUPPORT REACTIONS -UNIT MTON METE\nV,H,M\n250,10,80", "speaks of MTON")]
    [InlineData("Units: kN, mm\nV,H,M\n250,10,80", "speaks of mm")]
    [InlineData("case,V,H,M\na,250,10,80\nunits,MN,MN,MNm", "row 3 speaks of MN")]
    [InlineData("V [MN],H [MN],M [MNm]\nV,H,M\n0.25,0.01,0.08", "states no units")]
    public void AUnitThatIsNotAppliedDrawsAWarning(string table, string saying)
    {
        Write("problem.json", WithUnits);
        Write("loads.csv", table);
        Assert.Matches($"warning: .*{saying}", Reads("loads.csv", First));
    }

    [Theory]
    [InlineData(Mudmat, "V [m/s],H,M\n1,2,3", "m/s is not a unit of V")]
    [InlineData(Mudmat, "V,H [m],M\n1,2,3", "column H [m]")]
    [InlineData(Mudmat, "V,H,M\nkN,kN,kN\n1,2,3", "kN is not a unit of M")]
    [InlineData(Mudmat, "V [kPa]\n1", "kPa")]
    [InlineData(Mudmat, "V [kN],M [tonf-m]\n1,2", "tonf-m")]
    [InlineData(WithUnits, "V [tons]\n1", "tonf or kip")]
    [InlineData(WithUnits, "V [stone]\n1", "'stone' is no unit")]
    [InlineData(WithUnits, "V [kN]\nMN\n1", "its heading has kN")]
    [InlineData("""{"type": "rectangle-clay", "width": 6, "length": 12, "soil": {"su0": 2}}""", "V [kN/m]\n1",
        "on a whole foundation")]
    [InlineData("""{"type": "green-footing", "area": 1, "su": 1, "units": {"force": "kPa", "length": "m"}}""", "V\n1",
        "units.force")]
    [InlineData("""{"type": "green-footing", "area": 1, "su": 1, "units": "SI"}""", "V\n1", "units: must be")]
    [InlineData("""
        {"type": "system", "units": {"force": "kN", "length": "m"},
         "elements": [{"type": "green-footing", "area": 1, "su": 1, "units": {"force": "MN", "length": "m"}}]}
        """, "V\n1", "the same throughout")]
    public void AWrongUnitIsRefused(string problem, string table, string saying)
    {
        Write("problem.json", problem);
        Write("loads.csv", table);
        IsRefused("capacity problem.json loads.csv", saying);
    }

    [Fact]
    public void TheFrictionOfTheRuleOf1969IsAStress()
    {
        Write("problem.json", """
            {"type": "axial-pile", "diameter": 2, "length": 20, "soil": {"su0": 90, "unitWeight": 6},
             "api1969": {"depth": 30, "friction": 10}, "units": {"force": "kN", "length": "m"}}
            """);
        double Factor(string table)
        {
            Write("cases.csv", table);
            return Number(Rows(Succeeds("sweep problem.json cases.csv"))[0]["factor"]);
        }

        Check.Close(Factor("api1969.friction,V\n47.880259,1"), Factor("api1969.friction [psf],V\n1000,1"), 1e-7);
    }

    [Fact]
    public void ASweepConvertsItsFields()
    {
        Write("problem.json", WithUnits);
        Write("cases.csv", "width [mm],su0 [MPa],gradient,V [kN]\n2000,0.003,0,1");
        Check.Close(6 * (2 + Math.PI), Number(Rows(Succeeds("sweep problem.json cases.csv"))[0]["factor"]), 1e-9);
        Write("cases.csv", "width [kN],V\n2,1");
        IsRefused("sweep problem.json cases.csv", "not a unit of that field, which takes one such as m or ft");
    }

    [Fact]
    public void ASavedEnvelopeAndASectionKeepTheUnits()
    {
        Write("problem.json", WithUnits);
        Succeeds("save problem.json -o saved.json");
        Succeeds("section saved.json --at V=100 -o section.csv");
        Assert.All(Rows(Read("section.csv")), row => Assert.Equal("kN m", row["units"]));
        Succeeds("section saved.json --at V=100 -o section.svg");
        Assert.Contains("M [kN·m/m]", Read("section.svg"), StringComparison.Ordinal);
    }
}
