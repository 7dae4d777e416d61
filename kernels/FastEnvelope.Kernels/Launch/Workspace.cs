using System.Buffers;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Launch;

/// <summary>Numbers that stay where their passes run. They start undefined. It is for one caller at a time.</summary>
internal abstract class Workspace : IDisposable
{
    /// <summary>The doubles in the widest vector. Vectors start at multiples of it.</summary>
    public const int Widest = 8;

    /// <summary>The doubles in one of its own vectors.</summary>
    public abstract int Lanes { get; }

    public static int Padded(int count) => (count + Widest - 1) & -Widest;

    public abstract void Write(int at, ReadOnlySpan<double> values);

    public abstract void Read(int at, Span<double> values);

    public abstract void Run<TPass>(in TPass pass, int items)
        where TPass : unmanaged, IPass;

    public abstract void Dispose();
}

/// <summary>Runs passes on the calling thread, in vectors of one width. Other threads have workspaces of their own.</summary>
internal sealed unsafe class CpuWorkspace<T> : Workspace
    where T : unmanaged, ILane<T>
{
    private readonly double[] rented;
    private readonly int[] table;
    private readonly double* numbers;
    private readonly int length;
    private MemoryHandle pin;

    public CpuWorkspace(int length, int[] table)
    {
        // Fresh pages from the system would cost a small search as much as its arithmetic.
        (this.length, this.table, rented) = (length, table, ArrayPool<double>.Shared.Rent(length + Widest));
        pin = rented.AsMemory().Pin();
        numbers = (double*)(((nint)pin.Pointer + (Widest * sizeof(double)) - 1) & -(Widest * sizeof(double)));
    }

    public override int Lanes => T.Count;

    public override void Write(int at, ReadOnlySpan<double> values) => values.CopyTo(new Span<double>(numbers, length)[at..]);

    public override void Read(int at, Span<double> values) =>
        new Span<double>(numbers, length).Slice(at, values.Length).CopyTo(values);

    public override void Run<TPass>(in TPass pass, int items)
    {
        TPass copy = pass;
        fixed (int* offsets = table)
        {
            for (int item = 0; item < items; item++)
            {
                copy.Run<T, HostMemory<T>>(new(numbers, offsets), item);
            }
        }
    }

    public override void Dispose()
    {
        pin.Dispose();
        ArrayPool<double>.Shared.Return(rented);
    }
}
