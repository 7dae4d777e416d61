using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Search;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>
/// Rotation about a centre above the middle of the base. Murff (2012), Figure 16 and equation 26, whose integrand
/// lacks a factor of the radius.
/// <code>
///            O              O is at a height above the base
///         /     \
///   --- A ======= B ---     the segment under AB turns with the footing
///         ` - - '
/// </code>
/// The parameter `height` is the paper's D. At unit rate in uniform clay, the dissipation is 2·su·(D² + B²/4)·atan(B/2D).
/// </summary>
internal readonly struct Scoop : IStripMechanism
{
    public static MechanismInfo Info => new("scoop", Rotates: true, [ParameterInfo.Length("height")], []);

    [MethodImpl(Jit.Stage)]
    public static void Evaluate<T>(in Strength su, in T stiffening, in Parameters<T> parameters, out Motion<T> motion)
        where T : unmanaged, ILane<T>
    {
        T height = parameters.First;
        T square = T.MulAdd(height, height, 0.25);
        motion.W = 0;
        motion.U = -height;
        motion.Omega = 1;
        motion.Dissipation = SlipArc.Hanging(square, height, T.MulAdd(height, height, -0.25), square, height, 0.5)
            .Dissipation(su.Steeper(stiffening));
    }

    [MethodImpl(Jit.Inline)]
    public static void Locate<T>(
        in Strength su, in T stiffening, T across, T stretch, out Parameters<T> parameters, out T weight)
        where T : unmanaged, ILane<T>
    {
        parameters = default;
        CentreChart.Locate(0, stretch, out _, out parameters.First, out weight);
    }

    [MethodImpl(Jit.Inline)]
    public static void Describe<T, TZones>(in Parameters<T> parameters, in Motion<T> motion, ref TZones zones)
        where T : unmanaged, ILane<T>
        where TZones : struct, IZones<T> => zones.BlockUnderCentre(1, T.Max(parameters.First, SlipArc.LeastDistance), 0.5, 0);
}
