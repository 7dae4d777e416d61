using FastEnvelope.Cli.Files;

namespace FastEnvelope.Cli.Loads;

/// <summary>Reads a table of load cases from text or a workbook, a batch at a time.</summary>
internal sealed class LoadTable : IDisposable
{
    private const int MostColumns = 2000;

    private readonly InputFile file;
    private readonly IRowSource rows;
    private readonly NumberReader reader;
    private readonly int[] numeric;
    private readonly int[] slots;
    private readonly int needed;
    private double[] numbers = [];
    private bool atStart = true;

    public LoadTable(string path, TableOptions options)
    {
        file = new(path);
        try
        {
            rows = file.IsWorkbook
                ? new SheetRows(file, options.Sheet, options.NamesLoad)
                : new CsvRows(file, options.Encoding, options.NamesLoad);
            Header = !NextRow() ? throw new UsageException($"{Name}: is empty; it needs a header, such as V,H,M.")
                : rows.Count > MostColumns
                ? throw new UsageException($"{Name}: has {rows.Count} columns; the limit is {MostColumns}.")
                : [.. Enumerable.Range(0, rows.Count).Select(column => rows[column].Trim().ToString())];
            Columns = new(Header, options, Place(rows.Line));
            Columns.RequireSameUnits(column => Heading.Of(Header[column]).Unit, Place(rows.Line));
        }
        catch
        {
            file.Dispose();
            throw;
        }

        numeric = [.. Enumerable.Range(0, Header.Length)
            .Where(column => Columns.Indices.Contains(column) || options.HoldsNumbers(Header[column]))];
        slots = [.. Enumerable.Range(0, Header.Length).Select(column => Array.IndexOf(numeric, column))];
        needed = Array.FindLastIndex(Header, name => name.Length > 0) + 1;
        reader = new(options.DecimalMark, rows.MayGroupWithPoints);
        Batch = new(Header.Length);
    }

    public string Name => file.Name;

    public string[] Header { get; }

    public LoadColumns Columns { get; }

    public LoadBatch Batch { get; }

    public double ShareRead => file.ShareRead;

    public bool GuessedCodePage => file.GuessedCodePage;

    /// <summary>A cell of the batch as it was written, or null if its column does not hold numbers.</summary>
    public double? Number(int row, int column) =>
        column >= 0 && slots[column] >= 0 ? numbers[(row * numeric.Length) + slots[column]] : null;

    public string Place(int line) => $"{Name}: row {line}";

    /// <summary>Replaces the batch's rows with the next ones, of which there are none at the end of the file.</summary>
    public void Fill()
    {
        Batch.Clear();
        while (!Batch.IsFull && NextRow())
        {
            if (!atStart || !IsUnitsRow())
            {
                AddRow();
            }

            atStart = false;
        }

        numbers = numbers.Length < Batch.Lines.Count * numeric.Length ? new double[Batch.Lines.Count * numeric.Length] : numbers;
        for (int row = 0, at = 0; row < Batch.Lines.Count; row++)
        {
            foreach (int column in numeric)
            {
                if (reader.Read(Batch.Cell(row, column), out numbers[at++]) is string fault)
                {
                    throw new UsageException($"{Place(Batch.Lines[row])}, column {Header[column]}: {fault}");
                }
            }
        }
    }

    public void Dispose()
    {
        rows.Dispose();
        file.Dispose();
    }

    /// <summary>Moves to the next row that is not blank.</summary>
    private bool NextRow()
    {
        while (rows.MoveNext())
        {
            if (!IsBlankFrom(0))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsBlankFrom(int column)
    {
        while (column < rows.Count && rows[column].IsWhiteSpace())
        {
            column++;
        }

        return column >= rows.Count;
    }

    private bool IsUnitsRow()
    {
        string Cell(int column) => column < rows.Count ? rows[column].ToString() : "";
        if (!Array.TrueForAll(Columns.Indices, column => column < 0 || Heading.IsUnit(Cell(column))))
        {
            return false;
        }

        Columns.RequireSameUnits(Cell, Place(rows.Line));
        return true;
    }

    private void AddRow()
    {
        if (rows.Count < needed || !IsBlankFrom(Header.Length))
        {
            throw new UsageException(
                $"{Place(rows.Line)}: has {rows.Count} cells, but must have the header's {Header.Length}. "
                + "A cell that holds the separator, as a number with a comma may, needs quotes.");
        }

        Batch.Add(rows);
        foreach (int column in numeric)
        {
            reader.Observe(rows[column]);
        }
    }
}
