using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Families.StripDrained;

/// <summary>
/// The load that a rupture line of three segments carries, for unit width. Fedorovsky (1989).
/// <code>
///   A ----------- O =========== D     OAB is a Rankine wedge, and BC a log spiral about O that ends at the angle ψ
///     ` .      . '  \       . '       CD is a log spiral whose centre lies on OC; it turns through τ
///          B  ' - . . C  '            τ > 0 puts that centre above the base, and τ = 0 at infinity
/// </code>
/// Kötter's equation, dσ = 2·(c + σ·tan φ)·dθ + γ·cos φ·cos θ·ds, is solved in closed form. Vectors are complex numbers,
/// z + i·x. <see cref="RuptureTable"/> holds the constants, and the integrals along CD as series in τ.
/// </summary>
internal static class RuptureLine
{
    /// <summary>The loads for unit cohesion and for unit weight. H is towards A, and M is V times its distance from O.</summary>
    [MethodImpl(Jit.Stage)]
    public static void Carry<T, TRows>(in TRows rows, T psi, T tau, out VhmLanes<T> cohesion, out VhmLanes<T> weight)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        Core<T> core;
        LaneMath.SinCos(psi, out core.Sin, out core.Cos);
        Series(rows, RuptureTable.Chord, tau, out VhmLanes<T> chord, out core.OfStress);
        Series(rows, RuptureTable.OfCohesion, tau, out core.OfCohesion, out core.Bulge);
        T perWidth = 1 / chord.V;
        core.Length = core.Sin * perWidth;
        core.Radius = ((chord.H * core.Sin) - (chord.V * core.Cos)) * perWidth;
        core.Area = core.Length * ((core.Radius * chord.V) - (core.Length * chord.M)) * 0.5;

        T tan = rows.Table(RuptureTable.Tan);
        T fan = psi - rows.Table(RuptureTable.WedgeAngle);
        T power = fan * tan;
        T growthRatio = T.MulAdd(LaneMath.ExpTail(power), power, 1);
        core.Growth = T.MulAdd(growthRatio, power, 1);
        core.Sweep = fan * growthRatio * (core.Growth + 1) * 0.5;
        Cohesion(rows, core, chord, out cohesion);
        Weight(rows, core, tau, chord, out weight);
    }

    /// <summary>The stress on OC is uniform, so the core OCD is balanced by itself.</summary>
    [MethodImpl(Jit.Stage)]
    private static void Cohesion<T, TRows>(in TRows rows, in Core<T> core, in VhmLanes<T> chord, out VhmLanes<T> load)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        T stress = T.MulAdd(core.Growth * core.Growth, rows.Table(RuptureTable.Cos), core.Sweep * 2);
        VhmLanes<T> total = OnCore(core, core.OfCohesion.Plus(stress, core.OfStress));
        total.V += T.MulAdd(core.Length, chord.V, core.Radius * stress);
        total.H += T.MulAdd(core.Length, chord.H, core.Radius * T.Linear(stress, 1, rows.Table(RuptureTable.Tan)));
        total.M -= T.MulAdd(core.Radius * core.Radius, stress * 0.5, core.Area * 2);
        load = Balance(Unturn(core, total));
    }

    [MethodImpl(Jit.Stage)]
    private static void Weight<T, TRows>(in TRows rows, in Core<T> core, T tau, in VhmLanes<T> chord, out VhmLanes<T> load)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        load = default;
        if (rows.Table(RuptureTable.HasWeight) == 0)
        {
            return;
        }

        Series(rows, RuptureTable.OfWeight, tau, out VhmLanes<T> withCos, out VhmLanes<T> withSin);
        T cube = core.Growth * core.Growth * core.Growth;
        T steady = T.MulAdd(core.Cos, -3 * rows.Table(RuptureTable.Tan), core.Sin) * rows.Table(RuptureTable.Damping);
        T stress = core.Radius * T.MulAdd(cube, rows.Table(RuptureTable.Transient), steady);
        VhmLanes<T> friction = (core.OfStress * stress).Plus(core.Length * core.Cos, withCos)
            .Plus(core.Length * core.Sin, withSin);

        // The core's weight: the triangle OCD, and the bulge of CD beyond its chord.
        T triangle = core.Radius * core.Length * chord.V * 0.5;
        T across = -core.Radius * core.Cos;
        T bulgeMoment = core.Length * core.Length * core.Length * T.MulAdd(core.Bulge.V, core.Sin, core.Bulge.H * core.Cos);
        VhmLanes<T> total = Unturn(core, OnCore(core, friction));
        total.V += core.Area;
        total.M += (triangle * (across + 1) * (1.0 / 3)) + T.MulAdd(core.Area - triangle, across, bulgeMoment);
        load = Balance(total + Outer(rows, core, cube, steady));
    }

    /// <summary>The weight of the wedge and the fan, and the friction under them.</summary>
    [MethodImpl(Jit.Stage)]
    private static VhmLanes<T> Outer<T, TRows>(in TRows rows, in Core<T> core, T cube, T steady)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        const int At = RuptureTable.Outer;
        VhmLanes<T> second = Unturn(core, new VhmLanes<T>(rows.Table(At + 4), rows.Table(At + 5), 0));
        VhmLanes<T> force = Unturn(core, second.Plus(cube, new(rows.Table(At + 2), rows.Table(At + 3), 0)))
            .Plus(core.Growth * core.Growth, new(rows.Table(At), rows.Table(At + 1), 0))
            .Plus(core.Sweep, new(rows.Table(At + 6), rows.Table(At + 7), 0));
        force.M = core.Radius * T.MulAdd(cube, rows.Table(At + 8), steady * (-1.0 / 3));
        return force * (core.Radius * core.Radius);
    }

    /// <summary>From friction on a CD of unit length, with its moment about C, to the real one about O.</summary>
    [MethodImpl(Jit.Inline)]
    private static VhmLanes<T> OnCore<T>(in Core<T> core, in VhmLanes<T> unit)
        where T : unmanaged, ILane<T> =>
            new VhmLanes<T>(unit.V, unit.H, (unit.M * core.Length) - (unit.V * core.Radius)) * core.Length;

    /// <summary>From axes that turn with OC.</summary>
    [MethodImpl(Jit.Inline)]
    private static VhmLanes<T> Unturn<T>(in Core<T> core, in VhmLanes<T> force)
        where T : unmanaged, ILane<T> =>
        new((force.V * core.Cos) - (force.H * core.Sin), T.MulAdd(force.V, core.Sin, force.H * core.Cos), force.M);

    [MethodImpl(Jit.Inline)]
    private static VhmLanes<T> Balance<T>(in VhmLanes<T> others)
        where T : unmanaged, ILane<T> => new(-others.V, others.H, -others.M);

    /// <summary>Six Chebyshev series.</summary>
    [MethodImpl(Jit.Stage)]
    private static void Series<T, TRows>(in TRows rows, int group, T tau, out VhmLanes<T> first, out VhmLanes<T> second)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        int terms = Scalar.Whole(rows.Table(RuptureTable.Terms));
        T before = tau * rows.Table(RuptureTable.PerTurn);
        T twice = before + before;
        T now = 1;
        VhmLanes<T> sum = default;
        VhmLanes<T> other = default;
        for (int at = RuptureTable.Series + (6 * group * terms), end = at + (6 * terms); at < end; at += 6)
        {
            sum = sum.Plus(now, new(rows.Table(at), rows.Table(at + 1), rows.Table(at + 2)));
            other = other.Plus(now, new(rows.Table(at + 3), rows.Table(at + 4), rows.Table(at + 5)));
            T next = T.MulAdd(twice, now, -before);
            before = now;
            now = next;
        }

        first = sum;
        second = other;
    }

    private struct Core<T>
        where T : unmanaged, ILane<T>
    {
        public T Sin;
        public T Cos;

        /// <summary>OC, and τ times the radius of CD at C.</summary>
        public T Radius;
        public T Length;
        public T Area;

        /// <summary>OB/OC, and the integral of its square over the fan.</summary>
        public T Growth;
        public T Sweep;
        public VhmLanes<T> OfStress;
        public VhmLanes<T> OfCohesion;
        public VhmLanes<T> Bulge;
    }
}
