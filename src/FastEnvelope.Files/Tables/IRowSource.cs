namespace FastEnvelope.Files;

/// <summary>The rows of a table, from its header on.</summary>
internal interface IRowSource : IDisposable
{
    /// <summary>The cells of each row above the header.</summary>
    IReadOnlyList<string[]> Titles { get; }

    /// <summary>The present row's number, as an editor or a spreadsheet shows it.</summary>
    int Line { get; }

    int Count { get; }

    /// <summary>What parts the cells, which hints at the file's locale. It is a space where no character does.</summary>
    char Separator { get; }

    /// <summary>Whether a spreadsheet would not show the present row.</summary>
    bool IsHidden => false;

    ReadOnlySpan<char> this[int column] { get; }

    /// <summary>A workbook's numeric cell, or NaN for text, which must be parsed.</summary>
    double NumberAt(int column) => double.NaN;

    bool IsColumnHidden(int column) => false;

    bool MoveNext();
}
