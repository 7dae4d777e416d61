using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Soil;

/// <summary>The classical bearing factors of sand. Bransby and others (2012), equations 2 to 4.</summary>
internal struct SandFactors<T>
    where T : unmanaged, ILane<T>
{
    public T Sin;
    public T Tan;

    /// <summary>Reissner's.</summary>
    public T Nq;

    /// <summary>The factor on the overburden's term is 1 plus this times the depth over the width.</summary>
    public readonly T DepthSlope
    {
        [MethodImpl(Jit.Inline)]
        get => Tan * 1.2 * (1 - Sin) * (1 - Sin);
    }

    [MethodImpl(Jit.Inline)]
    public static SandFactors<T> Of(T friction)
    {
        SandFactors<T> sand = default;
        sand.Set(friction);
        return sand;
    }

    [MethodImpl(Jit.Inline)]
    public void Set(T friction)
    {
        LaneMath.SmallSinCos(friction, out T sin, out T cos);
        T secant = 1 / cos;
        T tan = sin * secant;
        Sin = sin;
        Tan = tan;
        Nq = LaneMath.Exp(tan * Math.PI) * ((tan + secant) * (tan + secant));
    }

    /// <summary>Brinch Hansen's, whose coefficient is 1.5 or 1.8.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly T Ngamma(T coefficient) => coefficient * (Nq - 1) * Tan;
}
