namespace FastEnvelope.Files;

/// <summary>A unit that a title or a note speaks of, and the row in which it does.</summary>
internal sealed record UnitMention(Unit Unit, int Line);

/// <summary>Follows the units that a table gives its columns, from block to block, and those that it only speaks of.</summary>
internal sealed class StatedUnits(string[] header, int[] numeric)
{
    private bool[] isStatedInBlock = [];

    /// <summary>Each column's unit in the present block, or nothing. A block with other units gets a new array.</summary>
    public string[] Units { get; private set; } = [.. header.Select(_ => "")];

    /// <summary>The row that last gave units.</summary>
    public int Line { get; private set; }

    /// <summary>
    /// The first row of a block that states no unit for a column, and so keeps that of the block above, or null.
    /// </summary>
    public int? FirstInherited { get; private set; }

    /// <summary>The units that titles and notes speak of, each with the first row that does.</summary>
    public Dictionary<string, UnitMention> Mentioned { get; } = [];

    /// <summary>The text of the first titles and notes.</summary>
    public List<(int Line, string Text)> Prose { get; } = [];

    public void Mention(int line, string[] cells)
    {
        if (cells.Length > 0 && Prose.Count < 2 * HeaderSearch.MostTitleRows)
        {
            Prose.Add((line, string.Join(' ', cells)));
        }

        foreach (Unit unit in CellText.UnitsIn(string.Join(' ', cells)))
        {
            Mentioned.TryAdd(unit.Text, new(unit, line));
        }
    }

    /// <summary>Takes a header, and the two rows above it. Every row's cells are in the order of the first header.</summary>
    public void StartBlock(int line, string[] headings, IEnumerable<string[]> above)
    {
        isStatedInBlock = new bool[header.Length];
        Line = Line == 0 ? line : Line;
        foreach (string[] cells in above.Where(cells => cells.Count(cell => cell.Length > 0) > 1 && !CellText.OpensNote(cells[0])
            && !cells.Any(cell => CellText.IsNumber(cell))))
        {
            // In a title a lone letter, as in "Wind from,N", is no unit.
            bool isAllUnits = cells.All(cell => CellText.IsDashes(cell) || CellText.UnitIn(cell) is not null);
            Set(line, Spread(Array.ConvertAll(cells, cell => cell.Length == 0 ? null
                : (isAllUnits ? Heading.UnitIn(cell) : cell.EndsWith(']') || cell.EndsWith(')') ? Heading.Of(cell).Unit : "")
                    is var unit
                    && Unit.Parse(unit)?.Dimension?.Force == 1 ? unit : "")));
        }

        Set(line, Array.ConvertAll(headings, heading => Heading.Of(heading).Unit));
    }

    /// <summary>
    /// Takes a row of units, in which null stands for a blank cell. It gives a column that it contradicts, or -1.
    /// </summary>
    public int Take(int line, string?[] units, bool underHeader)
    {
        string[] given = Spread(units);
        int clash = Array.Find([.. numeric, -1], column => column < 0 || (underHeader && isStatedInBlock[column]
            && (Unit.Parse(Units[column]), Unit.Parse(given[column])) is (Unit above, Unit below) && !above.AgreesWith(below)));
        Set(line, clash < 0 ? given : []);
        return clash;
    }

    /// <summary>Called at a block's first load case.</summary>
    public void EndHeader(int line) =>
        FirstInherited ??= Array.Exists(numeric, column => !isStatedInBlock[column] && Units[column].Length > 0) ? line : null;

    /// <summary>A blank cell under a load is taken as merged with the unit of force on its left.</summary>
    private string[] Spread(string?[] units)
    {
        string[] all = new string[units.Length];
        for (int column = 0; column < all.Length; column++)
        {
            all[column] = units[column]
                ?? (numeric.Contains(column) && numeric.Contains(column - 1) && Unit.Parse(all[column - 1])?.Dimension?.Force == 1
                    ? all[column - 1]
                    : "");
        }

        return all;
    }

    /// <summary>A column that is given no unit keeps the one that it had.</summary>
    private void Set(int line, string[] given)
    {
        string[] units = [.. Units];
        for (int column = 0; column < given.Length; column++)
        {
            (units[column], isStatedInBlock[column]) = given[column].Length > 0 ? (given[column], true)
                : (units[column], isStatedInBlock[column]);
        }

        (Units, Line) = units.SequenceEqual(Units) ? (Units, Line) : (units, line);
    }
}
