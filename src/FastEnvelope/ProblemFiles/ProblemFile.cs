using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FastEnvelope;

/// <summary>Help with writing the files that <see cref="Foundation.FromJson"/> reads.</summary>
public static class ProblemFile
{
    /// <summary>The types that a person writes.</summary>
    public static IReadOnlyList<string> Types { get; } = Array.AsReadOnly(
        Array.ConvertAll(Registry.Types, type => type.Name));

    /// <summary>A valid problem in kN and m, with every key explained. Keys that are seldom needed are commented out.</summary>
    /// <exception cref="InvalidInputException">The type is unknown.</exception>
    public static string Template(string type)
    {
        ProblemType found = Array.Find(Registry.Types, known => known.Name == type) ?? throw new InvalidInputException(
            nameof(type), $"\"{type}\" is unknown. {Spelling.Suggest(type, Types)}It must be one of {string.Join(", ", Types)}.");
        StringBuilder text = new("{\n");
        Append(text, Array.FindAll(ProblemReader.KeysOf(found)[..^1], key => !key.NeedsOther), "  ");
        return text.Append('}').ToString();
    }

    /// <summary>A JSON Schema for every type. The reader also checks how the keys bear on each other.</summary>
    public static string Schema()
    {
        JsonObject schema = OneOf(Registry.Types);
        schema.Insert(0, "$schema", "https://json-schema.org/draft/2020-12/schema");
        schema.Insert(1, "title", "A FastEnvelope problem");
        JsonObject types = new(
            Registry.Types.Select(type => KeyValuePair.Create(type.Name, (JsonNode?)ObjectOf(ProblemReader.KeysOf(type)))));
        types["system"]!["properties"]!["elements"]!["items"] = OneOf(Registry.Types.Where(type => type.IsElement));
        schema["$defs"] = types;
        using MemoryStream stream = new();
        using (Utf8JsonWriter writer = new(
            stream, new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            schema.WriteTo(writer);
        }

        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private static void Append(StringBuilder text, Key[] keys, string indent)
    {
        // An unused key comes with its comma, so that it can be uncommented as it stands.
        int lastUsed = Array.FindLastIndex(keys, IsUsed);
        foreach ((int i, Key key) in keys.Index())
        {
            text.Append(indent).Append("// ").Append(key.Meaning).Append('\n');
            text.Append(indent).Append(IsUsed(key) ? "\"" : "// \"").Append(key.Name).Append("\": ");
            if (key.Shape == Key.Inner && IsUsed(key))
            {
                Append(text.Append("{\n"), Array.FindAll(key.Members, inner => !inner.NeedsOther), indent + "  ");
                text.Append(indent).Append('}');
            }
            else if (key.Shape == Key.Inner)
            {
                IEnumerable<string> members = key.Members.Select(inner => $"\"{inner.Name}\": {inner.Example}");
                text.Append("{ ").AppendJoin(", ", members).Append(" }");
            }

            text.Append(key.Example).Append(i == lastUsed && i == keys.Length - 1 ? "\n" : ",\n");
        }

        static bool IsUsed(Key key) => !key.IsOptional || key.IsUsual;
    }

    private static JsonObject OneOf(IEnumerable<ProblemType> types) =>
        new() { ["oneOf"] = new JsonArray([.. types.Select(type => new JsonObject { ["$ref"] = $"#/$defs/{type.Name}" })]) };

    private static JsonObject ObjectOf(Key[] keys) => new()
    {
        ["type"] = "object",
        ["required"] = new JsonArray([.. keys.Where(key => !key.IsOptional).Select(key => JsonValue.Create(key.Name))]),
        ["additionalProperties"] = false,
        ["properties"] = new JsonObject(keys.Select(key =>
        {
            JsonObject shape = key.Shape == Key.Inner ? ObjectOf(key.Members) : JsonNode.Parse($"{{{key.Shape}}}")!.AsObject();
            shape.Insert(0, "description", key.Meaning);
            if (key.Shape == Key.List && key.Members.Length > 0)
            {
                shape["items"] = ObjectOf(key.Members);
            }

            return KeyValuePair.Create(key.Name, (JsonNode?)shape);
        })),
    };
}
