using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Families.Systems;

/// <summary>
/// A pinned footing on uniform clay, with no tension. Green (1952); Murff (2012), equations 47 and 48 and Figure 25.
/// <code>
///   H |------.              H = area·su up to half the vertical capacity,
///     |        ` .          and then cos 2θ of that, where θ is the dip of the velocity
///     +-----------'-- V
/// </code>
/// Its data is area·su.
/// </summary>
internal static class GreenElement
{
    [MethodImpl(Jit.Stage)]
    public static void Resist<T>(double sliding, in VhmLanes<T> velocity, out VhmLanes<T> force)
        where T : unmanaged, ILane<T>
    {
        T sideways = T.Abs(velocity.H) + 1e-300;
        T tangent = LaneMath.Clamp(velocity.V, 0, sideways) / sideways;
        T inverse = 1 / T.MulAdd(tangent, tangent, 1);
        T dip = Arctangent<T>.Acute(tangent, 1).Angle;
        T bearing = T.MulAdd(T.MulAdd(tangent, inverse, dip), 2, 1 + (Math.PI / 2));
        force.V = T.Keep(velocity.V > 0, bearing * sliding);
        force.H = LaneMath.Signed((1 - (tangent * tangent)) * inverse * sliding, velocity.H);
        force.M = 0;
    }
}
