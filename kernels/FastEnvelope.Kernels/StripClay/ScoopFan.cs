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
    public static void Evaluate<T>(in Strength su, in T stiffening, in Parameters<T> parameters, out Motion<T> motion)
        where T : unmanaged, ILane<T>
    {
        var centre = FanCentre<T>.At(parameters.First, parameters.Second);
        Shear<T> arc = SlipArc.Hanging(
            centre.Radius * centre.Radius,
            centre.Height,
            (centre.Height * centre.Height) - (centre.Far * centre.Near),
            centre.Radius * centre.ToNear,
            centre.Height,
            centre.Far);
        motion.W = parameters.First;
        motion.U = -parameters.Second;
        motion.Omega = 1;
        motion.Dissipation = (arc + Exit(centre, centre.ExitAt(parameters.Third))).Dissipation(su.Steeper(stiffening));
    }

    /// <summary>The shear in the fan and round the block beyond it.</summary>
    [MethodImpl(Jit.Inline)]
    public static Shear<T> Exit<T>(in FanCentre<T> centre, in FanExit<T> exit)
        where T : unmanaged, ILane<T>
    {
        T fanRadius = centre.FanRadius;
        var fan = Shear<T>.Of(
            centre.SquaresApart * exit.Angle, fanRadius * fanRadius * T.MulAdd(centre.ToNear, 0.5, centre.Radius) * exit.Drop);
        return fan + ExitBlock(centre.SquaresApart, centre.Radius, centre.ToNear, exit.Sin, exit.Cos);
    }

    [MethodImpl(Jit.Stage)]
    public static void Locate<T>(in Strength su, in T stiffening, T across, T stretch, out Parameters<T> parameters, out T weight)
        where T : unmanaged, ILane<T>
    {
        CentreChart.Locate(across, stretch, out T offset, out T height, out weight);
        T radius = LaneMath.Hypot(offset + 0.5, height);
        T toNear = LaneMath.Hypot(offset - 0.5, height);
        parameters.First = offset;
        parameters.Second = height;
        parameters.Third = ExitAngle.Best(su, stiffening, toNear / radius, (offset + offset) / (radius + toNear));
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
