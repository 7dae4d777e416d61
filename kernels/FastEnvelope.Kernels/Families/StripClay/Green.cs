using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Search;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>
/// Translation down at an angle θ to the horizontal. Green (1952); Murff (2012), Figure 14 and equations 13 to 18.
/// <code>
///   A =========== E -------- D      ABE moves with the footing, along AB
///      ` . θ     / \       /        EBC is a fan of radius sin θ, through 45° + θ
///          ` .  /   \    /          ECD is a rigid wedge at 45°
///              B ` - C
/// </code>
/// The parameter `angle` is the paper's θ. At unit speed in uniform clay, D = su·B·(cos θ + (1 + π/2 + 2θ)·sin θ).
/// </summary>
internal readonly struct Green : IStripMechanism
{
    public static MechanismInfo Info => new("green", Rotates: false, [ParameterInfo.Angle("angle", Math.PI / 2)], [])
    {
        // The fan's radius is sin θ, and under V alone the best θ is 45°.
        InThinLayer = new((thickness, _) => new() { First = Math.Min(Math.PI / 4, Math.Asin(Math.Min(thickness, 1))) }, 0, 0),
    };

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
    public static void Locate<T>(
        in Strength su, in T stiffening, T across, T stretch, out Parameters<T> parameters, out T weight)
        where T : unmanaged, ILane<T>
    {
        weight = stretch;
        parameters = default;
        parameters.First = T.Select(weight > su.SlidingRatio / 2, 0, Math.PI / 2 / weight);
    }

    [MethodImpl(Jit.Inline)]
    public static void Describe<T, TZones>(in Parameters<T> parameters, in Motion<T> motion, ref TZones zones)
        where T : unmanaged, ILane<T>
        where TZones : struct, IZones<T>
    {
        zones.SlidingBlock(motion.W, motion.U);
        zones.PassiveZone(1, motion.W, parameters.First, motion.W, 1, 0);
    }
}
