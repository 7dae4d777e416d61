using System.Runtime.CompilerServices;

namespace FastEnvelope.Kernels.Lanes;

/// <summary>Moves a struct of plain doubles into and out of one lane of the same struct over a wider lane type.</summary>
internal static unsafe class LaneRows
{
    [MethodImpl(Jit.Inline)]
    public static void Put<TRow, TLanes>(TRow* row, TLanes* lanes, int lane)
        where TRow : unmanaged
        where TLanes : unmanaged
    {
        for (int field = 0; field < sizeof(TRow) / sizeof(double); field++)
        {
            ((double*)lanes)[(field * (sizeof(TLanes) / sizeof(TRow))) + lane] = ((double*)row)[field];
        }
    }

    [MethodImpl(Jit.Inline)]
    public static void Take<TRow, TLanes>(TLanes* lanes, int lane, TRow* row)
        where TRow : unmanaged
        where TLanes : unmanaged
    {
        for (int field = 0; field < sizeof(TRow) / sizeof(double); field++)
        {
            ((double*)row)[field] = ((double*)lanes)[(field * (sizeof(TLanes) / sizeof(TRow))) + lane];
        }
    }
}
