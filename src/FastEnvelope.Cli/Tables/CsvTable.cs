using System.Buffers;
using System.Globalization;
using System.Text;

namespace FastEnvelope.Cli.Tables;

/// <summary>The one dialect that the tool writes: commas, quotes where needed, and numbers that round-trip.</summary>
internal sealed class CsvTable : TableWriter
{
    private const int PartRows = 2048;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n");

    private readonly TextWriter output;
    private readonly List<CsvTable> parts = [];

    public CsvTable(TextWriter output, IReadOnlyList<string> header)
        : base(header)
    {
        this.output = output;
        foreach (string name in header)
        {
            Add(name);
        }
    }

    /// <summary>A part of a table, which has no header of its own.</summary>
    private CsvTable(CsvTable whole, StringWriter text)
        : base(whole.Header) => (output, LastCell) = (text, whole.LastCell);

    /// <summary>Printing numbers takes longer than solving for them, so the threads share it.</summary>
    public override void AddRows(int count, int threads, Action<TableWriter, int> fill)
    {
        if (threads == 1 || count < 2 * PartRows)
        {
            base.AddRows(count, threads, fill);
            return;
        }

        int needed = (count + PartRows - 1) / PartRows;
        while (parts.Count < needed)
        {
            parts.Add(new(this, new(CultureInfo.InvariantCulture)));
        }

        Parallel.For(0, needed, new() { MaxDegreeOfParallelism = threads }, part =>
        {
            for (int row = part * PartRows; row < Math.Min((part + 1) * PartRows, count); row++)
            {
                fill(parts[part], row);
            }
        });
        foreach (StringBuilder text in parts.Select(part => ((StringWriter)part.output).GetStringBuilder()))
        {
            // With room to spare it stays in one piece, and clearing it allocates nothing.
            output.Write(text);
            int room = text.Length;
            text.Clear().EnsureCapacity(text.Capacity < room * 1.1 ? room * 5 / 4 : 0);
        }
    }

    protected override void Write(int column, ReadOnlySpan<char> text)
    {
        Separate(column);

        // A spreadsheet would run such a cell as a formula. The apostrophe is its own mark for text.
        bool guard = text.TrimStart() is ['=' or '+' or '-' or '@', _, ..] && !NumberText.TryParse(text, out _);
        if (guard || text.ContainsAny(NeedQuotes))
        {
            output.Write($"\"{(guard ? "'" : "")}{text.ToString().Replace("\"", "\"\"", StringComparison.Ordinal)}\"");
        }
        else
        {
            output.Write(text);
        }
    }

    protected override void Write(int column, double number)
    {
        Separate(column);
        Span<char> digits = stackalloc char[32];
        output.Write(NumberText.Format(number, digits));
    }

    protected override void EndRow() => output.WriteLine();

    private void Separate(int column)
    {
        if (column > 0)
        {
            output.Write(',');
        }
    }
}
