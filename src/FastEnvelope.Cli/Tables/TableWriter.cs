namespace FastEnvelope.Cli.Tables;

/// <summary>Rows of results, a cell at a time. A row ends when it has as many cells as the header.</summary>
internal abstract class TableWriter(IReadOnlyList<string> header)
{
    private int column;

    /// <summary>Text that fills the last column of every row, or null.</summary>
    public string? LastCell { get; set; }

    protected IReadOnlyList<string> Header { get; } = header;

    /// <summary>The column that says a problem's units, if it states them.</summary>
    public static string[] UnitsHeading(UnitSystem? units) => units is null ? [] : ["units"];

    /// <summary>
    /// A header of the user's columns and then the results. A user's own "factor" must not be read as the result.
    /// </summary>
    public static string[] Join(string[] given, params string[] results) =>
    [
        .. given.Select(name =>
        {
            if (results.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                do
                {
                    name = $"input_{name}";
                }
                while (given.Contains(name));
            }

            return name;
        }),
        .. results,
    ];

    public TableWriter Add(ReadOnlySpan<char> text)
    {
        Write(column, text);
        return Advance();
    }

    /// <summary>Null leaves the cell empty.</summary>
    public TableWriter Add(double? number)
    {
        if (number is double value)
        {
            Write(column, value);
        }
        else
        {
            Write(column, "");
        }

        return Advance();
    }

    /// <summary>Starts a row of results with a row of the table of loads, as it was given.</summary>
    public TableWriter Echo(LoadCases cases, int row)
    {
        LoadTable table = cases.Table;
        for (int column = 0; column < table.Header.Length; column++)
        {
            _ = table.Given(row, column) is double number ? Add(number) : Add(table.Batch.Cell(row, column));
        }

        return this;
    }

    public TableWriter Add(Load load) => Add(load.V).Add(load.H).Add(load.M);

    public TableWriter Add(Velocity velocity) => Add(velocity.W).Add(velocity.U).Add(velocity.Omega);

    /// <summary>Writes some rows in order. It may fill them on several threads.</summary>
    public virtual void AddRows(int count, int threads, Action<TableWriter, int> fill)
    {
        for (int row = 0; row < count; row++)
        {
            fill(this, row);
        }
    }

    /// <summary>Writes whatever follows the last row.</summary>
    public virtual void Finish()
    {
    }

    protected abstract void Write(int column, ReadOnlySpan<char> text);

    protected abstract void Write(int column, double number);

    protected abstract void EndRow();

    private TableWriter Advance()
    {
        if (++column == Header.Count - 1 && LastCell is not null)
        {
            Write(column++, LastCell);
        }

        if (column == Header.Count)
        {
            column = 0;
            EndRow();
        }

        return this;
    }
}
