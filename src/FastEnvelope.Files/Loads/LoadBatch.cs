using System.Runtime.InteropServices;

namespace FastEnvelope.Files;

/// <summary>
/// Some rows of a load table: the text of every cell, which passes through to the results, and each row's number.
/// </summary>
internal sealed class LoadBatch(int width)
{
    private readonly List<char> text = [];
    private readonly List<int> cellStarts = [0];

    public List<int> Lines { get; } = [];

    public bool IsFull => Lines.Count >= 1 << 14 || text.Count + cellStarts.Count >= 1 << 22;

    public ReadOnlySpan<char> Cell(int row, int column) =>
        CollectionsMarshal.AsSpan(text)[cellStarts[(row * width) + column]..cellStarts[(row * width) + column + 1]];

    /// <summary>Adds the next cell. A row is counted once its number is added to <see cref="Lines"/>.</summary>
    public void Add(ReadOnlySpan<char> cell)
    {
        text.AddRange(cell);
        cellStarts.Add(text.Count);
    }

    public void Clear()
    {
        text.Clear();
        cellStarts.RemoveRange(1, cellStarts.Count - 1);
        Lines.Clear();
    }
}
