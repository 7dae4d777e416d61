using System.Text.Json;
using static System.FormattableString;

namespace FastEnvelope;

/// <summary>The file of a saved envelope: its problem, the half-spaces that were found, and a checksum of both.</summary>
internal static class SavedEnvelope
{
    public const string Type = "saved-envelope";
    public const string Remedy = "Save it again from its problem.";

    private const int Version = 1;

    private static readonly Key[] Keys =
        [.. new[] { "type", "version", "problem", "halfSpaces", "checksum" }.Select(name => new Key(name, "", "", Remedy))];

    public static string Write(Foundation foundation, IEnumerable<string> halfSpaces)
    {
        string problem = foundation.ProblemText
            ?? throw new InvalidInputException(
                nameof(foundation), $"must be a strip on clay, or be read by Foundation.FromJson, to be saved.");
        string rows = $"[{string.Join(',', halfSpaces.Select(row => $"\n    {row}"))}\n  ]";
        using JsonDocument first = JsonText.Parse(problem), second = JsonText.Parse(rows);
        return Invariant($$"""
            {
              "type": "{{Type}}",
              "version": {{Version}},
              "problem": {{problem}},
              "halfSpaces": {{rows}},
              "checksum": "{{Checksum(first.RootElement, second.RootElement)}}"
            }

            """).ReplaceLineEndings("\n");
    }

    /// <summary>The error for text that starts as a saved envelope does, but is not JSON.</summary>
    public static InvalidInputException Unreadable(InvalidInputException error) =>
        new(error.Field, $"is not valid JSON, so this saved envelope is cut short or damaged. {Remedy}");

    public static Foundation Read(JsonFields file)
    {
        // First, because a later version may have other keys.
        if (file.WholeNumber("version") is int version and not Version)
        {
            throw new InvalidInputException(
                nameof(version),
                $"is {version}, but this release reads version {Version}. Use a newer release, or save it again.");
        }

        if (JsonFields.NameIn(file.Expect(Keys).Get("checksum")) != Checksum(file.Get("problem"), file.Get("halfSpaces")))
        {
            throw new InvalidInputException(
                "checksum", $"does not match, so this saved envelope was edited or damaged. {Remedy}");
        }

        Foundation foundation = ProblemReader.Described(file.Object("problem", ProblemReader.Read), file.Get("problem"));
        foundation.Restore(file);
        return foundation;
    }

    /// <summary>64-bit FNV-1a of the keys and values, so that laying the text out afresh does not change it.</summary>
    private static string Checksum(JsonElement problem, JsonElement halfSpaces) => Invariant(
        $"{Tokens(problem).Concat(Tokens(halfSpaces)).SelectMany(token => token + ";").Aggregate(0xCBF29CE484222325, Mix):x16}");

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
