using System.Text.RegularExpressions;

namespace FastEnvelope.Cli.Loads;

/// <summary>
/// Walks a table's rows, and stops at those that may be load cases. It passes over a row only if that is plainly a rule, a row
/// of units, part of a header, a title or a note. A row in doubt is an error, because a lost case could be the one that fails.
/// </summary>
internal sealed partial class CaseRows
{
    private readonly IRowSource rows;
    private readonly string name;
    private readonly TableOptions options;
    private readonly int[] numeric;
    private readonly int needed;
    private readonly HashSet<string> titlePatterns = [];
    private readonly List<(int Line, string[] Cells, bool IsProse)> doubted = [];
    private int[] sources;
    private bool underHeader = true;
    private bool isSetApart;

    /// <param name="rows">On the header.</param>
    /// <param name="name">The file.</param>
    /// <param name="header">The header's cells.</param>
    /// <param name="numeric">The columns that must hold numbers.</param>
    /// <param name="options">What the user has said.</param>
    public CaseRows(IRowSource rows, string name, string[] header, int[] numeric, TableOptions options)
    {
        (this.rows, this.name, Header, this.numeric, this.options) = (rows, name, header, numeric, options);
        needed = Array.FindLastIndex(header, heading => heading.Length > 0) + 1;
        sources = [.. Enumerable.Range(0, header.Length)];
        (Units, UnitsLine) = (Array.ConvertAll(header, heading => Heading.Of(heading).Unit), rows.Line);
        foreach ((int row, string[] cells) in rows.Titles.Index().Where(title => !title.Item.All(string.IsNullOrWhiteSpace)))
        {
            // Sorting a sheet with its header selected leaves cases above it.
            if (numeric.Length > 1 && Array.TrueForAll(Loads(cells), cell => CellText.IsNumber(cell))
                && !CellText.OpensNote(cells[0]))
            {
                throw new UsageException(
                    $"{name}: row {row + 1}: looks like a load case, but lies above the header, in row {rows.Line}.");
            }

            titlePatterns.Add(Pattern(cells));
            Skip(row + 1, cells);
        }

        TakeUnitsAbove(rows.Titles is [.., var above] ? above : []);
    }

    public string[] Header { get; }

    /// <summary>Each column's unit in the present block, or nothing. A block with other units gets a new array.</summary>
    public string[] Units { get; private set; }

    /// <summary>The row that last gave units.</summary>
    public int UnitsLine { get; private set; }

    public RowList Skipped { get; } = new();

    /// <summary>The units of force that the titles and notes speak of, each with the first row that does.</summary>
    public Dictionary<string, (Unit Unit, int Line)> Mentioned { get; } = [];

    /// <summary>Where a column of the header lies in the present row.</summary>
    public int SourceOf(int column) => sources[column];

    public bool MoveNext()
    {
        while (rows.MoveNext())
        {
            if (!IsPlainCase() && Passes([.. Enumerable.Range(0, rows.Count).Select(column => rows[column].Trim().ToString())]))
            {
                continue;
            }

            Settle(prose: true);
            (underHeader, isSetApart) = (false, false);
            int count = rows.Count;
            while (count > Header.Length && rows[count - 1].IsWhiteSpace())
            {
                count--;
            }

            return count >= needed && count <= Header.Length ? true : throw new UsageException(
                $"{name}: row {rows.Line}: has {rows.Count} cells, but must have the header's {Header.Length}. "
                + "A cell that holds the separator, as a number with a comma may, needs quotes.");
        }

        Settle(prose: true);
        return false;
    }

    /// <summary>A row's text with its numbers left out, by which "Combination 2" is known from "Combination 1".</summary>
    private static string Pattern(string[] cells) => Digits().Replace(string.Join(' ', cells).Trim(), "0");

    [GeneratedRegex(@"\d+")]
    private static partial Regex Digits();

    private static bool LooksPlain(ReadOnlySpan<char> cell) =>
        cell is [>= '0' and <= '9' or '-', .., >= '0' and <= '9'] or [>= '0' and <= '9'] || CellText.IsNumber(cell);

    private bool IsPlainCase()
    {
        foreach (int column in (ReadOnlySpan<int>)[sources[numeric[0]], sources[numeric[^1]]])
        {
            if (column >= rows.Count || (double.IsNaN(rows.NumberAt(column)) && !LooksPlain(rows[column])))
            {
                return false;
            }
        }

        return true;
    }

    private string[] Loads(string[] cells) =>
        Array.ConvertAll(numeric, column => cells.ElementAtOrDefault(sources[column]) ?? "");

    /// <summary>Whether a row that lacks some numbers is passed over, at least until the rows below it are seen.</summary>
    private bool Passes(string[] cells)
    {
        if (Array.Find(cells, cell => cell.Length > 0) is not string first)
        {
            return isSetApart = true;
        }

        string[] loads = Loads(cells);
        bool hasNumber = Array.Exists(loads, cell => CellText.IsNumber(cell));
        bool isWaiting = Array.Exists(loads, CellText.IsPlaceholder);
        if (StartsBlock(cells) || cells.All(CellText.IsDashes) || (!hasNumber && !isWaiting && ContinuesHeader(cells, loads)))
        {
            Settle(prose: true);
            Skipped.Add(rows.Line, RowList.Excerpt(cells));
            return isSetApart = true;
        }

        bool isFull = numeric.Length > 1 && Array.TrueForAll(loads, cell => cell.Length > 0);
        bool isMarked = CellText.OpensWithMark(first) && !CellText.IsNumber(first.TrimStart('#', '*', '!', '%', '/'));
        if ((CellText.OpensNote(first) && !(isFull && (isWaiting || hasNumber)))
            || (isMarked && !hasNumber && !isWaiting && !(isFull && loads.All(CellText.IsDashes))))
        {
            Settle(prose: true);
            Skip(rows.Line, cells);
            return isSetApart = true;
        }

        bool standsAlone = isSetApart || cells.Length < needed;
        bool repeatsTitle = titlePatterns.Contains(Pattern(cells));
        if (doubted.Count > HeaderSearch.MostTitleRows
            || !(repeatsTitle || (standsAlone && !hasNumber && !Array.Exists(cells, CellText.IsPlaceholder))))
        {
            return false;
        }

        int words = first.Split(' ', StringSplitOptions.RemoveEmptyEntries).Count(word => word.Any(char.IsLetter));
        bool isProse = !hasNumber && (repeatsTitle || (!isFull && (words >= 3 || first.EndsWith(':'))));
        doubted.Add((rows.Line, cells, isProse));
        return isSetApart = true;
    }

    /// <summary>
    /// Decides the rows in doubt. Above a new header they are its titles, and elsewhere they must read as prose.
    /// </summary>
    private void Settle(bool prose)
    {
        foreach ((int line, string[] cells, bool isProse) in doubted)
        {
            if (prose && !isProse)
            {
                throw new UsageException(
                    $"{name}: row {line}: '{RowList.Excerpt(cells)}' may be a load case, but has no number for "
                        + $"{Header[numeric[^1]]}. "
                    + "Give its loads, or start it with # if it is a note.");
            }

            Skip(line, cells);
        }

        doubted.Clear();
    }

    private void Skip(int line, string[] cells)
    {
        Skipped.Add(line, RowList.Excerpt(cells));
        foreach (Unit unit in CellText.ForcesIn(string.Join(' ', cells)))
        {
            Mentioned.TryAdd(unit.Text, (unit, line));
        }
    }

    /// <summary>Takes a repeated header, whose columns may be in another order and other units.</summary>
    private bool StartsBlock(string[] cells)
    {
        Heading[] given = [.. cells.Take(Header.Length).Select(Heading.Of)];
        List<int> found = [];
        foreach (string wanted in Header.Select(heading => Heading.Of(heading).Name))
        {
            int[] free = [.. Enumerable.Range(0, Header.Length).Except(found)];
            found.Add(free.FirstOrDefault(at =>
                wanted.Equals(at < given.Length ? given[at].Name : "", StringComparison.OrdinalIgnoreCase), -1));
        }

        if (!Array.TrueForAll(numeric, column => found[column] >= 0))
        {
            return cells.Count(options.NamesLoad) < 2 || CellText.OpensNote(cells[0]) || CellText.OpensWithMark(cells[0])
                ? false
                : throw new UsageException(
                    $"{name}: row {rows.Line}: is a header with other columns than the first one. Give each table a file of its "
                        + $"own.");
        }

        // A column that is only passed through may have another name.
        Queue<int> spare = new(Enumerable.Range(0, Header.Length).Except(found));
        sources = [.. found.Select(at => at >= 0 ? at : spare.Dequeue())];
        Settle(prose: false);
        underHeader = true;
        SetUnits(column => sources[column] < given.Length ? given[sources[column]].Unit : "");
        return true;
    }

    /// <summary>Takes a row of units, or one that describes the columns in words.</summary>
    private bool ContinuesHeader(string[] cells, string[] loads)
    {
        string[] filled = Array.FindAll(loads, cell => !CellText.IsDashes(cell));
        bool hasNoLabel = numeric.Length < needed && cells.Where((_, at) => !numeric.Any(column => sources[column] == at))
            .All(CellText.IsDashes);
        bool isUnits = filled.Any(cell => CellText.UnitIn(cell) is not null)
            || (underHeader && filled.Length > 0
            && filled.All(cell => cell is ['[' or '(', .., ']' or ')'] && !CellText.DescribesLoad(cell)));
        bool isWords = underHeader && filled.Length > 0
            && (filled.All(CellText.DescribesLoad)
            || (hasNoLabel && filled.Length > 1 && filled.Distinct().Count() == filled.Length));
        if (!(isUnits && (underHeader || filled.All(cell => CellText.UnitIn(cell) is not null))) && !isWords)
        {
            return false;
        }

        string UnitOf(int column) => cells.ElementAtOrDefault(sources[column]) is not string cell || CellText.IsDashes(cell) ? ""
            : isUnits && (numeric.Contains(column) || CellText.UnitIn(cell) is not null) ? Heading.UnitIn(cell)
            : Heading.Of(cell).Unit is var unit && Unit.Parse(unit) is not null ? unit
            : "";
        foreach (int column in UnitsLine >= rows.Line - 2 && underHeader ? numeric : [])
        {
            if (Unit.Parse(Units[column]) is Unit above && Unit.Parse(UnitOf(column)) is Unit below && !above.AgreesWith(below)
                && Heading.Of(Header[column]).Unit.Length > 0)
            {
                throw new UsageException(
                    $"{name}: row {rows.Line}, column {Header[column]}: has the unit {below}, but its heading has {above}.");
            }
        }

        SetUnits(UnitOf);
        return true;
    }

    /// <summary>The row above the header may give units, each for the merged cell that runs on to the next.</summary>
    private void TakeUnitsAbove(string[] cells)
    {
        Unit? running = null;
        for (int column = 1; column <= Header.Length && cells.Count(cell => cell.Length > 0) > 1; column++)
        {
            string cell = cells.ElementAtOrDefault(column - 1) ?? "";
            running = cell.Length == 0 ? running : CellText.UnitIn(cell) ?? Unit.Parse(Heading.Of(cell).Unit);
            if (Units[column - 1].Length == 0 && running?.Dimension?.Force == 1 && !cells.Any(other => CellText.IsNumber(other))
                && !CellText.OpensNote(cells[0]) && (cell.Length > 0 || numeric.Contains(column - 1)))
            {
                Units[column - 1] = running.Text;
            }
        }
    }

    /// <summary>A column that is given no unit keeps the one that it had.</summary>
    private void SetUnits(Func<int, string> unitOf)
    {
        string[] units = [.. Units.Select((kept, column) => unitOf(column) is { Length: > 0 } given ? given : kept)];
        (Units, UnitsLine) = units.SequenceEqual(Units) ? (Units, UnitsLine) : (units, rows.Line);
    }
}
