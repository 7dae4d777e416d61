using System.Globalization;

namespace FastEnvelope.Tests.Figures;

public sealed class ShallowFigures
{
    private const string Page = "docs/shallow.md";

    [Theory]
    [InlineData(ThinLayerMethod.Least, "that fit in the layer. |")]
    [InlineData(ThinLayerMethod.Squeeze, "Squeezing alone. |")]
    [InlineData(ThinLayerMethod.Scaled, "For a rough strip only. |")]
    public void ThinLayers(ThinLayerMethod method, string start)
    {
        double[] thicknesses = [0.05, 0.1, 0.2, 0.35];
        Stated.Row(Page, start, "#", thicknesses.Select(t => new ThinLayer(1, t, 1, method: method).Envelope().AxisCapacities.V));
    }

    [Fact]
    public void RectanglesWithEndPlanes()
    {
        double[] lengths = [1, 2, 5, 10];
        Stated.Row(Page, "| V/(B·L·su) in uniform clay |", "#", lengths.Select(
            length => new RectangleOnClay(1, length, new(1)).Envelope().AxisCapacities.V / length));
    }

    [Fact]
    public void GrillagesBesideTheModelTests()
    {
        string problem = Repository.Read("examples/shallow/grillage.json");
        List<double> shares = [];
        foreach (string[] cells in Repository.Read("examples/shallow/grillage-tests.csv").Trim().Split('\n').Skip(1)
            .Select(row => row.Split(',')))
        {
            double predicted = Foundation.FromJson(problem
                .Replace("\"thickness\": 0.005", $"\"thickness\": {cells[1]}", StringComparison.Ordinal)
                .Replace("\"spacing\": 0.02", $"\"spacing\": {cells[2]}", StringComparison.Ordinal)
                .Replace("\"count\": 5", $"\"count\": {cells[3]}", StringComparison.Ordinal)
                .Replace("\"penetration\": 0.08", $"\"penetration\": {cells[4]}", StringComparison.Ordinal)).Envelope()
                .AxisCapacities.V;
            string row = Repository.Read(Page).Split('\n')
                .Single(line => line.StartsWith($"| {cells[0]} |", StringComparison.Ordinal));
            Stated.Row(Page, row[..(row[..^1].LastIndexOf('|') + 1)], "#", predicted);
            shares.Add(100 * predicted / double.Parse(cells[5], CultureInfo.InvariantCulture));
        }

        Stated.In(Page, "predicts # to # % of the measured load", shares.Min(), shares.Max());
    }
}
