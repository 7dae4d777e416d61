using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Mechanisms;

namespace FastEnvelope.Kernels.StripClay;

/// <summary>
/// Translation down at an angle θ to the horizontal. Green (1952); Murff (2012), Figure 14 and equations 13 to 18.
/// <code>
///   A =========== E -------- D      ABE moves with the footing, along AB
///      ` . θ     / \       /        EBC is a fan of radius sin θ, through 45° + θ
///          ` .  /   \    /          ECD is a rigid wedge at 45°
///              B ` - C
/// </code>
/// </summary>
internal static class Green
{
    public static MechanismInfo Info => new("green", Rotates: false, [ParameterInfo.Angle("angle", Math.PI / 2)], []);

    [MethodImpl(Jit.Stage)]
    public static void Evaluate<T>(in Strength su, in T stiffening, in Parameters<T> parameters, out Motion<T> motion)
        where T : unmanaged, ILane<T>
    {
        T angle = parameters.First;
        LaneMath.SinCos(angle, out T sin, out T cos);
        var underFooting = Shear<T>.Of(cos, sin * cos * cos * 0.5);
        motion.W = sin;
        motion.U = cos;
        motion.Omega = 0;
        motion.Dissipation = PassiveZone.Add(underFooting, sin, angle, sin, 1, 1, sin + sin).Dissipation(su.Steeper(stiffening));
    }

    [MethodImpl(Jit.Inline)]
    public static void Locate<T>(in Strength su, T stretch, out Parameters<T> parameters, out T weight)
        where T : unmanaged, ILane<T>
    {
        weight = stretch;
        parameters = default;
        parameters.First = T.Select(weight > su.SlidingRatio / 2, 0, Math.PI / 2 / weight);
    }
}
