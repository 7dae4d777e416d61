using System.Text.Json.Nodes;

namespace FastEnvelope;

/// <summary>Writes the problem file of a foundation that was built in code, so that its envelope can be saved.</summary>
internal static class ProblemWriter
{
    public static string Write(string type, UnitSystem? units, params (string Key, JsonNode? Value)[] members) => Given(
        [("type", type), ("units", units is null ? null : Given(("force", units.Force), ("length", units.Length))), .. members])
        .ToJsonString();

    /// <summary>An object of the members that are not null.</summary>
    public static JsonObject Given(params (string Key, JsonNode? Value)[] members) =>
        new(members.Where(member => member.Value is not null).Select(member => KeyValuePair.Create(member.Key, member.Value)));

    /// <summary>A type that has no use for the weight of its clay refuses that key.</summary>
    public static JsonObject Soil(Clay clay, bool withWeight) => clay.Layers.Count == 0
        ? Given(("su0", clay.Su0), ("gradient", clay.Gradient), ("unitWeight", withWeight ? clay.UnitWeight : null))
        : Given(("layers", Layers(clay, withWeight)), ("bedrock", clay.Bedrock ? true : null));

    public static JsonArray Layers(Clay clay, bool withWeight) => new([.. clay.Layers.Select(layer => Layer(layer, withWeight))]);

    public static JsonObject Layer(ClayLayer layer, bool withWeight) => Given(
        ("top", layer.Top), ("bottom", layer.Bottom), ("su", layer.Su), ("suBottom", layer.SuBottom),
        ("unitWeight", withWeight ? layer.UnitWeight : null),
        ("unitWeightBottom", withWeight && layer.UnitWeightBottom != layer.UnitWeight ? layer.UnitWeightBottom : null));
}
