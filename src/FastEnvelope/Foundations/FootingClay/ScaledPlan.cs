using System.Text.Json.Nodes;

namespace FastEnvelope;

/// <summary>
/// Sizes a base that has an outline, holes or inner skirts. Those keep their proportion to it, and are scaled about the origin.
/// A polygon has no width or length in its file, so those names stand for its extents, and "outline" for a factor on it.
/// </summary>
internal sealed class ScaledPlan(FootingBody body) : IScaledPlan
{
    private const string Outline = "outline", Width = "width", Length = "length";

    private bool IsPolygon => body.Shape == BaseShape.Polygon;

    public double? ValueOf(string name) => !IsPolygon ? null : name switch
    {
        Outline => 1,
        Width => body.Width,
        Length => body.Length,
        _ => null,
    };

    public void Scale(JsonNode problem, string[] paths, double factor)
    {
        bool scalesPolygon = paths.Any(path => ValueOf(path) is not null);
        double[] factors =
            [scalesPolygon || paths.Contains(Width) ? factor : 1, scalesPolygon || paths.Contains(Length) ? factor : 1];
        IEnumerable<JsonNode?> rings = (problem["holes"]?.AsArray() ?? []).Append(problem[Outline]);
        foreach (JsonArray corner in rings.SelectMany(ring => ring?.AsArray() ?? []).Cast<JsonArray>())
        {
            Multiply(corner, at => factors[at]);
        }

        Multiply(problem["innerSkirts"]?["x"]?.AsArray() ?? [], _ => factors[0]);
        Multiply(problem["innerSkirts"]?["y"]?.AsArray() ?? [], _ => factors[1]);
    }

    private static void Multiply(JsonArray numbers, Func<int, double> factor)
    {
        for (int at = 0; at < numbers.Count; at++)
        {
            numbers[at] = (double)numbers[at]! * factor(at);
        }
    }
}
