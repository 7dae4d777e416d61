namespace FastEnvelope.Cli.Loads;

/// <summary>The rows of a table, from its header on.</summary>
internal interface IRowSource : IDisposable
{
    /// <summary>The present row's number, as an editor or a spreadsheet shows it.</summary>
    int Line { get; }

    int Count { get; }

    /// <summary>Whether the file comes from a locale that may group thousands with a point.</summary>
    bool MayGroupWithPoints { get; }

    ReadOnlySpan<char> this[int column] { get; }

    bool MoveNext();
}
