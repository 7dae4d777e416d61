namespace FastEnvelope.Files;

/// <summary>A table that has been opened at its header, whether it is text, a workbook or columns in memory.</summary>
internal sealed class TableSource : IDisposable
{
    private const int MostColumns = 2000;

    private readonly InputFile? file;
    private readonly Wording wording;

    public TableSource(string name, IRowSource rows, Wording wording, InputFile? file = null)
    {
        (Name, Rows, this.wording, this.file) = (name, rows, wording, file);
        if (!rows.MoveNext() || Enumerable.Range(0, rows.Count).All(column => rows[column].IsWhiteSpace()))
        {
            throw new UsageException($"{name}: is empty; it needs a header, such as {wording.Header}.");
        }

        Header = rows.Count <= MostColumns
            ? [.. Enumerable.Range(0, rows.Count).Select(column => rows[column].Trim().ToString())]
            : throw new UsageException($"{name}: has {rows.Count} columns; the limit is {MostColumns}.");
    }

    public string Name { get; }

    public IRowSource Rows { get; }

    public string[] Header { get; }

    public double ShareRead => file?.ShareRead ?? 0;

    public static TableSource Open(string path, TableLayout layout, Remarks remarks)
    {
        InputFile file = new(path);
        try
        {
            IRowSource rows = file.IsWorkbook ? new SheetRows(file, layout, remarks) : TextRows.Open(file, layout);
            return new(file.Name, rows, layout.Wording, file);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public string Place(int line) => $"{Name}: row {line}";

    /// <summary>Says what was read that a person who looks at the file would not see, once all of it has been read.</summary>
    public void TellOfUnseen(Remarks remarks, RowList hiddenRows, int[] numeric)
    {
        if (!hiddenRows.IsEmpty)
        {
            remarks.Warn($"{Name}: hidden rows are read like the others: {hiddenRows}. Delete any that should not count.");
        }

        string[] hiddenColumns = [.. numeric.Where(Rows.IsColumnHidden).Select(column => Header[column])];
        if (hiddenColumns.Length > 0)
        {
            remarks.Warn($"{Name}: hidden columns are read like the others: {string.Join(", ", hiddenColumns)}.");
        }

        if (file?.GuessedCodePage == true)
        {
            string advice = wording == Wording.Soil ? "save it as UTF-8" : $"give {wording.Option("encoding")}";
            remarks.Warn($"{Name}: is not UTF-8, and is read as Windows-1252. If names come out wrong, {advice}.");
        }
    }

    public void Dispose()
    {
        Rows.Dispose();
        file?.Dispose();
    }
}
