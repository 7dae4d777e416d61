namespace FastEnvelope.Files;

/// <summary>The rows of text whose columns are set out with spaces.</summary>
internal sealed class AlignedRows(BoundedReader text, AlignedColumns columns, string[][] titles) : IRowSource
{
    private string[] cells = [];

    public IReadOnlyList<string[]> Titles => titles;

    public int Line { get; private set; } = titles.Length;

    public int Count => cells.Length;

    public char Separator => ' ';

    public ReadOnlySpan<char> this[int column] => cells[column];

    public bool MoveNext()
    {
        string? line = text.ReadLine();
        cells = line is null ? [] : ++Line == titles.Length + 1 ? columns.Headings : columns.CellsOf(line);
        return line is not null;
    }

    public void Dispose() => text.Dispose();
}
