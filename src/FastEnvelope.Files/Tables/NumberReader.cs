using System.Text.RegularExpressions;

namespace FastEnvelope.Files;

/// <summary>
/// Reads a table's numbers with a decimal point or a decimal comma. 1,234 could be either a fraction or a thousand,
/// so it is read only once another cell, or the user, has shown which.
/// </summary>
internal sealed partial class NumberReader(TableLayout layout, char separator)
{
    private char? mark = layout.DecimalMark;
    private bool groups = layout.DecimalMark is not null;

    // Semicolons, or a decimal comma in any column, show a locale in which 1.250 may be a thousand and a quarter.
    private bool mayGroupWithPoints = separator == ';';
    private bool hasWholeNumbers;
    private bool tookPoint;

    /// <summary>A warning if points were taken as decimal ones and nothing in the table confirmed it, or null.</summary>
    public string? Doubt { get; private set; }

    private string Option => layout.Wording.Option("decimal");

    /// <summary>Looks at a cell of a column that is passed through.</summary>
    public void ObserveOther(ReadOnlySpan<char> cell) =>
        mayGroupWithPoints |= mark is null && cell.Contains(',') && !Doubtful().IsMatch(cell) && WithDecimalComma().IsMatch(cell);

    /// <summary>
    /// Gives a cell's number if the file's style is settled and the cell is plain. Otherwise it gives NaN, and looks at the cell
    /// for signs of that style. All of a batch is looked at before the rest of it is read.
    /// </summary>
    public double Observe(ReadOnlySpan<char> cell)
    {
        if (mark == '.' && NumberText.TryParse(cell, out double value))
        {
            return value;
        }

        Learn(cell);
        return double.NaN;
    }

    /// <summary>Looks at a workbook's numeric cell, which needs no reading, and gives it back.</summary>
    public double Observe(double number)
    {
        hasWholeNumbers |= double.IsInteger(number);
        return number;
    }

    private void Learn(ReadOnlySpan<char> cell)
    {
        if (groups || (mark is not null && !cell.Contains(mark == '.' ? ',' : '.')))
        {
            return;
        }

        hasWholeNumbers |= !cell.ContainsAny('.', ',');
        if (!cell.ContainsAny('.', ',') || Doubtful().IsMatch(cell))
        {
            return;
        }

        // An earlier batch cannot be read again.
        (mark, Doubt) = (tookPoint ? '.' : mark, null);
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
        if (!groups && (cell.Contains(other) || (mark is null && cell.Contains('.'))) && Doubtful().IsMatch(cell))
        {
            // A fraction is not written with a last zero where other numbers have no decimals at all.
            if (cell.Contains(other) || mayGroupWithPoints
                || (separator != ',' && hasWholeNumbers && cell.TrimEnd() is [.., '0']))
            {
                return $"'{cell.Trim()}' may be a fraction or a thousand; say which with {Option} point or {Option} comma.";
            }

            tookPoint = true;
            Doubt ??= separator == ',' ? null
                : $"'{cell.Trim()}' is read with a decimal point. Give {Option} point if that is right, or {Option} comma "
                    + "if it groups thousands.";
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
        string advice = cell is CellText.Uncalculated ? " Recalculate it in a spreadsheet and save it, or write values." : "";
        return $"must be a finite number, such as {(mark == ',' ? "-12,5 as elsewhere in the file," : "-12.5 or 1e3,")} but "
            + $"{shown}.{advice}";
    }

    private static string Ungrouped(string cell, char group) =>
        string.Concat(cell.Where(c => c != group && c is not ('\'' or '’') && !char.IsWhiteSpace(c)));

    [GeneratedRegex(@"^\s*[-+\u2212\u2013]?[1-9]\d{0,2}[.,]\d{3}\s*$")]
    private static partial Regex Doubtful();

    [GeneratedRegex(@"^\s*[-+\u2212\u2013]?\d[\d.]*,\d+\s*$")]
    private static partial Regex WithDecimalComma();

    [GeneratedRegex(@"^\s*[-+\u2212\u2013]?[1-9]\d{0,2}([,'’ \u00A0\u202F\u2009]\d{3})+(\.\d*)?\s*$")]
    private static partial Regex GroupedBeforePoint();

    [GeneratedRegex(@"^\s*[-+\u2212\u2013]?[1-9]\d{0,2}([.'’ \u00A0\u202F\u2009]\d{3})+(,\d*)?\s*$")]
    private static partial Regex GroupedBeforeComma();
}
