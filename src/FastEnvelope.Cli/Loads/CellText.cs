using System.Buffers;
using System.Text.RegularExpressions;

namespace FastEnvelope.Cli.Loads;

/// <summary>What the text of a cell looks like. These guesses only sort rows; they never give a value.</summary>
internal static partial class CellText
{
    private static readonly SearchValues<char> OfNumbers =
        SearchValues.Create("0123456789+-.,eE'’ \t\u00A0\u202F\u2009\u2212\u2013\u2011");
    private static readonly SearchValues<char> OfRules = SearchValues.Create("-=_–—+|:*~`[]() \t");

    /// <summary>A number in any locale's style.</summary>
    public static bool IsNumber(ReadOnlySpan<char> cell) =>
        !cell.ContainsAnyExcept(OfNumbers) && cell.ContainsAnyInRange('0', '9') && cell.TrimStart() is not ['e' or 'E', ..];

    /// <summary>Nothing, or only the dashes that rule a table or stand for no unit.</summary>
    public static bool IsDashes(string cell) => !cell.AsSpan().ContainsAnyExcept(OfRules);

    public static Unit? UnitIn(string cell) => Unit.Parse(Heading.UnitIn(cell));

    /// <summary>Whether it stands for a value that is still to come, or that a spreadsheet failed to find.</summary>
    public static bool IsPlaceholder(string cell) => Placeholder().IsMatch(cell);

    /// <summary>Whether it describes a load in words, as the second row of a header does.</summary>
    public static bool DescribesLoad(string cell) => Description().IsMatch(cell);

    /// <summary>Whether it opens with a word that only a note would.</summary>
    public static bool OpensNote(string cell) => NoteWord().IsMatch(cell);

    /// <summary>Whether it opens with the mark of a comment or a footnote.</summary>
    public static bool OpensWithMark(string cell) => NoteMark().IsMatch(cell);

    /// <summary>Whether it labels a row that sums or envelopes the others.</summary>
    public static bool IsSummary(ReadOnlySpan<char> cell)
    {
        // Every row is asked, so two letters rule out most names before the pattern is tried.
        const string Openings = "tosumamienavgrgeovabme";
        cell = cell.TrimStart();
        bool mayBe = cell is ['Σ' or '∑', ..];
        for (int at = 0; at < Openings.Length && cell.Length > 2; at += 2)
        {
            mayBe |= (cell[0] | ' ') == Openings[at] && (cell[1] | ' ') == Openings[at + 1];
        }

        return mayBe && Summary().IsMatch(cell);
    }

    /// <summary>Whether a heading is that of the cases' names.</summary>
    public static bool NamesCases(string heading) => CaseHeading().IsMatch(heading);

    /// <summary>The units of force and moment that a title or a note speaks of.</summary>
    public static IEnumerable<Unit> ForcesIn(string text) =>
        ForceWord().Matches(text).Select(word => Unit.Parse(word.Value)).OfType<Unit>();

    [GeneratedRegex(@"\b(tb[acd]|n/?a|nan|none|null|nil|hold|pending|later|unknown|missing|todo|x{2,}|same|ditto|as above|see|"
        + @"to (be|come|follow))\b|\?|^\s*#([A-Z/0]+[!?]|N/A|ERROR|UNCALC|#)", RegexOptions.IgnoreCase)]
    private static partial Regex Placeholder();

    [GeneratedRegex(
        @"\b(vert|hori|lateral|axial|shear|moment|overturn|tors|force|load|react|down|up\b|compress|weight|sway|bending|"
        + @"global|local|about|along|positive)", RegexOptions.IgnoreCase)]
    private static partial Regex Description();

    [GeneratedRegex(
        @"^\s*(notes?|n\.?b|remarks?|comments?|sources?|ref(erence)?s?|legend|units?|all (loads|values|forces)|end of|"
        + @"page|sheet|table|(prepared|checked|approved|printed|generated|exported|created)|date|rev(ision)?|project|file)\b|"
        + @"^\s*end\W*$",
        RegexOptions.IgnoreCase)]
    private static partial Regex NoteWord();

    [GeneratedRegex(@"^\s*(#|//|\*|!|%|†|‡|[¹²³]|[(\[]\w{1,2}[)\]]\s|\w{1,2}[.)]\s+\p{L}+\s)")]
    private static partial Regex NoteMark();

    [GeneratedRegex(
        @"^\s*((grand|sub|overall|abs\.?)[ -]?)?(totals?|sum(me|ma)?|gesamt|Σ|∑|(max|min)(imum|ima)?|envelope|average|mean|avg)"
        + @"([\W_]+(of\b.*|abs|max|min|all|loads?|cases?|values?|forces?|reactions?|envelope|[fm]?[vhmxyz123]))*\W*$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Summary();

    [GeneratedRegex(@"case|comb|^\W*(name|label|l/?c|scenario|(last)?fall|description)\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex CaseHeading();

    [GeneratedRegex(@"\b([kKMG]N|(?i:kips?|lbf|tonf|tonnes?|kgf))([-·.]?(mm|m|ft|in))?\b|(?<=\bin |[\[(])N\b")]
    private static partial Regex ForceWord();
}
