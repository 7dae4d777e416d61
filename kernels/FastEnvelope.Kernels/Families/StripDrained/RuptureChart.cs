using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Families.StripDrained;

/// <summary>
/// The loads on the <see cref="RuptureLine"/> of each row's β1 and β2: for unit cohesion, then for a unit weight of 2.
/// Fedorovsky (1989), Figures 2 and 3. The soil heaves on the right, and M is about the middle of a unit width.
/// </summary>
internal readonly struct RuptureChart : IRowFormula
{
    public int InputWidth => 2;

    public int ExtraWidth => 0;

    public int OutputWidth => 6;

    public int Grain => 4096;

    [MethodImpl(Jit.Stage)]
    public void Run<T, TRows>(in TRows rows)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        T first = rows.Input(0);
        RuptureLine.Carry(rows, Math.PI - first, first - rows.Input(1), out VhmLanes<T> cohesion, out VhmLanes<T> weight);
        Write(rows, 0, cohesion);
        Write(rows, 3, weight * 2);
    }

    [MethodImpl(Jit.Inline)]
    private static void Write<T, TRows>(in TRows rows, int column, in VhmLanes<T> load)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        rows.Output(column, load.V);
        rows.Output(column + 1, load.H);
        rows.Output(column + 2, (load.V * 0.5) - load.M);
    }
}
