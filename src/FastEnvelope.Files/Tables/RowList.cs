namespace FastEnvelope.Files;

/// <summary>The numbers of some rows, with the text of the first few, for a message.</summary>
internal sealed class RowList
{
    private const int MostQuoted = 6;
    private const int MostListed = 60;

    private readonly List<(int First, int Last, string Text)> runs = [];
    private long unlisted;

    public bool IsEmpty => runs.Count == 0;

    public static string Excerpt(IEnumerable<string> cells) =>
        string.Join(' ', cells.Where(cell => cell.Length > 0).Take(40)) is var text && text.Length > 40 ? text[..40] + "…" : text;

    /// <summary>Some headings, each in quotes.</summary>
    public static string Quoted(IEnumerable<string> headings) =>
        string.Join(", ", headings.Take(MostListed).Select(heading => $"'{Excerpt([heading])}'"));

    public void Add(int line, string text = "")
    {
        text = runs.Count < MostQuoted ? text : "";
        if (text.Length == 0 && runs is [.., { Text: "" } last] && last.Last == line - 1)
        {
            runs[^1] = last with { Last = line };
        }
        else if (runs.Count < MostListed)
        {
            runs.Add((line, line, text));
        }
        else
        {
            unlisted++;
        }
    }

    public override string ToString() => (runs is [var only] && only.First == only.Last ? "row " : "rows ")
        + string.Join(", ", runs.Select(run => run.First < run.Last ? $"{run.First} to {run.Last}"
            : run.Text.Length > 0 ? $"{run.First} ('{run.Text}')"
            : $"{run.First}"))
        + (unlisted > 0 ? $" and {unlisted} more" : "");
}
