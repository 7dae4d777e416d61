using System.Buffers;
using FastEnvelope.Cli.Files;

namespace FastEnvelope.Cli.Tables;

/// <summary>The one dialect that the tool writes: commas, quotes where needed, and numbers that round-trip.</summary>
internal sealed class CsvTable : TableWriter
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n");

    private readonly TextWriter output;

    public CsvTable(TextWriter output, IReadOnlyList<string> header)
        : base(header)
    {
        this.output = output;
        foreach (string name in header)
        {
            Add(name);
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
