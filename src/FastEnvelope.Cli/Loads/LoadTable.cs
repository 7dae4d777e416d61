using System.Runtime.InteropServices;
using FastEnvelope.Cli.Files;

namespace FastEnvelope.Cli.Loads;

/// <summary>Reads a table of load cases from text or a workbook, a batch at a time, and says what it did with the rest.</summary>
internal sealed class LoadTable : IDisposable
{
    private const int MostColumns = 2000;

    private readonly InputFile file;
    private readonly Session session;
    private readonly LoadScheme scheme;
    private readonly IRowSource rows;
    private readonly CaseRows cases;
    private readonly ColumnUnits units;
    private readonly NumberReader reader;
    private readonly int[] numeric;
    private readonly int[] slots;
    private readonly List<double> numbers = [];
    private readonly List<double[]> rowFactors = [];
    private readonly RowList summaries = new();
    private readonly HashSet<int> summaryRows = [];
    private readonly RowList hidden = new();
    private BlockUnits? first;
    private BlockUnits block = new([], []);
    private bool hasEnded;

    public LoadTable(string path, TableOptions options, Session session)
    {
        (file, this.session, scheme) = (new(path), session, options.Scheme);
        try
        {
            rows = file.IsWorkbook
                ? new SheetRows(file, options.Sheet, options.NamesLoad, session)
                : TextRows.Open(file, options.Encoding, options.NamesLoad);
            Header = !rows.MoveNext() || Enumerable.Range(0, rows.Count).All(column => rows[column].IsWhiteSpace())
                ? throw new UsageException(
                $"{Name}: is empty; it needs a header, such as {(scheme.IsLoads ? "V,H,M" : "depth,su")}.")
                : rows.Count > MostColumns
                ? throw new UsageException($"{Name}: has {rows.Count} columns; the limit is {MostColumns}.")
                : [.. Enumerable.Range(0, rows.Count).Select(column => rows[column].Trim().ToString())];
            Columns = new(Header, options, Place(rows.Line));
            numeric = [.. Enumerable.Range(0, Header.Length)
                .Where(column => Columns.Indices.Contains(column) || options.HoldsNumbers(Header[column]))];
            cases = new(rows, Name, Header, numeric, options);
        }
        catch
        {
            file.Dispose();
            throw;
        }

        slots = [.. Enumerable.Range(0, Header.Length).Select(column => Array.IndexOf(numeric, column))];
        (units, reader, Batch) =
            (new(Header, Columns, numeric, options), new(options.DecimalMark, rows.Separator), new(Header.Length));
    }

    public string Name => file.Name;

    public string[] Header { get; }

    /// <summary>
    /// The header for results. A column that was converted keeps its own numbers there, so it must show their unit.
    /// </summary>
    public string[] HeaderWithUnits => first is not var (given, factors) || factors.All(factor => factor == 1)
        ? Header
        : [.. Header.Select((heading, column) =>
            slots[column] < 0 || Heading.Of(heading).Unit == given[column] ? heading : $"{heading} [{given[column]}]")];

    public LoadColumns Columns { get; }

    public LoadBatch Batch { get; }

    public double ShareRead => file.ShareRead;

    /// <summary>A cell of the batch in its heading's unit, or null if its column does not hold numbers.</summary>
    public double? Given(int row, int column) =>
        column >= 0 && slots[column] >= 0 ? numbers[(row * numeric.Length) + slots[column]] : null;

    /// <summary>The same in the problem's units.</summary>
    public double? Number(int row, int column) =>
        column >= 0 && slots[column] is int slot and >= 0 ? numbers[(row * numeric.Length) + slot] * first!.Factors[slot] : null;

    /// <summary>Whether a row of the batch is named as a total or an envelope of others.</summary>
    public bool IsSummary(int row) => summaryRows.Contains(row);

    public string Place(int line) => $"{Name}: row {line}";

    /// <summary>Replaces the batch's rows with the next ones, of which there are none at the end of the file.</summary>
    public void Fill()
    {
        Batch.Clear();
        numbers.Clear();
        rowFactors.Clear();
        summaryRows.Clear();
        bool wasOpen = !hasEnded;
        while (!Batch.IsFull && !(hasEnded = hasEnded || !cases.MoveNext()))
        {
            AddRow();
        }

        Span<double> values = CollectionsMarshal.AsSpan(numbers);
        for (int row = 0, at = 0; row < Batch.Lines.Count; row++)
        {
            for (int slot = 0; slot < numeric.Length; slot++, at++)
            {
                if (double.IsNaN(values[at]) && reader.Read(Batch.Cell(row, numeric[slot]), out values[at]) is string fault)
                {
                    throw new UsageException($"{Place(Batch.Lines[row])}, column {Header[numeric[slot]]}: {fault}");
                }

                values[at] *= rowFactors[row] == first?.Factors ? 1 : rowFactors[row][slot] / first!.Factors[slot];
            }
        }

        if (hasEnded && wasOpen && first is not null)
        {
            Tell();
        }
    }

    public void Dispose()
    {
        rows.Dispose();
        file.Dispose();
    }

    private void AddRow()
    {
        if (block.Units != cases.Stated.Units)
        {
            block = new(cases.Stated.Units, units.FactorsFor(cases.Stated.Units, Place(cases.Stated.Line)));
            if (first is null && Columns.Doubt(cases.Stated.Units) is string doubt)
            {
                session.Warn($"{Name}: {doubt}");
            }

            if (first is null && Header is [.., ""] && cases.SourceOf(Header.Length - 1) is var last && last < rows.Count
                && rows is not SheetRows && CellText.IsNumber(rows[last]))
            {
                session.Warn(
                    $"{Place(rows.Line)}: has a number under no heading. Check that a separator has not pushed its cells along.");
            }

            first ??= block;
        }

        rowFactors.Add(block.Factors);
        bool isSummary = false;
        for (int column = 0; column < Header.Length; column++)
        {
            int source = cases.SourceOf(column);
            double number = slots[column] >= 0 && source < rows.Count ? rows.NumberAt(source) : double.NaN;
            ReadOnlySpan<char> text = double.IsNaN(number) && source < rows.Count ? rows[source] : [];
            Batch.Add(text);
            if (slots[column] >= 0)
            {
                numbers.Add(double.IsNaN(number) ? reader.Observe(text) : reader.Observe(number));
            }
            else
            {
                reader.ObserveOther(text);
                if (!isSummary && (isSummary = CellText.IsSummary(text)))
                {
                    summaryRows.Add(Batch.Lines.Count);
                    summaries.Add(rows.Line, text.Trim().ToString());
                }
            }
        }

        Batch.Lines.Add(rows.Line);
        if (rows.IsHidden)
        {
            hidden.Add(rows.Line);
        }
    }

    private void Tell()
    {
        if (!cases.Skipped.IsEmpty)
        {
            session.Note($"{Name}: skipped {cases.Skipped}, as no {scheme.Rows}.");
        }

        units.Tell(session, Name, cases.Stated);
        string[] unseen = [.. numeric.Where(rows.IsColumnHidden).Select(column => Header[column])];
        string?[] warnings =
        [
            summaries.IsEmpty ? null
                : $"what looks like a total or an envelope of other rows is solved as a load case: {summaries}.",
            hidden.IsEmpty ? null : $"hidden rows are read like the others: {hidden}. Delete any that should not count.",
            unseen.Length == 0 ? null : $"hidden columns are read like the others: {string.Join(", ", unseen)}.",
            reader.Doubt,
            file.GuessedCodePage ? "is not UTF-8, and is read as Windows-1252. If names come out wrong, give --encoding." : null,
        ];
        warnings.OfType<string>().ToList().ForEach(warning => session.Warn($"{Name}: {warning}"));
    }

    /// <summary>The unit of each column in some rows, and the factor that converts each numeric one.</summary>
    private sealed record BlockUnits(string[] Units, double[] Factors);
}
