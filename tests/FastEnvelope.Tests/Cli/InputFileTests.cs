using System.Text;

namespace FastEnvelope.Tests.Cli;

public sealed class InputFileTests : Workspace
{
    private const string Capacity = "capacity problem.json loads.csv";

    [Theory]
    [InlineData("\"width\": 1", "\"width\": -1", "width: must be a positive number")]
    [InlineData("\"width\": 1", "\"width\": 0", "width: must be a positive number")]
    [InlineData("\"width\": 1", "\"width\": 1e999", "width: must be a positive number")]
    [InlineData("\"width\": 1", "\"width\": \"NaN\"", "width: must be a number")]
    [InlineData("\"width\": 1", "\"width\": 1, \"width\": 2", "\"width\" twice")]
    [InlineData("\"width\": 1,", "", "width: is missing")]
    [InlineData(
        "width", "widht", "widht: is an unknown key. Did you mean \"width\"? The keys here are type, width, soil, mechanisms")]
    [InlineData("\"su0\": 1", "\"su0\": NaN", "soil.su0: is not valid JSON at line 1")]
    [InlineData("\"su0\": 1", "\"su0\": 0", "soil.su0: the clay has no strength")]
    [InlineData("\"su0\": 1", "\"su0\": 1, \"gradient\": -1", "soil.gradient: must be 0 or a positive")]
    [InlineData("\"su0\": 1", "\"su0\": 1, \"k\": 1", "soil.k: is an unknown key. The keys here are su0, gradient")]
    [InlineData("{\"su0\": 1}", "5", "soil: must be an object")]
    [InlineData("strip-clay", "raft", "type: \"raft\" is unknown. It must be one of \"footing\", \"footing-clay\"")]
    [InlineData("strip-clay", "\\ud800", "type: is not valid JSON")]
    [InlineData("}}", "}, \"mechanisms\": \"best\"}", "mechanisms: \"best\" is not allowed; use \"published\"")]
    [InlineData("}}", "}, \"mechanisms\": [\"green\", \"blue\"]}", "\"blue\" is not allowed")]
    [InlineData("}}", "}, \"mechanisms\": []}", "mechanisms: must list one or more of green, scoop")]
    [InlineData("}}", "}", "is not valid JSON")]
    [InlineData(UniformClay, "[]", "must be an object")]
    [InlineData(UniformClay, "", "is not valid JSON")]
    public void ABadProblemIsNamedWithItsField(string part, string replacement, string saying)
    {
        Write("problem.json", UniformClay.Replace(part, replacement, StringComparison.Ordinal));
        IsRefused(Capacity, "problem.json: ", saying);
    }

    [Theory]
    [InlineData("V,H,M\n1,2,3\n1,abc,3\n", "row 3, column H: must be a finite number")]
    [InlineData("V,H,M\n1,NaN,3\n", "row 2, column H")]
    [InlineData("V,H,M\n1,2,1e999\n", "row 2, column M")]
    [InlineData("V,H,M\n\n1,,3\n", "row 3, column H")]
    [InlineData("n,V\n\"two\nlines\",1\nx,\"1,234\"\n", "row 4, column V")]
    [InlineData("V,H,M\n1,2\n", "row 2: has 2 cells")]
    [InlineData("V,H,M\n1,5,2,3\n", "row 2: has 4 cells")]
    [InlineData("V,H,v\n1,2,3\n", "row 1: columns 1 and 3 are both V")]
    [InlineData("a,b\n1,2\n", "row 1: the header must name")]
    [InlineData("V,Hx\n1,2\n", "'Hx' looks like a load")]
    [InlineData("V,H,design moment\n1,2,3\n", "'design moment' looks like a load")]
    [InlineData("V,Hmax,M\n1,2,3\n", "'Hmax' looks like a load")]
    [InlineData("V,HLoad,M\n1,2,3\n", "'HLoad' looks like a load")]
    [InlineData("V,H,Moments\n1,2,3\n", "'Moments' looks like a load")]
    [InlineData("V,H,(M)\n1,2,3\n", "'(M)' looks like a load")]
    [InlineData("V,H,\u041C\n1,2,3\n", "looks like a load")]
    [InlineData("case,V,H\nstorm,1,0\n\",2,0\n\",3,0\n", "row 3: has a stray quote")]
    [InlineData("V,case,H\n1,\",0\n2,\",0\n", "row 2: has a stray quote")]
    [InlineData("case,V\n12\" pile,1\n14\" pile,2\n", "row 2: has a stray quote")]
    [InlineData("V,case\n1,\"open\n2,next\n", "row 2: has a stray quote")]
    [InlineData("V,H,M\n", "no load cases")]
    [InlineData("", "is empty")]
    [InlineData("V,H\n\0\0\0", "is not text")]
    [InlineData("V;H\n1,234;2\n", "row 2, column V: '1,234' may be a fraction or a thousand")]
    [InlineData("V;H\n1.234;2\n", "'1.234' may be")]
    [InlineData("V;H\n1,5;2\n1.234;2\n", "row 3, column V")]
    [InlineData("V;H\n1,5;2.5\n", "row 2, column H")]
    [InlineData("V [kN],H (MN)\n1,2\n", "row 1: the units differ")]
    [InlineData("V,H,M\nkN/m,kN/m,kNmm/m\n1,2,3\n", "row 2: the units differ")]
    [InlineData("V [kN],V (max)\n1,2\n", "columns 1 and 2 are both V")]
    [InlineData("V,H\nabc,def\n1,2\n", "row 2, column V")]
    public void ABadTableIsNamedWithItsRowAndColumn(string table, string saying)
    {
        Write("loads.csv", table);
        IsRefused(Capacity, "loads.csv: ", saying);
    }

    [Theory]
    [InlineData("H,V\n-0.25,0")]
    [InlineData("V;H\n0;-0,25\n")]
    [InlineData("H\n-0,250\n")]
    [InlineData("V,H\n0,\"-0,25\"\n")]
    [InlineData("sep=;\nMudmat 3; rev. B\n\nV [kN/m];H_kN/m;M (kNm/m)\n0;\u20130,25;0\n")]
    [InlineData("case,V,H\n-,[kN],[kN]\n,,\nstorm,0,-.25,\n")]
    [InlineData("\uFEFFv;h;m\r\n0;-0.25;0\r\n;;\r\n")]
    [InlineData("\n\nV\tH\n0\t-2.5e-1\n")]
    [InlineData(" depth_m , H \n3, \u22120.25 \n\n")]
    [InlineData("\"H\",factor\n\"-0.25\",1.35\n")]
    public void OrdinaryVariationsOfATableReadAlike(string table)
    {
        Write("loads.csv", table);
        Assert.Equal("4", Assert.Single(Rows(Succeeds(Capacity)))["factor"]);
    }

    [Fact]
    public void NamesSurviveEachEncoding()
    {
        File.WriteAllText(PathOf("problem.json"), "// Tørrfisk\n" + UniformClay.Replace("1}", "1,}", StringComparison.Ordinal),
            Encoding.Unicode);
        File.WriteAllText(PathOf("loads.csv"), "case,H\nTørrfisk,1\n", Encoding.BigEndianUnicode);
        Assert.Equal("Tørrfisk", Rows(Succeeds(Capacity))[0]["case"]);
        foreach (Encoding encoding in new[] { Encoding.Latin1, new UnicodeEncoding(false, byteOrderMark: false) })
        {
            File.WriteAllText(PathOf("loads.csv"), "case,H\nTørrfisk,1\n", encoding);
            Assert.Equal("Tørrfisk", Rows(Succeeds(Capacity))[0]["case"]);
        }

        File.WriteAllBytes(PathOf("loads.csv"), [.. "case,H\n"u8, 0xD8, 0xF2, .. ",1"u8]);
        Assert.Contains("--encoding", Run(Capacity).Error, StringComparison.Ordinal);
        Assert.Equal("Шт", Rows(Succeeds($"{Capacity} --encoding windows-1251"))[0]["case"]);
    }

    [Theory]
    [InlineData("H;V\n1,250;0\n0,5;0\n", "", 1.25)]
    [InlineData("H;V\n1.250;0\n1.000,5;0\n", "", 1250)]
    [InlineData("H\tV\n1,250\t0\n", "--decimal point", 1250)]
    [InlineData("H\tV\n1,250\t0\n", "--decimal comma", 1.25)]
    [InlineData("H;V\n1 250,5;0\n", "", 1250.5)]
    public void AnotherCellOrTheUserSettlesAComma(string table, string options, double expected)
    {
        Write("loads.csv", table);
        Check.Close(expected, Number(Rows(Succeeds($"{Capacity} {options}"))[0]["utilisation"]), 1e-14);
    }

    [Fact]
    public void ColumnsCanBeMappedFlippedAndIgnored()
    {
        Write("loads.csv", "V,H,M\n2,0.3,0.4\n");
        string expected = Rows(Succeeds(Capacity))[0]["factor"];
        Write("loads.csv", "Fz [kN],Hx,My,T\n-2,0.3,-0.4,9\n");
        const string Mapped = $"{Capacity} --column V=-Fz --column H=Hx --column M=-My";
        Assert.Contains("not used: 'T'", Run(Mapped).Error, StringComparison.Ordinal);
        Assert.Equal(expected, Rows(Succeeds($"{Mapped} --ignore T"))[0]["factor"]);
        IsRefused($"{Capacity} --column V=Fz --column H=Hy", "has no column 'Hy'");
    }

    [Fact]
    public void LimitsAreStated()
    {
        Write("loads.csv", "V,H\n1," + new string('0', 2_000_000));
        IsRefused(Capacity, "over 1000000 characters");
        Write("problem.json", new string('[', 100));
        IsRefused(Capacity, "at most 64 levels");
    }

    [Fact]
    public void AnAbsentLoadBesideOtherColumnsIsNeverZeroSilently()
    {
        Write("loads.csv", "V,push,\n1,2,3\n");
        Assert.Contains("no column H or M, which is taken as 0. Not read as loads: 'push', ''", Run(Capacity).Error,
            StringComparison.Ordinal);
        Write("loads.csv", "V,H\n1,2\n");
        Assert.Matches("^fastenvelope: note: .+\\s+$", Run($"{Capacity} --backend scalar").Error);
    }
}
