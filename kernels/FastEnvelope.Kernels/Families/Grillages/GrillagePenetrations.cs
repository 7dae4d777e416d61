using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Families.Grillages;

/// <summary>
/// Each design's penetration under its load, at plugging and at the flat plate's capacity: first in full, and then by
/// Bransby and others' equations 18, 20, 22 and 23. One that is never reached is +∞.
/// </summary>
internal readonly struct GrillagePenetrations : IRowFormula
{
    private const int UnderLoad = 0;
    private const int Plugging = 1;
    private const int FlatPlate = 2;
    private const int SimplePlugging = 3;
    private const int Marches = 160;

    public int InputWidth => Grilles<Lane64>.Width;

    public int ExtraWidth => 1;

    public int OutputWidth => 7;

    public int Grain => 256;

    [MethodImpl(Jit.Stage)]
    public void Run<T, TRows>(in TRows rows)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        Grilles<T> design = default;
        design.Read(rows);
        T load = rows.Extra(0);
        for (int question = UnderLoad; question <= SimplePlugging; question++)
        {
            rows.Output(question, FirstDepth(design, question, load));
        }

        T perTip = 1 / (design.Thickness * design.TipFactor);
        T flatPressure = design.Breadth * design.Ngamma * 0.5;
        rows.Output(4, Invert(design, load / (design.Scale * design.Breadth) * design.Spacing * perTip));
        rows.Output(5, Invert(design, flatPressure * design.Breadth / design.Count * perTip));
        rows.Output(6, Invert(design, flatPressure * design.Spacing * perTip));
    }

    /// <summary>The depth at which the stress between the grilles equals that under a given depth of free sand.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Invert<T>(in Grilles<T> design, T head)
        where T : unmanaged, ILane<T> => head * LaneMath.LogRatio(design.Arching * head);

    /// <summary>Marches down to the first depth that is enough, and then bisects.</summary>
    [MethodImpl(Jit.Stage)]
    private static T FirstDepth<T>(in Grilles<T> design, int question, T load)
        where T : unmanaged, ILane<T>
    {
        T above = 0;
        T below = 0;
        T trial = 0;
        T found = 0;
        T active = design.Count > 0;
        for (int step = 0; step < Marches + 60 && T.Any(active); step++)
        {
            T enough = IsEnough(design, question, load, trial);
            below = T.Select(active & enough, trial, below);
            above = T.Select(active & ~enough, trial, above);
            found |= active & enough;
            trial = T.Select(found, (above + below) * 0.5, T.Max(above * 1.25, design.Thickness * 0.1));
            active &= T.Select(found, below - above > below * 1e-14, above < design.Breadth * 1e6);
        }

        return T.Select(found, below, double.PositiveInfinity);
    }

    [MethodImpl(Jit.Stage)]
    private static T IsEnough<T>(in Grilles<T> design, int question, T load, T z)
        where T : unmanaged, ILane<T>
    {
        design.Arched(z, out T arching, out T simplified);
        T plugged = design.Plugged(z);
        return question == UnderLoad ? T.Min(arching, plugged) >= load
            : question == Plugging ? arching >= plugged
            : question == FlatPlate ? arching >= design.Plugged(0)
            : simplified >= T.MulAdd(design.Scale * design.Breadth, design.Sand.Nq * z, design.Plugged(0));
    }
}
