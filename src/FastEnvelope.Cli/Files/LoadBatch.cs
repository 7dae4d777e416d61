using System.Runtime.InteropServices;

namespace FastEnvelope.Cli.Files;

/// <summary>Some rows of a load table: their loads, and the text of every cell, which passes through to the results.</summary>
internal sealed class LoadBatch
{
    private readonly List<char> text = [];
    private readonly List<int> cellStarts = [0];

    public List<Load> Loads { get; } = [];

    public bool IsFull => Loads.Count >= 1 << 15 || text.Count >= 1 << 23;

    /// <summary>Cells are numbered row by row.</summary>
    public ReadOnlySpan<char> Cell(int index) => CollectionsMarshal.AsSpan(text)[cellStarts[index]..cellStarts[index + 1]];

    public void AddCell(ReadOnlySpan<char> cell)
    {
        text.AddRange(cell);
        cellStarts.Add(text.Count);
    }

    public void Clear()
    {
        text.Clear();
        cellStarts.RemoveRange(1, cellStarts.Count - 1);
        Loads.Clear();
    }
}
