using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Search;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>
/// Rotation about a centre below the base. Brinch Hansen (1970); Murff (2012), Figure 15 and Appendix I.
/// <code>
///   --- A ===E======= I -------- H    EFI turns with the footing, over the arc EF about O
///            |` .   / \        /      IFG is a fan and IGH a shearing wedge
///            |    F    \     /        with O under the footing, a second such part lies on the side of A
///            |  /  ` -  G             with O beyond A, the arc starts at A
///            O
/// </code>
/// The parameters `offset` and `depth` place O to the left of the middle and below the base. The paper's R1 is `radius` here,
/// its R2 is `toFar`, and R2 − R1 is `fanRadius`. Its equations I-1 to I-17 give the arc, the fan and the wedge.
/// </summary>
internal readonly struct BrinchHansen : IStripMechanism
{
    public static MechanismInfo Info => new(
        "brinch-hansen",
        Rotates: true,
        [ParameterInfo.Length("offset"), ParameterInfo.Length("depth")],
        [0, CentreChart.Edge, CentreChart.Translation])
    {
        // The fan's radius, R2 − R1, is the layer's thickness. The search is over one over the offset.
        InThinLayer = new(
            (thickness, nearness) => (1 / nearness) is var offset
                ? new()
                {
                    First = offset,
                    Second = Math.Sqrt(Math.Pow((offset / thickness) - (thickness / 2), 2) - Math.Pow(offset - 0.5, 2))
                }
                : default,
            1e-6,
            2),
    };

    [MethodImpl(Jit.Stage)]
    public static void Evaluate<T>(in Strength su, in T stiffening, in Parameters<T> parameters, out Motion<T> motion)
        where T : unmanaged, ILane<T>
    {
        T offset = parameters.First;
        T depth = T.Max(parameters.Second, SlipArc.LeastDistance);
        T under = offset < 0.5;
        T far = offset + 0.5;
        T near = T.Max(offset - 0.5, 0);
        T reach = T.Abs(offset - 0.5);
        T chord = T.Min(far, 1);
        T squareDepth = depth * depth;
        T rise = depth * chord;

        // The roots and divisions come first, so that the polynomials run while they wait.
        T toEdge = T.Sqrt(T.MulAdd(reach, reach, squareDepth));
        T toFar = T.Sqrt(T.MulAdd(far, far, squareDepth));

        // Under the footing the arc's angle is the lean of OI, so this arctangent is free for the lean of OA.
        var lean = Arctangent<T>.Acute(T.Select(under, reach, far), depth);
        var arc = Arctangent<T>.Acute(rise, T.MulAdd(far, near, squareDepth));
        T radius = T.Select(under, depth, toEdge);
        T product = toFar * radius;
        T shared = 1 / (product * (toFar + radius));
        Shear<T> nearSide = NearSide(under, depth, reach, toEdge, lean);

        // toFar − radius would cancel for a distant centre.
        T flow = chord * (far + near);
        T fanRadius = flow * (product * shared);
        T inverse = (toFar + radius) * shared;
        T versine = (chord - fanRadius) * (chord + fanRadius) * (inverse * 0.5);
        Shear<T> shear = nearSide + SlipArc.Of(T.MulAdd(near, near, squareDepth), arc, rise * inverse, versine, depth, near);
        shear = PassiveZone.Add(
            shear, fanRadius, T.Select(under, arc.Angle, lean.Angle), far * radius * inverse, radius, toFar, flow);
        motion.W = offset;
        motion.U = parameters.Second;
        motion.Omega = 1;
        motion.Dissipation = shear.Dissipation(su.Steeper(stiffening));
    }

    [MethodImpl(Jit.Inline)]
    public static void Locate<T>(
        in Strength su, in T stiffening, T across, T stretch, out Parameters<T> parameters, out T weight)
        where T : unmanaged, ILane<T>
    {
        CentreChart.Locate(across, stretch, out parameters.First, out parameters.Second, out weight);
        parameters.Third = 0;
    }

    [MethodImpl(Jit.Stage)]
    public static void Describe<T, TZones>(in Parameters<T> parameters, in Motion<T> motion, ref TZones zones)
        where T : unmanaged, ILane<T>
        where TZones : struct, IZones<T>
    {
        T depth = T.Max(parameters.Second, SlipArc.LeastDistance);
        for (int side = 1; side >= -1; side -= 2)
        {
            T near = side > 0 ? T.Max(parameters.First - 0.5, 0) : 0;
            T chord = T.Min(side > 0 ? parameters.First + 0.5 : T.Max(0.5 - parameters.First, 0), 1);
            T far = near + chord;
            T toFar = LaneMath.Hypot(far, depth);
            T fanRadius = chord * (far + near) / (toFar + LaneMath.Hypot(near, depth));
            zones.PassiveZone(side, fanRadius, Arctangent<T>.Acute(far, depth).Angle, far / toFar, toFar, 1);
            zones.BlockOverCentre(side, near, chord, depth);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static Shear<T> NearSide<T>(T present, T depth, T reach, T toEdge, in Arctangent<T> lean)
        where T : unmanaged, ILane<T>
    {
        T flow = reach * reach;
        T shared = 1 / (toEdge * (toEdge + depth));
        T fanRadius = flow * toEdge * shared;
        T inverse = (toEdge + depth) * shared;
        T sine = reach * inverse;
        Shear<T> arc = SlipArc.Of(depth * depth, lean, sine, fanRadius * inverse, depth, 0);
        Shear<T> shear = PassiveZone.Add(arc, fanRadius, lean.Angle, sine, depth, toEdge, flow);
        return Shear<T>.Of(T.Keep(present, shear.Amount), T.Keep(present, shear.Moment));
    }
}
