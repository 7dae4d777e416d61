using System.Text.Json;
using System.Text.Json.Nodes;

namespace FastEnvelope.Files;

/// <summary>How large a foundation is, which decides how much a fault in its soil's table can matter.</summary>
/// <param name="Breadth">Its least size in plan.</param>
/// <param name="Depth">How far it goes below the mudline.</param>
/// <param name="IsFooting">Whether it bears on the soil near the surface. If not, it is a pile or a caisson.</param>
internal readonly record struct Extent(double Breadth, double Depth, bool IsFooting)
{
    /// <summary>A thickness of soil that is too little to matter to it.</summary>
    public double Negligible => (IsFooting ? Breadth : Depth) / 20;

    /// <summary>The least depth to which clay must be known for any result.</summary>
    public double LeastKnown => Depth + ((IsFooting ? 1 : 2) * Breadth);

    /// <summary>The depth below which no mechanism goes, even one that punches through a crust.</summary>
    public double Reach => Depth + (3 * Breadth);

    /// <summary>From a problem that has not been checked yet. A size that is missing or wrong is refused later.</summary>
    /// <remarks>A group has the breadth of its widest footing, and the depth of its deepest.</remarks>
    public static Extent Of(JsonObject problem)
    {
        if (problem["footings"] is JsonArray list && list.OfType<JsonObject>().Select(OfFooting).ToArray() is [_, ..] footings)
        {
            return new(footings.Max(footing => footing.Breadth), footings.Max(footing => footing.Depth), IsFooting: true);
        }

        double width = Size(problem, "width") ?? Size(problem, "diameter") ?? 1;
        return problem["type"]?.ToString() is "footing" or "footing-clay" or "strip-clay"
            ? OfFooting(problem)
            : new(width, Size(problem, "length") ?? width, IsFooting: false);
    }

    private static double? NumberIn(JsonNode? node) => node?.GetValueKind() == JsonValueKind.Number ? (double)node : null;

    private static double? Size(JsonObject problem, string key) => NumberIn(problem[key]) is > 0 and double size ? size : null;

    private static Extent OfFooting(JsonObject footing)
    {
        double? Across(int axis)
        {
            double?[] places = [.. (footing["outline"] as JsonArray ?? [])
                .Select(corner => corner is JsonArray { Count: 2 } ? NumberIn(corner[axis]) : null)];
            return places.Max() - places.Min() is > 0 and double size ? size : null;
        }

        double width = Size(footing, "width") ?? Across(0) ?? 1;
        return new(Math.Min(width, Size(footing, "length") ?? Across(1) ?? width), Size(footing, "embedment") ?? 0,
            IsFooting: true);
    }
}
