namespace FastEnvelope.Files;

/// <summary>Where a table's header is among its first rows.</summary>
/// <param name="Row">Counted from 0.</param>
/// <param name="Loads">How many of its cells name a load.</param>
/// <param name="IsConfirmed">Whether a row below has a number under each of those.</param>
/// <param name="Cells">How many cells it has.</param>
internal readonly record struct HeaderSearch(int Row, int Loads, bool IsConfirmed, int Cells)
{
    public const int MostTitleRows = 100;

    /// <summary>How many rows a search needs.</summary>
    public const int Depth = MostTitleRows + 20;

    /// <summary>
    /// A title may name loads too. So the header is the row that names the most, of those above the first row of numbers.
    /// </summary>
    /// <param name="rows">The cells of the first rows.</param>
    /// <param name="namesLoad">Whether a heading is that of a load.</param>
    /// <param name="under">A row's cells as they lie under a header, both by their numbers, if that changes them.</param>
    public static HeaderSearch In(IReadOnlyList<string[]> rows, Func<string, bool> namesLoad, Func<int, int,
        string[]>? under = null)
    {
        (int Row, int[] Columns)? best = null;
        for (int row = 0; row < rows.Count; row++)
        {
            if (best is var (header, loads) && (under?.Invoke(header, row) ?? rows[row]) is var cells
                && Array.TrueForAll(loads, column => column < cells.Length && CellText.IsNumber(cells[column])))
            {
                return new(header, loads.Length, true, rows[header].Length);
            }

            int[] named = row > MostTitleRows || !CanBeHeader(rows[row])
                ? []
                : [.. Enumerable.Range(0, rows[row].Length).Where(column => namesLoad(rows[row][column]))];
            if (named.Length > 0 && (best is not var (earlier, known) || Outranks(rows[row], named, rows[earlier], known)))
            {
                best = (row, named);
            }
        }

        return best is var (last, columns) ? new(last, columns.Length, false, rows[last].Length) : AboveNumbers(rows);
    }

    /// <summary>A sentence that was cut at its commas leaves a bracket open, and in a row of units "m" is no moment.</summary>
    private static bool CanBeHeader(string[] cells) =>
        !Array.Exists(cells, cell => cell.Contains('(', StringComparison.Ordinal) && !cell.Contains(')', StringComparison.Ordinal)
            && Array.Exists(cells, other =>
            other.Contains(')', StringComparison.Ordinal) && !other.Contains('(', StringComparison.Ordinal)))
        && !IsUnits(cells);

    private static bool IsUnits(string[] cells) =>
        cells.All(cell => CellText.IsDashes(cell) || Heading.UnitIn(cell).Equals("text", StringComparison.OrdinalIgnoreCase)
            || CellText.UnitIn(cell) is not null)
        && Array.Exists(cells, cell => cell.Trim().Length > 1 && CellText.UnitIn(cell)?.Dimension?.Force == 1);

    private static bool Outranks(string[] cells, int[] named, string[] earlier, int[] earlierNamed)
    {
        // A line such as "Water depth,120,m" holds a number, as a header seldom does.
        (bool, int) Rank(string[] row, int[] loads) => (!Array.Exists(row, cell => CellText.IsNumber(cell)), loads.Length);
        int order = Rank(cells, named).CompareTo(Rank(earlier, earlierNamed));
        return order > 0 || (order == 0 && !cells.Select(cell => Heading.Of(cell).Name)
            .SequenceEqual(earlier.Select(cell => Heading.Of(cell).Name)));
    }

    /// <summary>If no row names a load, the error should speak of the headings above the numbers, and not of a title.</summary>
    private static HeaderSearch AboveNumbers(IReadOnlyList<string[]> rows)
    {
        int[] numbers = [.. rows.Select(cells => cells.Count(cell => CellText.IsNumber(cell)))];
        int first = numbers.Length == 0 || numbers.Max() == 0 ? 0 : Array.FindIndex(numbers, count => 2 * count > numbers.Max());
        int[] above = [.. Enumerable.Range(0, first).Where(row => !IsUnits(rows[row]) && !rows[row].All(CellText.IsDashes))];
        int header = above.Length > 0 ? above[^1]
            : Enumerable.Range(0, rows.Count).FirstOrDefault(row => !rows[row].All(string.IsNullOrWhiteSpace));
        return new(header, 0, false, header < rows.Count ? rows[header].Length : 0);
    }
}
