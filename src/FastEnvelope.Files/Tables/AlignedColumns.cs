using System.Text.RegularExpressions;

namespace FastEnvelope.Files;

/// <summary>The columns of a table that is set out with spaces. A heading or a name may have single spaces within it.</summary>
internal sealed partial class AlignedColumns
{
    private readonly (int Start, int End)[] places;
    private readonly bool isPadded;

    public AlignedColumns(string header, Func<string, bool> namesLoad)
    {
        // A comment mark before the headings is no column.
        header = header.TrimStart() is ['#' or '%', ' ', not ' ', ..]
            ? header.Remove(header.IndexOfAny(['#', '%']), 1).Insert(0, " ")
            : header;
        isPadded = header.Trim().Contains("  ", StringComparison.Ordinal);
        (int Start, int End)[] phrases = [.. Phrase().Matches(header).Select(Extent)];
        List<(int Start, int End)> words = [];
        foreach (Match word in Word().Matches(header))
        {
            bool isUnit = words.Count > 0 && word.Index - words[^1].End == 1
                && (word.Value[0] is '[' or '(' || (word.Length > 1 && Unit.Parse(word.Value) is not null));
            (int start, int end) = isUnit ? (words[^1].Start, Extent(word).End) : Extent(word);
            words.RemoveRange(words.Count - (isUnit ? 1 : 0), isUnit ? 1 : 0);
            words.Add((start, end));
        }

        int Loads(IEnumerable<(int Start, int End)> cells) => cells.Count(cell => namesLoad(header[cell.Start..cell.End]));
        places = isPadded && Loads(phrases) >= Loads(words) ? phrases : [.. words];
        Headings = Array.ConvertAll(places, place => header[place.Start..place.End]);
    }

    public string[] Headings { get; }

    /// <summary>
    /// A row's cells. Counting words would slide the numbers along when a name has a space or a cell is blank, so in a padded
    /// table a row that does not part cleanly is read by where its words stand.
    /// </summary>
    public string[] CellsOf(string line)
    {
        MatchCollection words = Word().Matches(line);
        string[] phrases = [.. Phrase().Matches(line).Select(phrase => phrase.Value.Trim('"'))];
        bool allNumbers = words.Count == places.Length && words.All(word => CellText.IsNumber(word.ValueSpan));
        if (!isPadded || (allNumbers && phrases.Length < places.Length) || (phrases.Length == 1 && words.Count == places.Length))
        {
            return words.Count > places.Length ? Named(line, words) : [.. words.Select(word => word.Value.Trim('"'))];
        }

        if (phrases.Length >= places.Length || (phrases.Length == 1 && !words.Any(word => CellText.IsNumber(word.ValueSpan))
            && words[0].Index < places[0].End))
        {
            return phrases;
        }

        string[] cells = [.. places.Select(_ => "")];
        foreach ((int start, int end) in words.Select(Extent))
        {
            int column = Enumerable.Range(0, places.Length)
                .MaxBy(at => Math.Min(end, places[at].End) - Math.Max(start, places[at].Start));

            // Two numbers under one heading must not read as one with its thousands grouped.
            cells[column] += (cells[column].Length == 0 ? "" : CellText.IsNumber(cells[column]) ? " | " : " ") + line[start..end];
        }

        return cells;
    }

    private static (int Start, int End) Extent(Match match) => (match.Index, match.Index + match.Length);

    /// <summary>Joins neighbouring words that are no numbers, as in the name "storm reversed".</summary>
    private static string[] Named(string line, MatchCollection words)
    {
        List<(int Start, int End, bool IsText)> cells = [];
        foreach (Match word in words)
        {
            bool joins = !CellText.IsNumber(word.ValueSpan) && cells is [.., { IsText: true }];
            int start = joins ? cells[^1].Start : word.Index;
            cells.RemoveRange(cells.Count - (joins ? 1 : 0), joins ? 1 : 0);
            cells.Add((start, Extent(word).End, !CellText.IsNumber(word.ValueSpan)));
        }

        return [.. cells.Select(cell => line[cell.Start..cell.End].Trim('"'))];
    }

    [GeneratedRegex("""
        "[^"]*"|\[[^\]]*\]|\([^)]*\)(?!\S)|\S+
        """)]
    private static partial Regex Word();

    [GeneratedRegex(@"\S+( \S+)*")]
    private static partial Regex Phrase();
}
