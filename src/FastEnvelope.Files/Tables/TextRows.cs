namespace FastEnvelope.Files;

/// <summary>Opens a table that is text. Its header shows whether a character or spaces part the cells.</summary>
internal static class TextRows
{
    // A single column has no separator. Tabs come first, so that its commas are taken as decimal ones.
    private static readonly char[] Separators = ['\t', ';', ',', '|'];

    public static IRowSource Open(InputFile file, TableLayout layout)
    {
        Func<string, bool> namesLoad = layout.NamesColumn;
        BoundedReader text = new(file, file.OpenText(layout.Encoding));
        string[] lines = text.FirstLines(HeaderSearch.Depth);
        ExchangeFormats.Refuse(file.Name, lines);
        (char separator, HeaderSearch header) = Separators
            .Where(by => by == Separators[0] || Array.Exists(lines, line => line.Contains(by, StringComparison.Ordinal)))
            .Select(by => (by, Found: HeaderSearch.In(Split(lines, by), namesLoad)))
            .MaxBy(choice => (choice.Found.IsConfirmed, choice.Found.Loads, choice.Found.Cells));
        if (header.Cells < 2 || !header.IsConfirmed)
        {
            AlignedColumns?[] layouts = new AlignedColumns?[lines.Length];
            AlignedColumns Layout(int row) => layouts[row] ??= new(lines[row], namesLoad);
            HeaderSearch aligned = HeaderSearch.In(
                [.. lines.Select((line, row) => line.Contains('\t', StringComparison.Ordinal) ? [line] : Layout(row).Headings)],
                namesLoad, (above, row) => Layout(above).CellsOf(lines[row]));
            if (aligned.Cells > 1 && (aligned.IsConfirmed ? !header.IsConfirmed || aligned.Loads > header.Loads
                : header is { Cells: < 2, Loads: 0 }))
            {
                text.SkipLines(aligned.Row);
                return new AlignedRows(
                    text, Layout(aligned.Row), Array.ConvertAll(lines[..aligned.Row], Layout(aligned.Row).CellsOf));
            }
        }

        text.SkipLines(header.Row);
        return new CsvRows(file.Name, text, separator, Split(lines[..header.Row], separator));
    }

    /// <summary>Parts lines at each separator outside quotes.</summary>
    private static string[][] Split(string[] lines, char separator) => Array.ConvertAll(lines, line =>
    {
        List<string> cells = [];
        bool pairs = line.Count('"') % 2 == 0;
        for ((int at, int start, bool quoted) = (0, 0, false); at <= line.Length; at++)
        {
            quoted ^= pairs && at < line.Length && line[at] == '"';
            if (at == line.Length || (line[at] == separator && !quoted))
            {
                cells.Add(line[start..at].Trim().Trim('"'));
                start = at + 1;
            }
        }

        return cells.ToArray();
    });
}
