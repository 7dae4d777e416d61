using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>A circular slip line with one end on the surface, round a block that turns at unit rate.</summary>
internal static class SlipArc
{
    /// <summary>Keeps a centre off the footing's edges, where a radius would vanish.</summary>
    public const double LeastDistance = 1e-30;

    /// <summary>The slip along the arc.</summary>
    /// <param name="squareRadius">The square of the arc's radius.</param>
    /// <param name="arc">Its angle.</param>
    /// <param name="sine">The sine of that.</param>
    /// <param name="versine">One less its cosine, formed without cancellation.</param>
    /// <param name="centreDepth">The depth of the centre, negative above the surface.</param>
    /// <param name="reach">The horizontal distance from the centre to the end on the surface.</param>
    [MethodImpl(Jit.Inline)]
    public static Shear<T> Of<T>(T squareRadius, in Arctangent<T> arc, T sine, T versine, T centreDepth, T reach)
        where T : unmanaged, ILane<T> => Shear<T>.Of(
            squareRadius * arc.Angle, squareRadius * T.MulAdd(centreDepth, arc.SineDeficit(sine, versine), reach * versine));

    /// <summary>An arc about a centre above the surface, whose angle is that of the point (x, y) at a known distance.</summary>
    [MethodImpl(Jit.Inline)]
    public static Shear<T> Hanging<T>(T squareRadius, T y, T x, T distance, T height, T reach)
        where T : unmanaged, ILane<T>
    {
        var arc = Arctangent<T>.Of(y, x);
        T inverse = 1 / distance;
        T sine = y * inverse;
        T sum = T.MulAdd(T.Abs(x), inverse, 1);
        return Of(squareRadius, arc, sine, T.Select(x < 0, sum, sine * sine / sum), -height, reach);
    }
}
