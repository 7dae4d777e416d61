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
    public static void Evaluate<T>(in Strength su, in Parameters<T> parameters, out Motion<T> motion)
        where T : unmanaged, ILane<T>
    {
        T offset = parameters.First;
        T depth = T.Max(parameters.Second, SlipArc.LeastDistance);
        T under = offset < 0.5;
        T far = offset + 0.5;
        T near = T.Max(offset - 0.5, 0);
        T chord = T.Min(far, 1);
        T squareDepth = depth * depth;
        T radius = T.Sqrt(T.MulAdd(near, near, squareDepth));
        T toFar = T.Sqrt(T.MulAdd(far, far, squareDepth));
        var arc = Arctangent<T>.Acute(depth * chord, T.MulAdd(far, near, squareDepth));

        // Under the footing the arc's angle is the lean of OI, so the second arctangent is free for that of OA.
        T reach = T.Select(under, 0.5 - offset, far);
        var lean = Arctangent<T>.Acute(reach, depth);

        // toFar − radius would cancel for a distant centre.
        T fanRadius = chord * (far + near) / (toFar + radius);
        T inverse = 1 / (toFar * radius);
        T versine = (chord - fanRadius) * (chord + fanRadius) * (inverse * 0.5);
        T dissipation = SlipArc.Dissipation(su, radius * radius, arc, depth * chord * inverse, versine, depth, near)
            + PassiveZone.Dissipation(su, fanRadius, T.Select(under, arc.Angle, lean.Angle), far * radius * inverse, radius, toFar);
        if (T.Any(under))
        {
            dissipation += T.Keep(under, NearPart(su, depth, reach, lean));
        }

        motion.W = offset;
        motion.U = parameters.Second;
        motion.Omega = 1;
        motion.Dissipation = dissipation;
    }

    [MethodImpl(Jit.Inline)]
    public static void Locate<T>(T across, T stretch, out Parameters<T> parameters, out T weight)
        where T : unmanaged, ILane<T>
    {
        CentreChart.Locate(across, stretch, out parameters.First, out parameters.Second, out weight);
        parameters.Third = 0;
    }

    [MethodImpl(Jit.Inline)]
    private static T NearPart<T>(in Strength su, T depth, T reach, in Arctangent<T> lean)
        where T : unmanaged, ILane<T>
    {
        T toEdge = LaneMath.Hypot(reach, depth);
        T fanRadius = reach * reach / (toEdge + depth);
        T inverse = 1 / toEdge;
        T sine = reach * inverse;
        return SlipArc.Dissipation(su, depth * depth, lean, sine, fanRadius * inverse, depth, 0)
            + PassiveZone.Dissipation(su, fanRadius, lean.Angle, sine, depth, toEdge);
    }
}
