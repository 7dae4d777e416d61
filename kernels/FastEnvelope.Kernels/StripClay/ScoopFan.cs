using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Mechanisms;

namespace FastEnvelope.Kernels.StripClay;

/// <summary>
/// Rotation about a centre above the base and off its middle. It tends to <see cref="Scoop"/> as the offset vanishes
/// and to <see cref="Green"/> as the centre recedes. It is not in Murff (2012).
/// <code>
///               P  O                  AIF turns with the footing, inside the arc AF about O
///                \/
///   H ---------- I =========== A      IFG is a fan of radius OA − OI, whose speed at radius r is OI + r
///     ` .      / /        . '         IGH turns about P, on the extension of GI with PI = OI
///          G  . F  -  '               the exit angle is that of IG below the surface
/// </code>
/// </summary>
internal static class ScoopFan
{
    public static MechanismInfo Info => new(
        "scoop-fan",
        Rotates: true,
        [ParameterInfo.Length("offset"), ParameterInfo.Length("height"), ParameterInfo.Angle("exitAngle", Math.PI)],
        [0, CentreChart.Edge, CentreChart.Translation]);

    [MethodImpl(Jit.Stage)]
    public static void Evaluate<T>(in Strength su, in Parameters<T> parameters, out Motion<T> motion)
        where T : unmanaged, ILane<T>
    {
        T offset = parameters.First;
        T height = T.Max(parameters.Second, SlipArc.LeastDistance);
        T far = offset + 0.5;
        T near = 0.5 - offset;
        T radius = LaneMath.Hypot(far, height);
        T toNear = LaneMath.Hypot(near, height);
        T entry = Arctangent<T>.Of(height, near).Angle;
        Shear<T> arc = SlipArc.Hanging(radius * radius, height, (height * height) - (far * near), radius * toNear, height, far);

        // An exit steeper than OI would need a fan of negative angle; there is then no fan. The direction is then
        // taken from OI itself, whose angle has too few digits for a distant centre.
        LaneMath.SinCos(parameters.Third, out T sin, out T cos);
        T inverse = 1 / toNear;
        T cosEntry = near * inverse;
        T hasFan = (parameters.Third < entry) & (cos > cosEntry);
        sin = T.Select(hasFan, sin, height * inverse);
        cos = T.Select(hasFan, cos, cosEntry);
        Shear<T> block = ExitBlock(offset + offset, radius, toNear, sin, cos);
        T fanRadius = (offset + offset) / (radius + toNear);
        var fan = Shear<T>.Of(
            (offset + offset) * T.Keep(hasFan, entry - parameters.Third),
            fanRadius * fanRadius * T.MulAdd(toNear, 0.5, radius) * (cos - cosEntry));

        motion.W = offset;
        motion.U = -parameters.Second;
        motion.Omega = 1;
        motion.Dissipation = (arc + fan + block).Dissipation(su);
    }

    [MethodImpl(Jit.Stage)]
    public static void Locate<T>(in Strength su, T across, T stretch, out Parameters<T> parameters, out T weight)
        where T : unmanaged, ILane<T>
    {
        CentreChart.Locate(across, stretch, out T offset, out T height, out weight);
        T radius = LaneMath.Hypot(offset + 0.5, height);
        T toNear = LaneMath.Hypot(offset - 0.5, height);
        parameters.First = offset;
        parameters.Second = height;
        parameters.Third = ExitAngle.Best(su, toNear / radius, (offset + offset) / (radius + toNear));
    }

    [MethodImpl(Jit.Stage)]
    private static Shear<T> ExitBlock<T>(T squaresApart, T radius, T toNear, T sin, T cos)
        where T : unmanaged, ILane<T>
    {
        T behind = toNear * cos;
        T height = toNear * sin;
        T reach = T.Sqrt(T.MulAdd(behind, behind, squaresApart));

        // The length IH is reach − behind, which would cancel for a distant centre.
        T sum = T.Max(reach + T.Abs(behind), SlipArc.LeastDistance);
        T breadth = T.Select(cos > 0, squaresApart / sum, sum);
        return SlipArc.Hanging(radius * radius, sin * breadth, T.MulAdd(reach, cos, height * sin), radius, height, reach);
    }
}
