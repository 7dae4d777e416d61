using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Mechanisms;

namespace FastEnvelope.Kernels.StripClay;

/// <summary>
/// Rotation about a centre above the middle of the base. Murff (2012), Figure 16 and equation 26, whose integrand
/// lacks a factor of the radius.
/// <code>
///            O              O is at a height above the base
///         /     \
///   --- A ======= B ---     the segment under AB turns with the footing
///         ` - - '
/// </code>
/// </summary>
internal static class Scoop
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
    public static void Locate<T>(T stretch, out Parameters<T> parameters, out T weight)
        where T : unmanaged, ILane<T>
    {
        parameters = default;
        CentreChart.Locate(0, stretch, out _, out parameters.First, out weight);
    }
}
