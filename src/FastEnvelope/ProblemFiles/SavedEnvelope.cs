using System.Text.Json;
using static System.FormattableString;

namespace FastEnvelope;

/// <summary>The file of a saved envelope: its problem, the proofs that were found, and a checksum of both.</summary>
internal static class SavedEnvelope
{
    public const string Type = "saved-envelope";
    public const string Remedy = "Save it again from its problem.";

    private const int Newest = 3;

    /// <summary>What the checksum covers. Version 1 has only the first two.</summary>
    public static readonly string[] Contents = ["problem", "halfSpaces", "safeLoads", "accuracy"];

    /// <summary>An envelope of three components, as version 1, which every release reads.</summary>
    public static string Write(Foundation foundation, IEnumerable<string> halfSpaces) => Write(1, foundation, List(halfSpaces));

    /// <summary>Both polytopes, as version 2, or as version 3 for the type footing.</summary>
    public static string Write(Foundation foundation, IEnumerable<string> halfSpaces, IEnumerable<string> safeLoads,
        string accuracy) =>
        Write(foundation.SavedVersion, foundation, List(halfSpaces), List(safeLoads), accuracy);

    public static string Numbers(IEnumerable<double> row) => string.Join(", ", row.Select(number => Invariant($"{number + 0}")));

    /// <summary>A number of a file's "accuracy", or null if it has none that a gap or a count could be.</summary>
    public static double? Accuracy(JsonFields file, string name) =>
        file.Has("accuracy") && file.Get("accuracy") is { ValueKind: JsonValueKind.Object } accuracy
        && accuracy.TryGetProperty(name, out JsonElement value) && value.ValueKind == JsonValueKind.Number
        && value.GetDouble() is var number and >= 0
            ? number
            : null;

    /// <summary>The error for text that starts as a saved envelope does, but is not JSON.</summary>
    public static InvalidInputException Unreadable(InvalidInputException error) =>
        new(error.Field, $"is not valid JSON, so this saved envelope is cut short or damaged. {Remedy}");

    public static Foundation Read(JsonFields file)
    {
        // First, because a later version may have other keys.
        int version = file.WholeNumber("version");
        if (version is < 1 or > Newest)
        {
            throw new InvalidInputException(
                nameof(version),
                $"is {version}, but this release reads versions 1 to {Newest}. Use a newer release, or save it again.");
        }

        string[] contents = version == 1 ? Contents[..2] : Contents;
        file.Expect(Array.ConvertAll(["type", "version", .. contents, "checksum"], name => new Key(name, "", "", Remedy)));
        if (JsonFields.NameIn(file.Get("checksum")) != Checksum(contents.Select(file.Get)))
        {
            throw new InvalidInputException(
                "checksum", $"does not match, so this saved envelope was edited or damaged. {Remedy}");
        }

        Foundation foundation = ProblemReader.Described(file.Object("problem", ProblemReader.Read), file.Get("problem"));
        foundation.Restore(file);
        foundation.WasSaved = true;
        return foundation;
    }

    private static string List(IEnumerable<string> rows) => $"[{string.Join(',', rows.Select(row => $"\n    {row}"))}\n  ]";

    private static string Write(int version, Foundation foundation, params string[] proofs)
    {
        string[] values =
        [
            foundation.ProblemText ?? throw new InvalidInputException(
                nameof(foundation), $"must be a strip or a footing on clay, or be read by Foundation.FromJson, to be saved."),
            .. proofs,
        ];
        string members = string.Concat(Contents.Zip(values, (name, value) => $"  \"{name}\": {value},\n"));
        using JsonDocument written = JsonText.Parse($"[{string.Join(',', values)}]");
        return Invariant($$"""
            {
              "type": "{{Type}}",
              "version": {{version}},
            {{members}}  "checksum": "{{Checksum(written.RootElement.EnumerateArray())}}"
            }

            """).ReplaceLineEndings("\n");
    }

    /// <summary>64-bit FNV-1a of the keys and values, so that laying the text out afresh does not change it.</summary>
    public static string Checksum(IEnumerable<JsonElement> values) => Invariant(
        $"{values.SelectMany(Tokens).SelectMany(token => token + ";").Aggregate(0xCBF29CE484222325, Mix):x16}");

    private static ulong Mix(ulong sum, char next) => unchecked((sum ^ next) * 0x100000001B3);

    private static IEnumerable<string> Tokens(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject().OrderBy(member => member.Name, StringComparer.Ordinal)
            .SelectMany(member => Tokens(member.Value).Prepend(member.Name)).Append("}"),
        JsonValueKind.Array => value.EnumerateArray().SelectMany(Tokens).Append("]"),
        JsonValueKind.Number => [Invariant($"{BitConverter.DoubleToUInt64Bits(value.GetDouble() + 0):x16}")],
        JsonValueKind.String => [value.GetString()!],
        _ => [value.GetRawText()],
    };
}
