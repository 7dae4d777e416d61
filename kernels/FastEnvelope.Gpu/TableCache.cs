using ILGPU;
using ILGPU.Runtime;

namespace FastEnvelope.Gpu;

/// <summary>Keeps the most recently used tables on the device.</summary>
internal sealed class TableCache(Accelerator accelerator) : IDisposable
{
    private const int Kept = 16;

    private readonly List<(double[] Table, MemoryBuffer1D<double, Stride1D.Dense> Copy)> recent = [];

    public int Uploads { get; private set; }

    public ArrayView<double> ViewOf(double[] table)
    {
        int at = recent.FindIndex(entry => entry.Table == table);
        if (at < 0)
        {
            recent.Add((table, accelerator.Allocate1D(table)));
            Uploads++;
        }
        else
        {
            recent.Add(recent[at]);
            recent.RemoveAt(at);
        }

        return recent[^1].Copy.View;
    }

    /// <summary>Only when no job is running, since one may be using the oldest.</summary>
    public void Trim() => Drop(recent.Count - Kept);

    public void Dispose() => Drop(recent.Count);

    private void Drop(int count)
    {
        for (; count > 0; count--)
        {
            recent[0].Copy.Dispose();
            recent.RemoveAt(0);
        }
    }
}
