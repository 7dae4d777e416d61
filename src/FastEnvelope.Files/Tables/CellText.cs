using System.Buffers;
using System.Text.RegularExpressions;

namespace FastEnvelope.Files;

/// <summary>What the text of a cell looks like. These guesses only sort rows; they never give a value.</summary>
internal static partial class CellText
{
    /// <summary>What stands in a cell for a formula that no spreadsheet has worked out.</summary>
    public const string Uncalculated = "#UNCALCULATED FORMULA";

    private static readonly SearchValues<char> OfNumbers =
        SearchValues.Create("0123456789+-.,eEdD'’ \t\u00A0\u202F\u2009\u2212\u2013\u2011");
    private static readonly SearchValues<char> OfRules = SearchValues.Create("-=_–—+|:*~`[]() \t");

    /// <summary>A number in any locale's style.</summary>
    public static bool IsNumber(ReadOnlySpan<char> cell) =>
        !cell.ContainsAnyExcept(OfNumbers) && cell.ContainsAnyInRange('0', '9')
            && cell.TrimStart() is not ['e' or 'E' or 'd' or 'D', ..];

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
        // Every row is asked, so the first letters of each word rule out most names before the pattern is tried.
        const string Openings = "tosusomamimemoenavgeat";
        bool mayBe = cell.ContainsAny('Σ', '∑');
        for (int start = 0; start < cell.Length - 1 && !mayBe; start++)
        {
            for (int at = 0; at < Openings.Length && (start == 0 || cell[start - 1] < '0') && cell[start] >= 'A'; at += 2)
            {
                mayBe |= (cell[start] | ' ') == Openings[at] && (cell[start + 1] | ' ') == Openings[at + 1];
            }
        }

        return mayBe && Summary().IsMatch(cell);
    }

    /// <summary>Whether it reads as a sentence or a heading of notes, and not as the name of a case.</summary>
    public static bool IsSentence(string cell) => Sentence().IsMatch(cell);

    /// <summary>Whether it ends the heading of a column of names, as "case" does under "Load".</summary>
    public static bool DescribesLabel(string cell) => LabelWord().IsMatch(cell);

    /// <summary>Whether a heading is that of the cases' names.</summary>
    public static bool NamesCases(string heading) => CaseHeading().IsMatch(heading);

    /// <summary>
    /// The units that a title or a note speaks of. A short word such as "t" or "mm" counts only where the text is about units.
    /// </summary>
    public static IEnumerable<Unit> UnitsIn(string text) =>
        (AboutUnits().IsMatch(text) ? AnyUnitWord() : ForceWord()).Matches(text)
        .Select(word => Unit.Parse(word.Value.ToUpperInvariant() switch
        {
            // These are STAAD's.
            "METE" => "m",
            "MMS" => "mm",
            "POUN" => "lbf",
            "NEWT" => "N",
            "KNS" => "kN",
            _ => word.Value,
        }))
        .OfType<Unit>().Where(unit => unit.Dimension is (1, _) or (0, 1));

    [GeneratedRegex(@"\b(tb[acd]|n/?a|nan|none|null|nil|hold|pending|later|unknown|missing|todo|x{2,}|same|ditto|as above|see|"
        + @"to (be|come|follow))\b|\?|^\s*#([A-Z/0]+[!?]|N/A|ERROR|UNCALC|#)", RegexOptions.IgnoreCase)]
    private static partial Regex Placeholder();

    [GeneratedRegex(
        @"\b(vert|hori|lateral|axial|shear|moment|overturn|tors|force|load|react|down|up\b|compress|weight|sway|bending|"
        + @"global|local|about|along|positive|number|text|loc\b|max|min|[usa]ls\b|[xyz]$)", RegexOptions.IgnoreCase)]
    private static partial Regex Description();

    [GeneratedRegex(
        @"^\s*(notes?|n\.?b|remarks?|comments?|sources?|ref(erence)?s?|legend|units?|all (loads|values|forces)|end of|"
        + @"page|sheet|table|(prepared|checked|approved|printed|generated|exported|created)|date|rev(ision)?|project|file)\b|"
        + @"^\s*end\W*$|\bpage\s+\d+\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex NoteWord();

    [GeneratedRegex(@"^\s*(#|//|\*|!|%|†|‡|[¹²³]|[(\[]\w{1,2}[)\]]\s|\w{1,2}\.\s+\p{L}+\s|\w{1,2}\)\s+\p{L})")]
    private static partial Regex NoteMark();

    [GeneratedRegex(
        @"\b((sub)?totals?|sum(me|ma)?|somme|gesamt(summe|ergebnis)?|envelop(pe|e)|average|avg|mittelwert|moyenne|at node)\b|"
            + @"[Σ∑]|"
        + @"^\s*(abs\.? )?((max|min)(imum|ima)?|mean)([\W_]+(of\b.*|abs|max|min|all|loads?|values?|forces?|reactions?|"
        + @"\w{1,3}))*\W*$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Summary();

    [GeneratedRegex(
        @"\S \S.*[.:]$|^\w+:$|\w (is|are|was|were|shall|must|should|ha(s|ve)|(in|ex)clude[sd]?|acts?|appl(y|ies)|sind|ist|sont|"
            + @"est) \w|"
        + @"^\w+ (loads|values|werte|lasten|charges)\b|\b(un)?factored\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Sentence();

    [GeneratedRegex(@"^(number|no\.?|id|case|name|type|label|cond(ition|\.)?|comb\w*|text|#)$", RegexOptions.IgnoreCase)]
    private static partial Regex LabelWord();

    [GeneratedRegex(@"\b(units?|einheiten|unit[ée]s)\b|\b(loads?|forces?|moments?|values|reactions)( are)?( in\b|\s*[\[(])",
        RegexOptions.IgnoreCase)]
    private static partial Regex AboutUnits();

    [GeneratedRegex(@"(1000 )?\b(?!in\b|[MK]\b)\p{L}+([-·.]\p{L}+)?\b")]
    private static partial Regex AnyUnitWord();

    [GeneratedRegex(@"case|comb|^\W*(name|label|l/?c|scenario|(last)?fall|description)\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex CaseHeading();

    [GeneratedRegex(@"\b([kKMG]N|(?i:kips?|lbf|tonf|tonnes?|kgf))([-·.]?(mm|m|ft|in))?\b|(?<=\bin |[\[(])N\b")]
    private static partial Regex ForceWord();
}
