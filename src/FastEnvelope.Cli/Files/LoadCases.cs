using FastEnvelope.Cli.Tables;

namespace FastEnvelope.Cli.Files;

/// <summary>A table's load cases, a batch at a time, each split into its scaled and its held part.</summary>
internal sealed class LoadCases : IDisposable
{
    private readonly LoadTable table;
    private readonly HashSet<Axis> heldAxes;
    private readonly LoadBatch batch = new();
    private Load[] scaled = [];
    private Load[] held = [];

    /// <summary>Reads the first batch, so that most faults are found before anything is written.</summary>
    public LoadCases(LoadTable table, HashSet<Axis> heldAxes, TextWriter warnings)
    {
        (this.table, this.heldAxes) = (table, heldAxes);
        try
        {
            if (!MoveNext())
            {
                throw new UsageException($"{table.Path}: has no load cases; at least one row must follow the header.");
            }
        }
        catch
        {
            table.Dispose();
            throw;
        }

        if (table.Doubt is string doubt)
        {
            warnings.WriteLine($"fastenvelope: warning: {doubt}");
        }
    }

    public string[] Header => table.Header;

    public int Count => batch.Loads.Count;

    public IReadOnlyList<Load> Whole => batch.Loads;

    public ReadOnlySpan<Load> Scaled => scaled.AsSpan(0, Count);

    public ReadOnlySpan<Load> Held => held.AsSpan(0, Count);

    public bool MoveNext()
    {
        table.Fill(batch);
        if (scaled.Length < Count)
        {
            (scaled, held) = (new Load[Count], new Load[Count]);
        }

        (bool v, bool h, bool m) = (heldAxes.Contains(Axis.V), heldAxes.Contains(Axis.H), heldAxes.Contains(Axis.M));
        for (int row = 0; row < Count; row++)
        {
            Load load = batch.Loads[row];
            held[row] = new(v ? load.V : 0, h ? load.H : 0, m ? load.M : 0);
            scaled[row] = new(v ? 0 : load.V, h ? 0 : load.H, m ? 0 : load.M);
        }

        return Count > 0;
    }

    /// <summary>Starts a row of results with the row as it was given.</summary>
    public TableWriter Echo(TableWriter output, int row)
    {
        for (int column = 0; column < Header.Length; column++)
        {
            output.Add(batch.Cell((row * Header.Length) + column));
        }

        return output;
    }

    public void Dispose() => table.Dispose();
}
