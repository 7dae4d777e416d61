using System.Text;
using FastEnvelope.Cli.Files;
using nietras.SeparatedValues;

namespace FastEnvelope.Cli.Loads;

/// <summary>The rows of delimited text. The header is the first row that names a load, and it shows the separator.</summary>
internal sealed class CsvRows : IRowSource
{
    public const int MostTitleRows = 100;

    private static readonly char[] Separators = ['\t', ';', ',', '|'];

    private readonly string name;
    private readonly SepReader reader;
    private readonly int skipped;
    private readonly char separator;

    // Sep's own LineNumberFrom is one too high for the first row of a table that it reads without a header.
    private int nextLine = 1;

    public CsvRows(InputFile file, Encoding? encoding, Func<string, bool> namesLoad)
    {
        name = file.Name;
        BoundedReader text = new(file, file.OpenText(encoding));
        string[] lines = text.FirstLines(MostTitleRows);
        string[] Cells(string line, char by) => Array.ConvertAll(line.Split(by), cell => cell.Trim().Trim('"'));
        int Loads(string line, char by) => Cells(line, by).Count(namesLoad);
        skipped = Array.FindIndex(
            lines, line => !line.TrimStart().StartsWith('#') && Array.Exists(Separators, by => Loads(line, by) > 0));

        // If no row names a load, the error should speak of the one above the first numbers, and not of a title.
        int numbers = Array.FindIndex(lines, line => line.Split(Separators).Any(cell => NumberText.TryParse(cell, out _)));
        skipped = skipped >= 0
            ? skipped
            : Math.Max(numbers - 1, Array.FindIndex(lines, line => !string.IsNullOrWhiteSpace(line)));
        skipped = Math.Max(skipped, 0);
        string header = lines.ElementAtOrDefault(skipped) ?? "";

        // One column has no separator, and its commas are decimal ones.
        separator = Separators.MaxBy(by => (Loads(header, by), header.Count(by)));
        text.SkipLines(skipped);
        reader = Sep.New(separator)
            .Reader(options => options with { HasHeader = false, Unescape = true, DisableColCountCheck = true }).From(text);
    }

    public int Line { get; private set; }

    public int Count { get; private set; }

    public bool MayGroupWithPoints => separator == ';';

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
