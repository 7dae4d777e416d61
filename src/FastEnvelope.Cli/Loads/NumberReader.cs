using System.Text.RegularExpressions;
using FastEnvelope.Cli.Files;

namespace FastEnvelope.Cli.Loads;

/// <summary>
/// Reads a table's numbers with a decimal point or a decimal comma. 1,234 could be either a fraction or a thousand,
/// so it is read only once another cell, or the user, has shown which.
/// </summary>
internal sealed partial class NumberReader(char? given, bool mayGroupWithPoints)
{
    private char? mark = given;
    private bool groups = given is not null;

    /// <summary>Looks at a cell for signs of the file's style. All of a batch is looked at before any of it is read.</summary>
    public void Observe(ReadOnlySpan<char> cell)
    {
        if (groups || (mark is not null && !cell.Contains(mark == '.' ? ',' : '.')) || !cell.ContainsAny('.', ',')
            || Doubtful().IsMatch(cell))
        {
            return;
        }

        if (GroupedBeforePoint().IsMatch(cell) || GroupedBeforeComma().IsMatch(cell))
        {
            char shown = GroupedBeforePoint().IsMatch(cell) ? '.' : ',';
            groups = (mark ??= shown) == shown && cell.Contains(shown == '.' ? ',' : '.');
        }
        else if (NumberText.TryParse(cell.ToString().Replace(',', '.'), out _))
        {
            mark ??= cell.Contains(',') ? ',' : '.';
        }
    }

    /// <summary>Gives what is wrong with a cell, or null.</summary>
    public string? Read(ReadOnlySpan<char> cell, out double value)
    {
        value = 0;
        char other = mark == ',' ? '.' : ',';
        if (!groups && (cell.Contains(other) || (mark is null && mayGroupWithPoints)) && Doubtful().IsMatch(cell))
        {
            return $"'{cell.Trim()}' may be a fraction or a thousand; say which with --decimal point or --decimal comma.";
        }

        if (!(mark == ',' && cell.Contains('.')) && NumberText.TryParse(cell, out value))
        {
            return null;
        }

        // A decimal comma is common enough to be spared a string for each cell.
        Span<char> pointed = stackalloc char[Math.Min(cell.Length, 32)];
        if (mark == ',' && !cell.Contains('.') && cell.TryCopyTo(pointed))
        {
            pointed.Replace(',', '.');
            if (NumberText.TryParse(pointed, out value))
            {
                return null;
            }
        }

        bool isGrouped = (mark == ',' ? GroupedBeforeComma() : GroupedBeforePoint()).IsMatch(cell);
        string plain = isGrouped ? Ungrouped(cell.ToString(), other) : cell.ToString();
        if (!plain.Contains(other, StringComparison.Ordinal) && NumberText.TryParse(plain.Replace(',', '.'), out value))
        {
            return null;
        }

        string shown = cell.IsWhiteSpace() ? "is empty" : $"is '{cell[..Math.Min(cell.Length, 40)]}'";
        return $"must be a finite number, such as {(mark == ',' ? "-12,5 as elsewhere in the file," : "-12.5 or 1e3,")} but {shown}.";
    }

    private static string Ungrouped(string cell, char group) =>
        string.Concat(cell.Where(c => c != group && c is not ('\'' or '’') && !char.IsWhiteSpace(c)));

    [GeneratedRegex(@"^\s*[-+\u2212\u2013]?[1-9]\d{0,2}[.,]\d{3}\s*$")]
    private static partial Regex Doubtful();

    [GeneratedRegex(@"^\s*[-+\u2212\u2013]?[1-9]\d{0,2}([,'’ \u00A0\u202F\u2009]\d{3})+(\.\d*)?\s*$")]
    private static partial Regex GroupedBeforePoint();

    [GeneratedRegex(@"^\s*[-+\u2212\u2013]?[1-9]\d{0,2}([.'’ \u00A0\u202F\u2009]\d{3})+(,\d*)?\s*$")]
    private static partial Regex GroupedBeforeComma();
}
