using System.Text;
using nietras.SeparatedValues;

namespace FastEnvelope.Cli.Files;

/// <summary>Reads a CSV table of load cases, a batch at a time. Rows are numbered as lines, so the header is row 1.</summary>
internal sealed class LoadTable : IDisposable
{
    private readonly string path;
    private readonly SepReader reader;
    private readonly int[] columns;
    private readonly int skipped;

    // Sep's own LineNumberFrom is one too high for the first row of a table that it reads without a header.
    private int line;
    private int nextLine = 1;

    public LoadTable(string path)
    {
        this.path = path;
        StreamReader text = InputFile.Open(path);
        try
        {
            // Sep finds the separator in the first line, which must therefore not be empty.
            while (text.Peek() is '\r' or '\n' && text.ReadLine() is not null)
            {
                skipped++;
            }

            reader = Sep.Auto.Reader(options => options with { HasHeader = false, Unescape = true, DisableColCountCheck = true }).From(text);
            Header = NextRow() ? ReadHeader() : throw new UsageException($"{path}: is empty; it needs a header, such as V,H,M.");
            columns = LoadColumns.Find(Header, Place);
        }
        catch (Exception error)
        {
            text.Dispose();
            ThrowIfUnreadable(error);
            throw;
        }
    }

    public string Path => path;

    public string[] Header { get; }

    /// <summary>A warning about the columns, or null.</summary>
    public string? Doubt => LoadColumns.Doubt(Header, columns) is string doubt ? $"{path}: {doubt}" : null;

    private char Separator => reader.Spec.Sep.Separator;

    private string Place => $"{path}: row {skipped + line}";

    /// <summary>Replaces the batch's rows with the next ones, of which there are none at the end of the file.</summary>
    public void Fill(LoadBatch batch)
    {
        batch.Clear();
        try
        {
            while (!batch.IsFull && NextRow())
            {
                AddRow(batch);
            }
        }
        catch (Exception error)
        {
            ThrowIfUnreadable(error);
            throw;
        }
    }

    public void Dispose() => reader.Dispose();

    /// <summary>Whether every opening quote starts a cell, and is closed.</summary>
    private static bool QuotesArePaired(ReadOnlySpan<char> row, char separator)
    {
        bool inside = false;
        for (int i = 0; i < row.Length; i++)
        {
            if (row[i] == '"' && (inside = !inside) && i > 0 && row[i - 1] != separator && row[i - 1] != '"')
            {
                return false;
            }
        }

        return !inside;
    }

    /// <summary>Two ditto marks in a column look like one quoted cell, across lines that are each a whole row.</summary>
    private bool HoldsWholeRows(SepReader.Row row)
    {
        foreach (ReadOnlySpan<char> text in row.Span.EnumerateLines())
        {
            if (text.Count(Separator) < row.ColCount - 1 && !text.IsWhiteSpace())
            {
                return false;
            }
        }

        return true;
    }

    private void ThrowIfUnreadable(Exception error)
    {
        if (error is DecoderFallbackException)
        {
            throw InputFile.NotText(path, error);
        }

        if (error is NotSupportedException)
        {
            throw new UsageException($"{path}: has a row of over 16 million characters, perhaps from a quote left open.", error);
        }
    }

    /// <summary>Moves to the next row that is not blank.</summary>
    private bool NextRow()
    {
        while (reader.MoveNext())
        {
            SepReader.Row row = reader.Current;
            (line, nextLine) = (nextLine, row.LineNumberToExcl);

            // A stray quote, as in 12" pile, would otherwise swallow the load cases that follow it.
            if (row.Span.ContainsAny('\n', '\r') && (!QuotesArePaired(row.Span, Separator) || HoldsWholeRows(row)))
            {
                throw new UsageException($"{Place}: has a stray quote. Put the whole cell in quotes, and double those inside it.");
            }

            for (int column = 0; column < row.ColCount; column++)
            {
                if (!row[column].Span.IsWhiteSpace())
                {
                    return true;
                }
            }
        }

        return false;
    }

    private string[] ReadHeader()
    {
        SepReader.Row row = reader.Current;
        string[] names = new string[row.ColCount];
        for (int column = 0; column < names.Length; column++)
        {
            names[column] = row[column].Span.Contains('\0') ? throw InputFile.NotText(path) : row[column].Span.Trim().ToString();
        }

        return names;
    }

    private void AddRow(LoadBatch batch)
    {
        SepReader.Row row = reader.Current;
        if (row.ColCount != Header.Length)
        {
            throw new UsageException(
                $"{Place}: has {row.ColCount} cells, but must have the header's {Header.Length}. "
                + "Numbers need a decimal point, and text that holds the separator needs quotes.");
        }

        for (int column = 0; column < Header.Length; column++)
        {
            batch.AddCell(row[column].Span);
        }

        batch.Loads.Add(new(Number(row, columns[0]), Number(row, columns[1]), Number(row, columns[2])));
    }

    private double Number(SepReader.Row row, int column)
    {
        double value = 0;
        if (column < 0 || NumberText.TryParse(row[column].Span, out value))
        {
            return value;
        }

        ReadOnlySpan<char> cell = row[column].Span;
        string given = cell.IsWhiteSpace() ? "is empty" : $"is '{cell[..Math.Min(cell.Length, 40)]}'";
        throw new UsageException($"{Place}, column {Header[column]}: must be a finite number, such as -12.5 or 1e3, but {given}.");
    }
}
