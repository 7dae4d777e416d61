using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Launch;

/// <summary>Doubles in the memory of whatever runs the kernel. A GPU has no spans.</summary>
internal interface IBuffer
{
    double Read(int index);

    void Write(int index, double value);

    /// <summary>A hint that a value will soon be read. The index may lie past the end.</summary>
    void Prefetch(int index);
}

/// <summary>Pinned memory of this process.</summary>
internal readonly unsafe struct HostBuffer(double* start) : IBuffer
{
    public readonly double* Start = start;

    [MethodImpl(Jit.Inline)]
    public double Read(int index) => Start[index];

    [MethodImpl(Jit.Inline)]
    public void Write(int index, double value) => Start[index] = value;

    [MethodImpl(Jit.Inline)]
    public void Prefetch(int index)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Start + index);
        }
    }
}

/// <summary>An array, for the host's own reading and writing.</summary>
internal readonly struct ArrayBuffer(double[] values) : IBuffer
{
    public double Read(int index) => values[index];

    public void Write(int index, double value) => values[index] = value;

    public void Prefetch(int index)
    {
    }
}

/// <summary>A kernel's memory: a table that all items share, and a row for each item in each of the others.</summary>
internal struct Buffers<TBuffer>
    where TBuffer : struct, IBuffer
{
    public TBuffer Table;
    public TBuffer Input;
    public TBuffer Extra;
    public TBuffer Output;
}
