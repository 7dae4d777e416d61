using nietras.SeparatedValues;

namespace FastEnvelope.Files;

/// <summary>The rows of text whose cells are parted by one character.</summary>
/// <param name="name">The file.</param>
/// <param name="text">From the header on.</param>
/// <param name="separator">That character.</param>
/// <param name="titles">The rows above the header.</param>
internal sealed class CsvRows(string name, TextReader text, char separator, string[][] titles) : IRowSource
{
    private readonly int skipped = titles.Length;

    private readonly SepReader reader = Sep.New(separator)
        .Reader(options => options with { HasHeader = false, Unescape = true, DisableColCountCheck = true }).From(text);

    // Sep's own LineNumberFrom is one too high for the first row of a table that it reads without a header.
    private int nextLine = 1;

    public IReadOnlyList<string[]> Titles => titles;

    public int Line { get; private set; }

    public int Count { get; private set; }

    public char Separator => separator;

    public ReadOnlySpan<char> this[int column] => reader.Current[column].Span;

    public bool MoveNext()
    {
        try
        {
            if (!reader.MoveNext())
            {
                return false;
            }
        }
        catch (NotSupportedException error)
        {
            throw new UsageException(
                $"{name}: row {skipped + nextLine}: has over 16 million characters, perhaps from a quote left open.", error);
        }

        SepReader.Row row = reader.Current;
        (Line, nextLine, Count) = (skipped + nextLine, row.LineNumberToExcl, row.ColCount);

        // A stray quote, as in 12" pile, would otherwise swallow the load cases that follow it.
        return !row.Span.ContainsAny('\n', '\r') || (QuotesArePaired(row.Span) && !HoldsWholeRows(row.Span))
            ? true
            : throw new UsageException(
                $"{name}: row {Line}: has a stray quote. Put the whole cell in quotes, and double those inside it.");
    }

    public void Dispose() => reader.Dispose();

    /// <summary>Whether every opening quote starts a cell, and is closed.</summary>
    private bool QuotesArePaired(ReadOnlySpan<char> row)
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
    private bool HoldsWholeRows(ReadOnlySpan<char> row)
    {
        foreach (ReadOnlySpan<char> text in row.EnumerateLines())
        {
            if (text.Count(separator) < Count - 1 && !text.IsWhiteSpace())
            {
                return false;
            }
        }

        return true;
    }
}
