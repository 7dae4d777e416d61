using System.Runtime.CompilerServices;

namespace FastEnvelope.Kernels.Lanes;

/// <summary>Moves a struct of up to sixteen doubles into and out of one lane of the same struct over a lane type.</summary>
internal static unsafe class LaneRows
{
    [MethodImpl(Jit.Inline)]
    public static void Put<TRow, TLanes>(TRow* row, TLanes* lanes, int lane)
        where TRow : unmanaged
        where TLanes : unmanaged => Copy<TRow>((double*)row, 1, (double*)lanes + lane, sizeof(TLanes) / sizeof(TRow));

    [MethodImpl(Jit.Inline)]
    public static void Take<TRow, TLanes>(TLanes* lanes, int lane, TRow* row)
        where TRow : unmanaged
        where TLanes : unmanaged => Copy<TRow>((double*)lanes + lane, sizeof(TLanes) / sizeof(TRow), (double*)row, 1);

    // Written out, because the JIT does not reliably unroll a loop.
    [MethodImpl(Jit.Inline)]
    private static void Copy<TRow>(double* from, int fromStride, double* to, int toStride)
        where TRow : unmanaged
    {
        CopyFour<TRow>(0, from, fromStride, to, toStride);
        CopyFour<TRow>(4, from, fromStride, to, toStride);
        CopyFour<TRow>(8, from, fromStride, to, toStride);
        CopyFour<TRow>(12, from, fromStride, to, toStride);
    }

    [MethodImpl(Jit.Inline)]
    private static void CopyFour<TRow>(int first, double* from, int fromStride, double* to, int toStride)
        where TRow : unmanaged
    {
        CopyField<TRow>(first, from, fromStride, to, toStride);
        CopyField<TRow>(first + 1, from, fromStride, to, toStride);
        CopyField<TRow>(first + 2, from, fromStride, to, toStride);
        CopyField<TRow>(first + 3, from, fromStride, to, toStride);
    }

    [MethodImpl(Jit.Inline)]
    private static void CopyField<TRow>(int field, double* from, int fromStride, double* to, int toStride)
        where TRow : unmanaged
    {
        if (field < sizeof(TRow) / sizeof(double))
        {
            to[field * toStride] = from[field * fromStride];
        }
    }
}
