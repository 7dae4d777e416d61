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
        T far = offset + 0.5;
        T near = T.Abs(offset - 0.5);
        T under = offset < 0.5;
        T toFar = LaneMath.Hypot(far, depth);
        T toNear = LaneMath.Hypot(near, depth);
        T farLean = LaneMath.Atan2(far, depth);

        // One arctangent serves both cases: the lean of OA under the footing, the angle AOI beyond it.
        T angle = LaneMath.Atan2(T.Select(under, near, depth), T.Select(under, depth, T.MulAdd(depth, depth, far * near)));
        T arc = T.Select(under, farLean, angle);
        T radius = T.Select(under, depth, toNear);
        T squaresApart = T.Select(under, far * far, offset + offset);
        T depthIntegral = SlipArc.DepthIntegral(arc, depth, T.Select(under, 0, near));
        T dissipation = Part(su, radius, arc, depthIntegral, toFar, squaresApart, farLean, far);
        if (T.Any(under))
        {
            dissipation += T.Select(under, NearPart(su, depth, angle, toNear, near), 0);
        }

        motion.W = offset;
        motion.U = parameters.Second;
        motion.Omega = 1;
        motion.Dissipation = dissipation;
    }

    [MethodImpl(Jit.Stage)]
    public static void Locate<T>(T across, T outward, out Parameters<T> parameters, out T weight)
        where T : unmanaged, ILane<T>
    {
        CentreChart.Locate(across, outward, out parameters.First, out parameters.Second, out weight);
        parameters.Third = 0;
    }

    [MethodImpl(Jit.Inline)]
    private static T NearPart<T>(in Strength su, T depth, T lean, T toEdge, T reach)
        where T : unmanaged, ILane<T> =>
        Part(su, depth, lean, depth * LaneMath.SineDeficit(lean), toEdge, reach * reach, lean, reach);

    /// <summary>An arc and the passive zone at the edge that it leads to.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Part<T>(in Strength su, T radius, T arc, T depthIntegral, T toEdge, T squaresApart, T lean, T reach)
        where T : unmanaged, ILane<T>
    {
        // toEdge − radius would cancel for a distant centre.
        T fanRadius = squaresApart / (toEdge + radius);
        T passive = PassiveZone.Dissipation(su, fanRadius, lean, reach / toEdge, radius, toEdge);
        return T.MulAdd(radius * radius, su.Integral(arc, depthIntegral), passive);
    }
}
