using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Limit.Criteria;

/// <summary>A limit on a pair of stresses, as the two things that limit analysis asks of it.</summary>
internal interface IPlaneCriterion
{
    /// <summary>The nearest pair of stresses that the material can carry.</summary>
    static abstract LanePoint<T> Project<T>(in LanePoint<T> stress, in LanePoint<T> strength)
        where T : unmanaged, ILane<T>;

    /// <summary>The greatest work that such stresses do on a pair of rates, each already multiplied by its strength.</summary>
    static abstract T Dissipation<T>(in LanePoint<T> rates)
        where T : unmanaged, ILane<T>;
}

/// <summary>Tresca's criterion in plane strain: √(((σx − σz)/2)² + τ²) ≤ su. The rates are εx − εz and γxz.</summary>
internal readonly struct PlaneTresca : IPlaneCriterion
{
    [MethodImpl(Jit.Inline)]
    public static LanePoint<T> Project<T>(in LanePoint<T> stress, in LanePoint<T> strength)
        where T : unmanaged, ILane<T> => stress * (strength.X / T.Max(T.Sqrt(stress.Dot(stress)), strength.X));

    [MethodImpl(Jit.Inline)]
    public static T Dissipation<T>(in LanePoint<T> rates)
        where T : unmanaged, ILane<T> => T.Sqrt(rates.Dot(rates));
}

/// <summary>Shear at the two ends of a slip line or an interface: |τ| ≤ α·su at each. The rates are the two slips.</summary>
internal readonly struct PlaneAdhesion : IPlaneCriterion
{
    [MethodImpl(Jit.Inline)]
    public static LanePoint<T> Project<T>(in LanePoint<T> stress, in LanePoint<T> strength)
        where T : unmanaged, ILane<T> =>
        new(T.Max(T.Min(stress.X, strength.X), -strength.X), T.Max(T.Min(stress.Z, strength.Z), -strength.Z));

    [MethodImpl(Jit.Inline)]
    public static T Dissipation<T>(in LanePoint<T> rates)
        where T : unmanaged, ILane<T> => T.Abs(rates.X) + T.Abs(rates.Z);
}

/// <summary>
/// The normal stress at two points of a base that takes no tension: σ ≤ 0. A gap opens freely, and must not close.
/// </summary>
internal readonly struct PlaneContact : IPlaneCriterion
{
    [MethodImpl(Jit.Inline)]
    public static LanePoint<T> Project<T>(in LanePoint<T> stress, in LanePoint<T> strength)
        where T : unmanaged, ILane<T> => new(T.Min(stress.X, 0), T.Min(stress.Z, 0));

    [MethodImpl(Jit.Inline)]
    public static T Dissipation<T>(in LanePoint<T> rates)
        where T : unmanaged, ILane<T> => 0;
}
