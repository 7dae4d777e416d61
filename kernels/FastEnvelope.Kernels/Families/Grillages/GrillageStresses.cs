using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Families.Grillages;

/// <summary>The vertical effective stress between each design's grilles, at its own penetration.</summary>
internal readonly struct GrillageStresses : IRowFormula
{
    public int InputWidth => Grilles<Lane64>.Width;

    public int ExtraWidth => 0;

    public int OutputWidth => 1;

    public int Grain => 16384;

    [MethodImpl(Jit.Stage)]
    public void Run<T, TRows>(in TRows rows)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        ref Grilles<T> design = ref T.Align(out Padded<Grilles<T>> room);
        design.Read(rows);
        T stress = design.Head(design.Penetration, out _, out T endless) * rows.Input(Grilles<T>.UnitWeightColumn);
        rows.Output(0, T.Select(endless, double.PositiveInfinity, stress));
    }
}
