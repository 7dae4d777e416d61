using System.Text.RegularExpressions;

namespace FastEnvelope.Cli.Loads;

/// <summary>A column's heading, as its name and any unit: V [kN], M (kNm), H_kN or V/kN.</summary>
internal readonly partial record struct Heading(string Name, string Unit)
{
    private const string Forces = "(?<force>[kmg]?n|kips?|lbf?|tf?|te|tonnes?|kgf)";
    private const string Length = "(mm|cm|m|ft|in)";
    private const string Known = $@"{Forces}([ .·⋅*×_-]?(?<length>{Length}))?(\s?[/_]\s?(?<per>{Length}))?";

    public static Heading Of(string text)
    {
        text = text.Replace('\u200B', ' ').Replace('\uFEFF', ' ').Trim();
        return Split().Match(text) is { Success: true } match
            ? new(match.Groups["name"].Value, match.Groups["unit"].Value.Trim())
            : new(text, "");
    }

    /// <summary>Whether a cell under a load's heading holds only its unit.</summary>
    public static bool IsUnit(string text) => text.Trim() is var cell && (UnitAlone().IsMatch(cell) || Bracketed().IsMatch(cell));

    /// <summary>The units of force and of length that a unit names, in lower case, or empty.</summary>
    public static (string Force, string[] Lengths) Parse(string unit)
    {
        Match match = UnitAlone().Match(unit.Trim().Trim('[', ']', '(', ')').Trim().ToLowerInvariant());
        return (match.Groups["force"].Value.TrimEnd('s'), [match.Groups["length"].Value, match.Groups["per"].Value]);
    }

    [GeneratedRegex($@"^(?<name>[^\[(]+?)\s*(\[(?<unit>[^\]]*)\]|\((?<unit>[^)]*)\)|([\s_/,]|\sin\s)\s*(?<unit>{Known}))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Split();

    [GeneratedRegex($"^{Known}$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitAlone();

    [GeneratedRegex(@"^[\[(][^\d]*[\])]$")]
    private static partial Regex Bracketed();
}
