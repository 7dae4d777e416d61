using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Mechanisms;

namespace FastEnvelope.Kernels.StripClay;

/// <summary>
/// Rotation about a centre below the base. Brinch Hansen (1970); Murff (2012), Figure 15 and Appendix I.
/// <code>
///   --- A ===E======= I -------- H    EFI turns with the footing, over the arc EF about O
///            |` .   / \        /      IFG is a fan and IGH a shearing wedge
///            |    F    \     /        with O under the footing, a second such part lies on the side of A
///            |  /  ` -  G             with O beyond A, the arc starts at A
///            O
/// </code>
/// </summary>
internal static class BrinchHansen
{
    public static MechanismInfo Info => new(
        "brinch-hansen",
        Rotates: true,
        [ParameterInfo.Length("offset"), ParameterInfo.Length("depth")],
        [0, CentreChart.Edge, CentreChart.Translation]);

    [MethodImpl(Jit.Stage)]
    public static void Evaluate<T>(in Strength su, in T stiffening, in Parameters<T> parameters, out Motion<T> motion)
        where T : unmanaged, ILane<T>
    {
        T offset = parameters.First;
        T depth = T.Max(parameters.Second, SlipArc.LeastDistance);
        T under = offset < 0.5;
        T far = offset + 0.5;

        // Under the footing the arc's angle is the lean of OI, so this arctangent is free for the lean of OA.
        // That side is finished first, which leaves the other enough registers.
        T reach = T.Select(under, 0.5 - offset, far);
        var lean = Arctangent<T>.Acute(reach, depth);
        Shear<T> nearSide = NearSide(under, depth, reach, lean);
        T farLean = lean.Angle;

        T near = T.Max(offset - 0.5, 0);
        T chord = T.Min(far, 1);
        T squareRadius = T.MulAdd(near, near, depth * depth);
        T radius = T.Sqrt(squareRadius);
        T toFar = LaneMath.Hypot(far, depth);
        T rise = depth * chord;
        var arc = Arctangent<T>.Acute(rise, T.MulAdd(far, near, depth * depth));

        // toFar − radius would cancel for a distant centre.
        T flow = chord * (far + near);
        T fanRadius = flow / (toFar + radius);
        T inverse = 1 / (toFar * radius);
        T versine = (chord - fanRadius) * (chord + fanRadius) * (inverse * 0.5);
        Shear<T> shear = nearSide + SlipArc.Of(squareRadius, arc, rise * inverse, versine, depth, near);
        shear = PassiveZone.Add(shear, fanRadius, T.Select(under, arc.Angle, farLean), far * radius * inverse, radius, toFar, flow);

        motion.W = offset;
        motion.U = parameters.Second;
        motion.Omega = 1;
        motion.Dissipation = shear.Dissipation(su.Steeper(stiffening));
    }

    [MethodImpl(Jit.Inline)]
    public static void Locate<T>(T across, T stretch, out Parameters<T> parameters, out T weight)
        where T : unmanaged, ILane<T>
    {
        CentreChart.Locate(across, stretch, out parameters.First, out parameters.Second, out weight);
        parameters.Third = 0;
    }

    [MethodImpl(Jit.Inline)]
    private static Shear<T> NearSide<T>(T present, T depth, T reach, in Arctangent<T> lean)
        where T : unmanaged, ILane<T>
    {
        T flow = reach * reach;
        T toEdge = T.Sqrt(flow + (depth * depth));
        T fanRadius = flow / (toEdge + depth);
        T inverse = 1 / toEdge;
        T sine = reach * inverse;
        Shear<T> arc = SlipArc.Of(depth * depth, lean, sine, fanRadius * inverse, depth, 0);
        Shear<T> shear = PassiveZone.Add(arc, fanRadius, lean.Angle, sine, depth, toEdge, flow);
        return Shear<T>.Of(T.Keep(present, shear.Amount), T.Keep(present, shear.Moment));
    }
}
