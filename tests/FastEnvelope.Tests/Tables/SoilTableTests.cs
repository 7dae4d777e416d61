using FastEnvelope.Tests.Cli;

namespace FastEnvelope.Tests.Tables;

public sealed class SoilTableTests : Workspace
{
    private const string Units = """ "units": {"force": "kN", "length": "m"} """;

    [Theory]
    [InlineData("depth,su,unitWeight\n0,10,5\n2,10,5\n2,4,6\n30,32,6\n")]
    [InlineData(
        "Borehole 7\nDepth [mm];Su [MPa];Unit weight [kN/m3]\n0;0,01;5\n2000;0,01;5\n2000;0,004;6\n30000;0,032;6\n# by vane\n")]
    [InlineData("name,top,bottom,su_top,su_bottom,gamma\ncrust,0,2,10,10,5\nsoft,2,30,4,32,6\n")]
    public void EachFormGivesTheSameLayersAndASavedEnvelopeKeepsThem(string table)
    {
        Write("problem.json",
            $$"""{"type": "axial-pile", "diameter": 1, "length": 10, "soil": {"table": "profile.csv"}, {{Units}}}""");
        Write("profile.csv", table);
        Assert.Equal(0, Run("save problem.json -o saved.json").Code);
        File.Delete(PathOf("profile.csv"));
        double[] numbers = [.. Foundation.FromJson(Read("saved.json")).Outline!.Clay!.Layers
            .SelectMany(layer => new[] { layer.Top, layer.Bottom, layer.Su, layer.SuBottom, layer.UnitWeight })];
        Assert.Equal([0, 2, 10, 10, 5, 2, 30, 4, 32, 6], numbers.Select(number => Math.Round(number, 10)));
    }

    [Theory]
    [InlineData("depth,su\n0,1\n2,3\n1,4\n", "row 4, column depth")]
    [InlineData("depth,su\n1,1\n2,3\n", "must start at 0")]
    [InlineData("depth,su\n0,1\n2,-3\n", "row 3, column su")]
    [InlineData("depth,su\n0,1\n2,TBC\n9,9\n", "row 3")]
    [InlineData("depth,su\n0,1\n", "at least two depths")]
    [InlineData("top,bottom,su\n0,1,1\n2,30,1\n", "row 3, column top")]
    [InlineData("depth,qc\n0,1\n2,3\n", "must name depth and su")]
    [InlineData("depth [m],su [kN]\n0,1\n20,3\n", "kN is not a unit")]
    public void ABadProfileNamesItsRow(string table, string saying)
    {
        Write("problem.json", $$"""{"type": "strip-clay", "width": 1, "soil": {"table": "profile.csv"}, {{Units}}}""");
        Write("profile.csv", table);
        IsRefused("capacity problem.json loads.csv", "profile.csv", saying);
    }

    [Fact]
    public void AConeProfileIsBracketedBetweenTheUniformClaysAroundIt()
    {
        Random random = new(2);
        Write("profile.csv", "depth,su\n" + string.Concat(Enumerable.Range(0, 5000)
            .Select(row => FormattableString.Invariant($"{row * 0.004},{0.95 + (0.1 * random.NextDouble())}\n"))));
        Write("problem.json",
            """{"type": "footing-clay", "shape": "rectangle", "width": 1, "length": 1, "soil": {"table": "profile.csv"}}""");
        (_, string output, string error) = Run("capacity problem.json loads.csv --within 20");
        (double lower, double upper) = (Number(Rows(output)[0]["lower_bound"]), Number(Rows(output)[0]["factor"]));
        Assert.InRange(lower, upper / 1.2, 1.05 * 5.7992);
        Check.AtLeast(0.95 * 5.5778, upper);
        Assert.Matches(@"costs about [2-5]\.\d % of the gap", error);
        IsRefused("capacity problem.json loads.csv --within 1000 -o profile.csv", "is an input");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ASimplifiedProfileStaysOnItsOwnSideOfTheData(bool isOver)
    {
        Random random = new(3);
        var cone =
            Clay.FromProfile(Enumerable.Range(0, 2000).Select(row => (row * 0.01, row * (0.5 + random.NextDouble()), 5.0)));
        Clay simple = cone.Simplified(100, isOver);
        Assert.InRange(simple.Layers.Count, 90, 100);
        Assert.All(Enumerable.Range(0, 19_000).Select(at => (at + 0.3) / 1000), depth =>
            Check.AtLeast(-1e-9, (isOver ? 1 : -1) * (simple.Strength.At(depth) - cone.Strength.At(depth))));
    }
}
