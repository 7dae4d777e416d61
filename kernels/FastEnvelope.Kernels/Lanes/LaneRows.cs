using System.Runtime.CompilerServices;

namespace FastEnvelope.Kernels.Lanes;

/// <summary>Moves a struct of up to twelve doubles into and out of one lane of the same struct over a lane type.</summary>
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

    // The JIT unrolls no loop of more than four turns.
    [MethodImpl(Jit.Inline)]
    private static void Copy<TRow>(double* from, int fromStride, double* to, int toStride)
        where TRow : unmanaged
    {
        for (int field = 0; field < 4; field++)
        {
            CopyField<TRow>(field, from, fromStride, to, toStride);
            CopyField<TRow>(field + 4, from, fromStride, to, toStride);
            CopyField<TRow>(field + 8, from, fromStride, to, toStride);
        }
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
