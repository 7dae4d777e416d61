using System.Text.Json.Nodes;

namespace FastEnvelope;

/// <summary>
/// Sizes a group. "width" and "length" stand for the first footing's, and scale every footing in proportion about its own place.
/// "spacing" stands for the least distance between two places, and scales all the places about the origin.
/// </summary>
internal sealed class ScaledGroup(IReadOnlyList<GroupFooting> footings) : IScaledPlan
{
    private const string Spacing = "spacing", Width = "width", Length = "length";

    public double? ValueOf(string name) => name switch
    {
        Spacing => footings.SelectMany((one, at) =>
            footings.Take(at).Select(other => (double?)double.Hypot(one.X - other.X, one.Y - other.Y))).Min(),
        Width => footings[0].Footing.Width,
        Length => footings.Select(placed => placed.Footing.Length).FirstOrDefault(length => length is not null),
        _ => null,
    };

    public void Scale(JsonNode problem, string[] paths, double factor)
    {
        string[] sizes = Array.FindAll(paths, path => path is Width or Length);
        foreach ((JsonNode? footing, GroupFooting placed) in problem["footings"]!.AsArray().Zip(footings))
        {
            placed.Footing.ScaledPlan?.Scale(footing!, sizes, factor);
            foreach (string key in sizes.Concat(paths.Contains(Spacing) ? ["x", "y"] : [])
                .Where(key => footing![key] is not null))
            {
                footing![key] = (double)footing[key]! * factor;
            }
        }
    }
}
