using System.Text.Json;
using System.Text.Json.Nodes;

namespace FastEnvelope;

/// <summary>The keys that a material factor acts on. A key has one meaning in every type.</summary>
internal static class StrengthKeys
{
    private static readonly string[] Angles = ["frictionAngle", "interfaceAngle", "dilationAngle"];

    // Adhesions are shares of su, and fall with it.
    private static readonly string[] Strengths =
    [
        "su", "su0", "suBottom", "gradient", "cohesion", "friction", "th", "tipFactor", "sideResistance", "capacity",
            "verticalCapacity",
        "tensionCapacity", "axialCapacity", "compression", "tension", "resistance", "resistanceGradient", "points",
            "plasticMoment",
        "squashLoad", "yieldStress",
    ];

    /// <summary>A problem's text with every strength, and the tangent of every friction angle, divided by a factor.</summary>
    public static string Weakened(string problem, double factor)
    {
        using JsonDocument document = JsonText.Parse(problem);
        return Weakened(document.RootElement, "", factor)!.ToJsonString();
    }

    public static double Angle(double degrees, double factor) => double.AtanPi(double.TanPi(degrees / 180) / factor) * 180;

    private static JsonNode? Weakened(JsonElement value, string key, double factor) => value.ValueKind switch
    {
        JsonValueKind.Object => new JsonObject(value.EnumerateObject()
            .Select(member => KeyValuePair.Create(member.Name, Weakened(member.Value, member.Name, factor)))),

        // A row of a resistance starts with its depth.
        JsonValueKind.Array => new JsonArray([.. value.EnumerateArray().Select((item, at) =>
            Weakened(item, key == "resistance" && at == 0 && item.ValueKind == JsonValueKind.Number ? "depth" : key, factor))]),
        JsonValueKind.Number when Angles.Contains(key) => Angle(value.GetDouble(), factor),
        JsonValueKind.Number when Strengths.Contains(key) => value.GetDouble() / factor,
        _ => JsonValue.Create(value),
    };
}
