using System.Text.RegularExpressions;

namespace FastEnvelope.Files;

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
        text = text is ['#' or '%', _, ..] ? text[1..].TrimStart() : text;
        if (text.Length > Longest || text.All(char.IsLetterOrDigit))
        {
            return new(text, "");
        }

        if (Bracketed().Match(text) is { Success: true } match)
        {
            string[] parts = [.. match.Groups["unit"].Captures.Select(capture => capture.Value.Trim())];
            Heading outside = Of(match.Groups["name"].Value);
            return parts.Concat(parts.SelectMany(Pieces)).FirstOrDefault(IsUnit) is string known
                ? new(match.Groups["name"].Value, known)
                : outside.Unit.Length > 0 ? outside
                : new(outside.Name, parts[^1]);
        }

        foreach (Match gap in Gap().Matches(text))
        {
            // In V_k the letter marks a characteristic value, and is no kip. In "Design M" it is the load, and no metre.
            if (text[(gap.Index + gap.Length)..] is var rest
                and not (['k'] or ['K' or 'M' or 'H' or 'T' or 'S'] or ['H' or 'M', ' ', ..]) && gap.Index > 0
                && IsUnit(rest))
            {
                return new(text[..gap.Index].TrimEnd(), rest);
            }
        }

        // A unit in the middle, as in "Fz [MN] max" or "Fz-MN", must not be lost. The name is then the whole heading.
        return new(text, Inner().Matches(text).Select(word => word.Groups["unit"].Value).FirstOrDefault(IsUnit) ?? "");
    }

    /// <summary>The text of a cell in a row of units, without its brackets.</summary>
    public static string UnitIn(string cell) => cell.Trim() is var text && text is ['[', .., ']'] or ['(', .., ')']
        ? text[1..^1].Trim()
        : text;

    /// <summary>The parts of a bracket such as (kN, down).</summary>
    private static IEnumerable<string> Pieces(string bracket) => bracket.Split([',', ';'], StringSplitOptions.TrimEntries);

    private static bool IsUnit(string text) => FastEnvelope.Unit.Parse(text) is not null;

    [GeneratedRegex(@"^(?<name>[^\[(]+?)\s*((\[(?<unit>[^\]]*)\]|\((?<unit>[^)]*)\))\s*)+$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"(?<=.)[\[(](?<unit>[^\])]+)[\])]|(?<=[\s_.-])(?<unit>\p{L}{2,}([-·./]\p{L}+)*)")]
    private static partial Regex Inner();

    [GeneratedRegex(@"\sin\s+|[\s_/,]\s*")]
    private static partial Regex Gap();
}
