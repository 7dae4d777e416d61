using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Families.Systems;

/// <summary>
/// A pinned footing on clay under a curved inclination rule, cut off at sliding. Murff (2012), Figure 27.
/// <code>
///   H |  .----.            Meyerhof: V = Vmax·(1 − δ/90°)², with tan δ = H/V
///     | /       ` .        Brinch Hansen: V = Vmax·(1 + √(1 − H/(area·su)))/2
///     +------------' V
/// </code>
/// Its data is area·su.
/// </summary>
internal static class InclinationElement
{
    private const double Bearing = 2 + Math.PI;

    // Meyerhof's curve lies above sliding between these values of 90° − δ, the roots of Bearing·(2ε/π)²·cot ε = 1.
    private const double SlidingFrom = 0.5306637363736476;
    private const double SlidingTo = 1.2900602687329115;

    [MethodImpl(Jit.Stage)]
    public static void BrinchHansen<T>(double sliding, in VhmLanes<T> velocity, out VhmLanes<T> force)
        where T : unmanaged, ILane<T>
    {
        T sideways = T.Abs(velocity.H) + 1e-300;
        T root = LaneMath.Clamp(velocity.V * (Bearing / 4), 0, sideways) / sideways;
        force.V = T.Keep(velocity.V > 0, (root + 1) * (sliding * Bearing / 2));
        force.H = LaneMath.Signed((1 - (root * root)) * sliding, velocity.H);
        force.M = 0;
    }

    /// <summary>Normality gives w/|u| = ε/(2·sin² ε) − cot ε, where ε = 90° − δ.</summary>
    [MethodImpl(Jit.Stage)]
    public static void Meyerhof<T>(double sliding, in VhmLanes<T> velocity, out VhmLanes<T> force)
        where T : unmanaged, ILane<T>
    {
        T sideways = T.Abs(velocity.H) + 1e-280;
        T ratio = LaneMath.Clamp(velocity.V, sideways * -1e17, sideways) / sideways;
        T downward = ratio > 0;
        T low = T.Keep(downward, SlidingTo);
        T high = T.Select(downward, Math.PI / 2, SlidingFrom);
        T angle = LaneMath.Clamp(1 / (T.Sqrt(T.MulAdd(ratio, ratio, 1)) - ratio), low, high);
        T cotangent = Cotangent(angle);
        for (int step = 0; step < 4; step++)
        {
            T cosecantSquared = T.MulAdd(cotangent, cotangent, 1);
            T error = (angle * cosecantSquared * 0.5) - cotangent - ratio;
            angle = LaneMath.Clamp(angle - (error / (cosecantSquared * (1.5 - (angle * cotangent)))), low, high);
            cotangent = Cotangent(angle);
        }

        force.V = angle * angle * (sliding * Bearing * 4 / (Math.PI * Math.PI));
        force.H = LaneMath.Signed(force.V * cotangent, velocity.H);
        force.M = 0;
    }

    [MethodImpl(Jit.Stage)]
    private static T Cotangent<T>(T angle)
        where T : unmanaged, ILane<T>
    {
        LaneMath.SinCos(angle, out T sin, out T cos);
        return cos / sin;
    }
}
