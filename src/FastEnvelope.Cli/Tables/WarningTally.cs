namespace FastEnvelope.Cli.Tables;

/// <summary>Counts the warnings in a table of results, so that each is also said once on standard error.</summary>
internal sealed class WarningTally
{
    // A sweep's warnings can each quote their own row's numbers.
    private const int MostKinds = 20;

    private readonly List<(string Text, string First, long Count)> kinds = [];

    public void Add(string? warning, Func<int, string> label, int row)
    {
        for (int i = 0; warning is not null && i <= kinds.Count && i < MostKinds; i++)
        {
            if (i == kinds.Count)
            {
                kinds.Add((warning, label(row), 0));
            }

            if (kinds[i].Text == warning)
            {
                kinds[i] = kinds[i] with { Count = kinds[i].Count + 1 };
                return;
            }
        }
    }

    /// <summary>Gives an envelope's notes, less those that a warning repeats.</summary>
    public static void TellNotes(Session session, IEnumerable<string> notes, IEnumerable<string?> warnings) => notes
        .Where(note => !warnings.Any(warning => warning?.Contains(note, StringComparison.Ordinal) == true)).ToList()
        .ForEach(session.Note);

    public void Tell(Session session) => kinds.ForEach(
        kind => session.Warn($"{kind.First}{(kind.Count > 1 ? $" and {kind.Count - 1} more" : "")}: {kind.Text}"));
}
