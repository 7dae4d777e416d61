using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Algebra;

/// <summary>Aligned, cleared arrays of lanes, which are freed together.</summary>
internal sealed unsafe class LaneMemory<T> : IDisposable
    where T : unmanaged, ILane<T>
{
    private readonly List<nint> blocks = [];

    /// <summary>One lane of an array, as doubles that lie <c>T.Count</c> apart.</summary>
    [MethodImpl(Jit.Inline)]
    public static ref double At(void* lanes, int index, int lane) => ref ((double*)lanes)[(index * T.Count) + lane];

    [MethodImpl(Jit.Stage)]
    public static void Put(ReadOnlySpan<double> values, void* lanes, int lane)
    {
        for (int i = 0; i < values.Length; i++)
        {
            At(lanes, i, lane) = values[i];
        }
    }

    [MethodImpl(Jit.Stage)]
    public static void Take(void* lanes, int lane, Span<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = At(lanes, i, lane);
        }
    }

    public T* Numbers(int count)
    {
        nuint bytes = (nuint)count * (nuint)sizeof(T);
        blocks.Add((nint)NativeMemory.AlignedAlloc(bytes, Stack.Line));
        NativeMemory.Clear((void*)blocks[^1], bytes);
        return (T*)blocks[^1];
    }

    public LanePoint<T>* Points(int count) => (LanePoint<T>*)Numbers(2 * count);

    public void Dispose()
    {
        blocks.ForEach(block => NativeMemory.AlignedFree((void*)block));
        blocks.Clear();
    }
}
