using FastEnvelope.Files;
using FastEnvelope.Tests.Cli;
using static System.FormattableString;

namespace FastEnvelope.Tests.Tables;

/// <summary>Soil tables with drained rows: each is read as it is meant, or refused at its row and column.</summary>
public sealed class SandTableTests : Workspace
{
    private const string Footing = """ "units": {"force": "kN", "length": "m"}, "type": "footing" """;
    private const string Layers = "top,bottom,su,phi,γ'\n", Depths = "depth,su,phi,γ'\n";

    [Theory]
    [InlineData(Layers + "0,2,,33,9.5\n2,30,12,,6\n", "")]
    [InlineData(Layers + "0,2,0,33,9.5\n2,30,12,0,6\n", "")]
    [InlineData(Layers + "0,2,-999,33,9.5\n2,30,12,-999,6\n", "")]
    [InlineData("From,To,Soil,γ',Su top,Su base,φ' [°],c' [kPa]\n0,2,SAND,9.5,-,-,33,-\n2,30,CLAY,6,12,12,n/a,\n", "")]
    [InlineData("top,bottom,Friction angle,cohesion,cu,gamma\nm,m,deg,kPa,kPa,kN/m3\n0,2,33,0,,9.5\n2,30,0,12,12,6\n", "")]
    [InlineData("top,bottom,su,phi_eff_deg,bulk unit weight,unitWeight\n0,2,,33,19.5,9.5\n2,30,12,,16,6\n", "")]
    [InlineData("top,bottom,su,Angle of shearing resistance,γ'\n0,2,,33,9.5\n2,30,12,,6\n", "")]
    [InlineData("top,bottom,su,phi [rad],γ'\n0,2,,0.5759586531581288,9.5\n2,30,12,,6\n", "")]
    [InlineData("top,bottom,su,phi,γ'\nm,m,kPa,rad,kN/m3\n0,2,,0.5759586531581288,9.5\n2,30,12,,6\n", "")]
    [InlineData("top;bottom;su;Winkel;γ'\n0;2;;33;9,5\n2;30;12;;6\n", """, "columns": {"frictionAngle": "Winkel"}""")]
    [InlineData("top,bottom,su,phi low [deg],phi high [deg],γ'\n0,2,,33,38,9.5\n2,30,12,,,6\n",
        """, "columns": {"frictionAngle": "phi low"}""")]
    [InlineData("top,bottom,soil,su,phi,γ'\n0,2,sand,,33,9.5\n2,30,clay,12,,6\n30,40,rock,,,\n", """, "bedrock": true""")]
    [InlineData(Depths + "0,,33,9.5\n1,,33,9.5\n2,,33,9.5\n2,12,,6\n30,12,,6\n", "")]
    public void EachOfTheseIsSandOverClay(string table, string keys) =>
        Assert.Equal("0-2 phi 33 c 0 psi  weight 9.5 | 2-30 su 12-12 weight 6", Read(table, keys));

    [Theory]
    [InlineData("top,bottom,phi,c' [MPa],psi,γ'\n0,30,35,0.004,5,10\n", "", "0-30 phi 35 c 4 psi 5 weight 10")]
    [InlineData("top,bottom,frictionAngle,c,dilationAngle\n0,30,35,4,0\n", """, "unitWeight": 8""",
        "0-30 phi 35 c 4 psi 0 weight 8")]
    [InlineData("depth,φ′,γ'\n0,30,9\n3,30,9\n3,36,10\n30,36,10\n", "",
        "0-3 phi 30 c 0 psi  weight 9 | 3-30 phi 36 c 0 psi  weight 10")]
    [InlineData(Depths + "0,0,,6\n4,8,,6\n4,,35,10\n30,,35,10\n", "", "0-4 su 0-8 weight 6 | 4-30 phi 35 c 0 psi  weight 10")]
    [InlineData(Layers + "0,30,12,25,6\n", """, "columns": {"su": null}""", "0-30 phi 25 c 0 psi  weight 6")]
    [InlineData(Layers + "0,30,12,25,6\n", """, "columns": {"frictionAngle": null}""", "0-30 su 12-12 weight 6")]
    [InlineData("top,bottom,su,phi_u,bulk unit weight\n0,30,12,2,16\n", "", "0-30 su 12-12 weight 0")]
    public void OtherGroundIsRead(string table, string keys, string expected) => Assert.Equal(expected, Read(table, keys));

    [Theory]
    [InlineData(Layers + "0,30,12,25,6\n", "row 2, column phi: the row has a drained strength here", "Clear the one")]
    [InlineData(Layers + "0,30,10-15,25,6\n", "row 2, column phi", "Clear the one")]
    [InlineData("top,bottom,su,phi,c',γ'\n0,30,12,,3,6\n", "row 2, column c'", "Clear the one")]
    [InlineData("top,bottom,soil,su,phi,γ'\n0,20,clay,9,,6\n20,30,sand,,,9\n", "row 3, column phi: the row is sand", "degrees")]
    [InlineData("top,bottom,soil,su,γ'\n0,20,clay,9,6\n20,30,sand,,9\n", "row 3: is sand", "Add a column headed phi")]
    [InlineData(Layers + "0,2,,33,9\n2,30,,,6\n", "row 3, column su", "or else a friction angle")]
    [InlineData("top,bottom,phi,γ'\n0,2,33,9\n2,30,-999,9\n", "row 3, column phi: the row has no strength", "Give its")]
    [InlineData("top,bottom,phi,c',γ'\n0,30,,5,9\n", "row 2, column phi", "needs one friction angle")]
    [InlineData(Layers + "0,30,,30-35,9\n", "row 2, column phi", "must be a finite number")]
    [InlineData(Layers + "0,30,,0.58,9\n", "row 2, column phi: 0.58 looks like radians", "[rad]")]
    [InlineData(Layers + "0,2,,9999,9\n2,30,12,,6\n", "row 2, column phi: 9999 is a mark for no data", "Delete")]
    [InlineData(Layers + "0,2,,33,9\n2,30,9999,,6\n", "row 3, column su: 9999 is a mark for no data", "Delete")]
    [InlineData(Layers + "0,30,,99,9\n", "row 2, column phi: 99", "from 0 to 45 degrees")]
    [InlineData("top,bottom,phi [gon],γ'\n0,30,35,9\n", "column phi [gon]", "degrees or radians")]
    [InlineData("top,bottom,phi,psi,γ'\n0,30,30,31,9\n", "row 2, column psi", "to the friction angle")]
    [InlineData("top,bottom,phi,psi,γ'\n0,2,30,3,9\n2,30,35,,9\n", "row 3, column psi: is blank", "No verdict")]
    [InlineData("top,bottom,phi\n0,30,33\n", "row 2: is drained, and has no unit weight", "one unitWeight")]
    [InlineData(Layers + "0,30,,33,\n", "row 2, column γ'", "needs its effective unit weight")]
    [InlineData(Layers + "0,30,,33,0\n", "row 2, column γ'", "above 0")]
    [InlineData("top,bottom,phi,γ' top,γ' base\n0,30,33,9,10\n", "row 2, column γ' base", "Split the layer")]
    [InlineData("top,bottom,phi,bulk unit weight\n0,30,33,19\n", "'bulk unit weight' is a total", "Take off")]
    [InlineData("top,bottom,su,phi,gamma\n0,2,12,,16\n2,30,,33,10\n", "row 2, column gamma: 16", "looks like a total one")]
    [InlineData("top,bottom,phi peak,phi cv,γ'\n0,30,38,32,9\n", "could each be frictionAngle", "Name one")]
    [InlineData("top,bottom,phi,phi cv,γ'\n0,30,38,32,9\n", "'phi cv' could be that too", "No verdict")]
    [InlineData("top,bottom,phi,Interface friction angle,γ'\n0,30,38,25,9\n", "fully rough", "interfaceAngle")]
    [InlineData("top,bottom,soil,su,phi,γ'\n0,30,soft CLAY,,25,6\n", "row 2, column phi: the row is clay", "No verdict")]
    [InlineData(Layers + "0,2,,33,9\n3,30,12,,6\n", "row 3, column top", "leaves a gap")]
    [InlineData(Depths + "0,,33,9\n2,12,,6\n30,40,,6\n", "row 3, column depth: drained and undrained soil meet", "as layers")]
    [InlineData(Depths + "0,,33,9\n30,,35,9\n", "row 3, column phi: changes", "as layers")]
    [InlineData(Depths + "0,,33,9\n30,,33,10\n", "row 3, column γ': changes", "as layers")]
    [InlineData(Depths + "0,,33,9\n9,,33,9\n9,3,,6\n", "row 4, column depth: this soil has no thickness", "as layers")]
    [InlineData(Depths + "0,,33,9\n2,,33,9\n2,0,,6\n30,40,,6\n", "row 4, column su", "must be")]
    [InlineData(Depths + "1,,33,9\n30,,33,9\n", "row 2, column depth", "must start at 0")]
    public void WhatCouldChangeAVerdictIsRefused(string table, string fault, string advice) =>
        IsRefusedWith(() => Read(table), fault, advice);

    [Fact]
    public void AWeightWithNoUnitIsDoubtedUnlessItIsPlainlyEffective()
    {
        const string Unitless = """ "type": "footing" """;
        Assert.Equal("0-30 phi 33 c 0 psi  weight 9", Read("top,bottom,phi,gamma\n0,30,33,9\n", "", Unitless));
        IsRefusedWith(() => Read("top,bottom,phi,gamma\n0,30,33,19\n", "", Unitless), "row 2, column gamma", "may be a total");
    }

    [Fact]
    public void ATableInTheProblemMayHaveGaps()
    {
        var problem = ProblemDocument.Parse("""
            { "type": "footing", "shape": "circle", "width": 4, "interfaceAngle": 25, "soil": { "table": { "top": [0, 2],
              "bottom": [2, 30], "su": [null, 12], "phi": [33, null], "delta": [25, null], "unitWeight": [9.5, 6] } } }
            """);
        Assert.Equal("0-2 phi 33 c 0 psi  weight 9.5 | 2-30 su 12-12 weight 6", Described(problem));
    }

    [Theory]
    [InlineData(Layers + "0,2,,33,9.5\n2,30,12,,6\n", "")]
    [InlineData("top,bottom,phi,γ'\n0,30,33,9\n", "")]
    [InlineData(Layers + "0,30,12,,6\n", """, "columns": {"frictionAngle": "phi"}""")]
    public void AFootingOnClayPointsToTheTypeThatTakesSand(string table, string keys) =>
        IsRefusedWith(() => Read(table, keys, """ "type": "footing-clay" """), "The type footing takes sand");

    private static void IsRefusedWith(Func<string> read, params string[] sayings)
    {
        string message = Assert.Throws<InvalidInputException>(read).Message;
        Assert.All(sayings, saying => Assert.True(message.Contains(saying, StringComparison.Ordinal), message));
    }

    private static string Described(ProblemDocument problem) =>
        string.Join(" | ", problem.Foundation.Outline!.Ground!.Layers.Select(layer => Invariant($"{layer.Top}-{layer.Bottom} ")
            + (layer is DrainedLayer { Soil: DrainedSoil soil }
                ? Invariant($"phi {soil.FrictionAngle:G9} c {soil.Cohesion:G9} psi {soil.DilationAngle} weight {soil.UnitWeight}")
                : Described((ClayLayer)layer))));

    private static string Described(ClayLayer clay) => Invariant($"su {clay.Su}-{clay.SuBottom} weight {clay.UnitWeight}");

    private string Read(string table, string keys = "", string type = Footing)
    {
        Write("problem.json", $$$"""{{{{type}}}, "shape": "circle", "width": 4, "soil": {"table": "site.csv"{{{keys}}} }}""");
        Write("site.csv", table);
        return Described(ProblemDocument.Open(PathOf("problem.json")));
    }
}
