using System.Text.Json;

namespace FastEnvelope;

/// <summary>The members of one JSON object, read strictly: an unknown or repeated key is an error, never ignored.</summary>
internal sealed class JsonFields
{
    private readonly Dictionary<string, JsonElement> members = new(StringComparer.Ordinal);

    public JsonFields(JsonElement element, string name)
    {
        if (element.ValueKind != JsonValueKind.Object)
        {
            throw new InvalidInputException(name, $"must be an object in braces, but is {Show(element)}.");
        }

        foreach (JsonProperty member in element.EnumerateObject())
        {
            if (!members.TryAdd(member.Name, member.Value))
            {
                throw new InvalidInputException(name, $"has the key \"{member.Name}\" twice; each is allowed once.");
            }
        }
    }

    /// <summary>A value as the file has it, cut short for a message.</summary>
    public static string Show(JsonElement value) =>
        value.GetRawText().ReplaceLineEndings(" ") is var text && text.Length > 40 ? text[..40] + "…" : text;

    public void AllowOnly(params string[] keys)
    {
        foreach (string key in members.Keys)
        {
            if (Array.IndexOf(keys, key) < 0)
            {
                throw new InvalidInputException(key, $"is an unknown key; the keys here are {string.Join(", ", keys)}.");
            }
        }
    }

    public bool TryGet(string key, out JsonElement value) => members.TryGetValue(key, out value);

    public JsonElement Get(string key, string allowed) =>
        TryGet(key, out JsonElement value) ? value : throw new InvalidInputException(key, $"is missing; it must be {allowed}.");

    public double Number(string key) => Get(key, "a number") is { ValueKind: JsonValueKind.Number } value
        ? value.GetDouble()
        : throw new InvalidInputException(key, $"must be a number, without quotes, but is {Show(members[key])}.");

    public double Number(string key, double fallback) => members.ContainsKey(key) ? Number(key) : fallback;

    /// <summary>Reads an inner object, and puts its key before the field of any error.</summary>
    public T Object<T>(string key, string allowed, Func<JsonFields, T> read)
    {
        JsonFields inner = new(Get(key, allowed), key);
        try
        {
            return read(inner);
        }
        catch (InvalidInputException error)
        {
            throw error.Within(key);
        }
    }
}
