using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Search;

/// <summary>A foundation that carries V alone. Mechanism 0 is in compression, and 1 in tension.</summary>
internal readonly struct AxialLaw(double compression, double tension) : IRadialLaw
{
    [MethodImpl(Jit.Inline)]
    public void Assess<T, TRows>(in TRows rows, in VhmLanes<T> load, out Finding<T> finding)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        finding = default;
        finding.Factor = T.Select(load.V < 0, tension, compression) / T.Max(T.Abs(load.V), 1e-100);
        finding.Mechanism = T.Keep(load.V < 0, 1);
    }
}
