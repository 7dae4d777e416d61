using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Families.Grillages;

/// <summary>
/// A grillage in sand. Bransby, Knappett, Brown and Hudacsek (2012).
/// <code>
///    |   |   |   |   |      N grilles of thickness t at a spacing s, pushed in by z.
///  --|---|---|---|---|--    The sand between them arches, which raises the stress at their tips,
///    |   |   |   |   |      until it plugs and the whole acts as a flat plate.
/// </code>
/// The paper's N, t, s, z, B, NqB and a are Count, Thickness, Spacing, Penetration, Breadth, TipFactor and Arching here.
/// </summary>
internal struct Grilles<T>
    where T : unmanaged, ILane<T>
{
    /// <summary>A design's row, in this order.</summary>
    public const int Width = 12;

    public const int UnitWeightColumn = 6;

    private const double Overflow = 300;

    public T Count;
    public T Thickness;
    public T Spacing;
    public T Penetration;
    public T Breadth;
    public T TipFactor;
    public T Ngamma;

    /// <summary>The angle φ, in degrees.</summary>
    public T Friction;

    /// <summary>The unit weight times the length, by which every force is multiplied.</summary>
    public T Scale;

    /// <summary>K·tan δ, and the rate a at which the stress between two grilles grows.</summary>
    public T Grip;
    public T Arching;
    public SandFactors<T> Sand;

    [MethodImpl(Jit.Stage)]
    public void Read<TRows>(in TRows rows)
        where TRows : struct, IRows<T>
    {
        rows.Input(0, out Count, out Thickness, out Spacing, out T length);
        rows.Input(4, out Penetration, out Friction, out T unitWeight, out Grip);
        rows.Input(8, out TipFactor, out Arching, out Ngamma, out _);
        Scale = length * unitWeight;
        Derive();
    }

    /// <summary>Equation 1, with friction on the two outer faces.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly T Plugged(T z) =>
        Scale * T.MulAdd(Breadth * Breadth * Ngamma, 0.5, z * T.MulAdd(Sand.Nq, T.MulAdd(z, Sand.DepthSlope, Breadth), Grip * z));

    /// <summary>Equation 7.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly T Isolated(T z) => Scale * Count * T.MulAdd(Grip * z, z, Tip(z));

    /// <summary>Equation 12: the stress between two grilles, as a depth of sand, unless it is too great to hold.</summary>
    [MethodImpl(Jit.Stage)]
    public readonly T Head(T z, out T tail, out T endless)
    {
        T power = Arching * z;
        tail = LaneMath.ExpTail(T.Min(power, Overflow));
        endless = power > Overflow;
        return z * T.MulAdd(tail, power, 1);
    }

    /// <summary>Equations 13 and 15, which are +∞ where the exponential would overflow.</summary>
    [MethodImpl(Jit.Stage)]
    public readonly void Arched(T z, out T full, out T simplified)
    {
        T head = Head(z, out T tail, out T endless);
        T sides = Grip * z * z * T.MulAdd((Count - 1) * 2, tail, 1);
        full = T.Select(endless, double.PositiveInfinity, Scale * (sides + T.MulAdd(Count - 2, Tip(head), Tip(z) * 2)));
        simplified = T.Select(endless, double.PositiveInfinity, Scale * Count * Thickness * head * TipFactor);
    }

    /// <summary>
    /// On entry Grip holds δ, Arching holds K, and Ngamma its coefficient. A zero asks for the default. Each part is small enough
    /// for paired vectors to stay in registers.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private void Derive()
    {
        DeriveSand();
        DeriveGrip();
        DeriveTip();
    }

    [MethodImpl(Jit.Stage)]
    private void DeriveSand() => Sand.Set(Friction * (Math.PI / 180));

    [MethodImpl(Jit.Stage)]
    private void DeriveGrip()
    {
        LaneMath.SmallSinCos(Grip * (Math.PI / 180), out T sin, out T cos);
        Grip = T.Select(Arching > 0, Arching, T.Linear(Sand.Sin, 1.5, -1.5)) * (sin / cos);
        Arching = Grip * (2 / (Spacing - Thickness));
    }

    [MethodImpl(Jit.Stage)]
    private void DeriveTip()
    {
        TipFactor = T.Select(TipFactor > 0, TipFactor, LaneMath.Exp(Friction * 0.182) * 0.136);
        Ngamma = Sand.Ngamma(Ngamma);
        Breadth = T.MulAdd(Count - 1, Spacing, Thickness);
    }

    /// <summary>Equation 5, for a stress that is given as a depth of sand.</summary>
    [MethodImpl(Jit.Inline)]
    private readonly T Tip(T head) => Thickness * T.MulAdd(head, TipFactor, Ngamma * Thickness * 0.5);
}

/// <summary>Each design's plugged, isolated, arching and simplified capacities at its own penetration.</summary>
internal readonly struct GrillageCapacities : IRowFormula
{
    public static bool PairsVectors => true;

    public int InputWidth => Grilles<Lane64>.Width;

    public int ExtraWidth => 0;

    public int OutputWidth => 4;

    public int Grain => 16384;

    [MethodImpl(Jit.Stage)]
    public void Run<T, TRows>(in TRows rows)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        ref Grilles<T> design = ref T.Align(out Padded<Grilles<T>> room);
        design.Read(rows);
        design.Arched(design.Penetration, out T arching, out T simplified);
        rows.Output(design.Plugged(design.Penetration), design.Isolated(design.Penetration), arching, simplified);
    }
}
