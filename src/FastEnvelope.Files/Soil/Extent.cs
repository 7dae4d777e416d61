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
    public static Extent Of(JsonObject problem)
    {
        double? Size(string key) => problem[key]?.GetValueKind() == JsonValueKind.Number && (double)problem[key]! > 0
            ? (double)problem[key]!
            : null;
        double width = Size("width") ?? Size("diameter") ?? 1;
        return problem["type"]?.ToString() is "footing" or "footing-clay" or "strip-clay"
            ? new(Math.Min(width, Size("length") ?? width), Size("embedment") ?? 0, IsFooting: true)
            : new(width, Size("length") ?? width, IsFooting: false);
    }
}
