namespace FastEnvelope.Files;

/// <summary>What the readers have to say of one problem and its tables, and how strict they are to be.</summary>
/// <param name="note">Takes each note on how something was read.</param>
/// <param name="warn">Takes each warning.</param>
internal sealed class Remarks(Action<string> note, Action<string> warn)
{
    /// <summary>Whether a pass may rest on what is read. Input that could change it is then used or refused.</summary>
    public bool GivesVerdict { get; set; }

    /// <summary>Whether the foundation may grow, so that no depth is too great to matter.</summary>
    public bool SizeVaries { get; set; }

    /// <summary>The warnings that would have been errors beside a verdict.</summary>
    public List<string> Doubts { get; } = [];

    /// <summary>The files of soil that have been read, which no output may replace.</summary>
    public List<string> SoilTables { get; } = [];

    /// <summary>The headings of the columns of strength that call themselves a low estimate.</summary>
    public List<string> LowEstimates { get; } = [];

    /// <summary>The units that the problem's tables have stated so far.</summary>
    public UnitLedger Units { get; set; } = new();

    public void Note(string text) => note(text);

    public void Warn(string text) => warn(text);

    /// <summary>Warns of a guess that could change a verdict, or refuses it if there is to be one.</summary>
    public void Doubt(string text)
    {
        if (GivesVerdict)
        {
            throw new UsageException($"{text} No verdict is given until this is settled.");
        }

        Doubts.Add(text);
        warn(text);
    }
}
