using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Families.Systems;

/// <summary>For each velocity of a system, the load that does most work on it.</summary>
internal readonly struct SystemSupport(Assembly elements, int grain) : IRowFormula
{
    public int InputWidth => 3;

    public int ExtraWidth => 0;

    public int OutputWidth => 3;

    public int Grain => grain;

    [MethodImpl(Jit.Stage)]
    public void Run<T, TRows>(in TRows rows)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        AssemblyState<T> state = default;
        state.Heading = new(1, 0);
        state.Velocity = new(rows.Input(0), rows.Input(1), rows.Input(2));
        elements.Resist(rows, ref state);
        rows.Output(0, state.Load.V);
        rows.Output(1, state.Load.H);
        rows.Output(2, state.Load.M);
    }
}
