using System.Text.RegularExpressions;

namespace FastEnvelope.Cli.Loads;

/// <summary>A column's heading, as its name and any unit: V [kN], M (kNm), H_kN or V/kN.</summary>
/// <param name="Name">The heading without its unit.</param>
/// <param name="Unit">What stands in its brackets, or a known unit after its name, or nothing.</param>
internal readonly partial record struct Heading(string Name, string Unit)
{
    private const int Longest = 200;

    public static Heading Of(string text)
    {
        // NumPy and some structural programs put a comment mark before the first heading.
        text = text.Replace('\u200B', ' ').Replace('\uFEFF', ' ').Replace('\n', ' ').Trim();
        text = text is ['#', _, ..] ? text[1..].TrimStart() : text;
        if (text.Length > Longest || text.All(char.IsLetterOrDigit))
        {
            return new(text, "");
        }

        if (Bracketed().Match(text) is { Success: true } match)
        {
            string[] parts = [.. match.Groups["unit"].Captures.Select(capture => capture.Value.Trim())];
            Heading outside = Of(match.Groups["name"].Value);
            return Array.Find(parts, IsUnit) is string known ? new(match.Groups["name"].Value, known)
                : outside.Unit.Length > 0 ? outside
                : new(outside.Name, parts[^1]);
        }

        foreach (Match gap in Gap().Matches(text))
        {
            // In V_k the letter marks a characteristic value, and is no kip. In "Design M" it is the load, and no metre.
            if (text[(gap.Index + gap.Length)..] is var rest and not ("k" or "K" or "M" or "H" or "T" or "S") && gap.Index > 0
                && IsUnit(rest))
            {
                return new(text[..gap.Index].TrimEnd(), rest);
            }
        }

        return new(text, "");
    }

    /// <summary>The text of a cell in a row of units, without its brackets.</summary>
    public static string UnitIn(string cell) => cell.Trim() is var text && text is ['[', .., ']'] or ['(', .., ')']
        ? text[1..^1].Trim()
        : text;

    private static bool IsUnit(string text) => FastEnvelope.Unit.Parse(text) is not null;

    [GeneratedRegex(@"^(?<name>[^\[(]+?)\s*((\[(?<unit>[^\]]*)\]|\((?<unit>[^)]*)\))\s*)+$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"\sin\s+|[\s_/,]\s*")]
    private static partial Regex Gap();
}
