using System.Text.Json;
using System.Text.Json.Nodes;

namespace FastEnvelope;

/// <summary>
/// Sizes a base that has an outline, holes or inner skirts. Those keep their proportion to it, and are scaled about the origin.
/// A polygon has no width or length in its file, so those names stand for its extents, and "outline" for a factor on it.
/// </summary>
internal sealed class ScaledPlan(FootingBody body)
{
    private const string Outline = "outline", Width = "width", Length = "length";

    private bool IsPolygon => body.Shape == BaseShape.Polygon;

    /// <summary>Gives null for a foundation that has no such base.</summary>
    public static ScaledPlan? Of(Foundation foundation) =>
        foundation is RigidFooting { Body: { Plan: not null } body } ? new(body) : null;

    /// <summary>The value of a name that is no number of the file, or else null.</summary>
    public double? ValueOf(string name) => !IsPolygon ? null : name switch
    {
        Outline => 1,
        Width => body.Width,
        Length => body.Length,
        _ => null,
    };

    /// <summary>The text of a problem, with its plan scaled for some fields that have all been multiplied by a factor.</summary>
    public string Scaled(string json, string[] paths, double factor)
    {
        bool scalesPolygon = paths.Any(path => ValueOf(path) is not null);
        double[] factors =
            [scalesPolygon || paths.Contains(Width) ? factor : 1, scalesPolygon || paths.Contains(Length) ? factor : 1];
        JsonNode problem = JsonNode.Parse(json)!;
        IEnumerable<JsonNode?> rings = (problem["holes"]?.AsArray() ?? []).Append(problem[Outline]);
        foreach (JsonArray corner in rings.SelectMany(ring => ring?.AsArray() ?? []).Cast<JsonArray>())
        {
            Multiply(corner, at => factors[at]);
        }

        Multiply(problem["innerSkirts"]?["x"]?.AsArray() ?? [], _ => factors[0]);
        Multiply(problem["innerSkirts"]?["y"]?.AsArray() ?? [], _ => factors[1]);
        return problem.ToJsonString(new JsonSerializerOptions { WriteIndented = true });
    }

    private static void Multiply(JsonArray numbers, Func<int, double> factor)
    {
        for (int at = 0; at < numbers.Count; at++)
        {
            numbers[at] = (double)numbers[at]! * factor(at);
        }
    }
}
