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
    [InlineData("width", "widht", "widht: is an unknown key. Did you mean \"width\"? The keys here are type, width, soil, mechanisms")]
    [InlineData("\"su0\": 1", "\"su0\": NaN", "soil.su0: is not valid JSON at line 1")]
    [InlineData("\"su0\": 1", "\"su0\": 0", "soil.su0: the clay has no strength")]
    [InlineData("\"su0\": 1", "\"su0\": 1, \"gradient\": -1", "soil.gradient: must be 0 or a positive")]
    [InlineData("\"su0\": 1", "\"su0\": 1, \"k\": 1", "soil.k: is an unknown key. The keys here are su0, gradient")]
    [InlineData("{\"su0\": 1}", "5", "soil: must be an object")]
    [InlineData("strip-clay", "raft", "type: \"raft\" is unknown. It must be one of \"strip-clay\"")]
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
    [InlineData("V;H\n1,5;2\n", "'1,5'")]
    [InlineData("V,H,M\n1,2\n", "row 2: has 2 cells")]
    [InlineData("V,H,M\n1,5,2,3\n", "row 2: has 4 cells")]
    [InlineData("V,H,v\n1,2,3\n", "row 1: columns 1 and 3 are both V")]
    [InlineData("a,b\n1,2\n", "row 1: the first row must name")]
    [InlineData("V [kN],H\n1,2\n", "'V [kN]' looks like a load")]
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
    [InlineData("V\0,\0H\0\n\0", "is not text")]
    [InlineData("V,H,M\n", "no load cases")]
    [InlineData("", "is empty")]
    public void ABadTableIsNamedWithItsRowAndColumn(string table, string saying)
    {
        Write("loads.csv", table);
        IsRefused(Capacity, "loads.csv: ", saying);
    }

    [Theory]
    [InlineData("H,V\n-0.25,0")]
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
    public void AMarkedEncodingIsFollowedAndAnUnknownOneIsNotGuessed()
    {
        File.WriteAllText(PathOf("problem.json"), "// Tørrfisk\n" + UniformClay.Replace("1}", "1,}", StringComparison.Ordinal), Encoding.Unicode);
        File.WriteAllText(PathOf("loads.csv"), "case,H\nTørrfisk,1\n", Encoding.BigEndianUnicode);
        Assert.Equal("Tørrfisk", Rows(Succeeds(Capacity))[0]["case"]);
        File.WriteAllText(PathOf("loads.csv"), "case,H\nTørrfisk,1\n", Encoding.Latin1);
        IsRefused(Capacity, "Save it as UTF-8");
    }

    [Fact]
    public void AnAbsentLoadBesideOtherColumnsIsNeverZeroSilently()
    {
        Write("loads.csv", "V,push,\n1,2,3\n");
        Assert.Contains("no column H or M, which is taken as 0. Not read as loads: 'push', ''", Run(Capacity).Error, StringComparison.Ordinal);
        Write("loads.csv", "V,H\n1,2\n");
        Assert.Matches("^fastenvelope: note: .+\\s+$", Run($"{Capacity} --backend scalar").Error);
    }
}
