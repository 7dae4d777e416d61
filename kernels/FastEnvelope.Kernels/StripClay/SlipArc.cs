using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.StripClay;

/// <summary>A circular slip line with one end on the surface, round a block that turns at unit rate.</summary>
internal static class SlipArc
{
    /// <summary>Keeps a centre off the footing's edges, where a radius would vanish.</summary>
    public const double LeastDistance = 1e-30;

    /// <summary>
    /// The integral of depth over the arc's angle. The centre lies at <paramref name="centreDepth"/>, negative above
    /// the surface, and at a horizontal distance <paramref name="reach"/> from the end on the surface.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static T DepthIntegral<T>(T angle, T centreDepth, T reach)
        where T : unmanaged, ILane<T> =>
        T.MulAdd(centreDepth, LaneMath.SineDeficit(angle), reach * LaneMath.Versine(angle));

    [MethodImpl(Jit.Inline)]
    public static T Dissipation<T>(in Strength su, T radiusSquared, T angle, T centreDepth, T reach)
        where T : unmanaged, ILane<T> => radiusSquared * su.Integral(angle, DepthIntegral(angle, centreDepth, reach));
}
