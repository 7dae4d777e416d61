using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.StripClay;

/// <summary>
/// A fan at a footing's edge and the 45° wedge beyond it, whose speed falls linearly from the edge to the rim.
/// Murff (2012), equations I-4 to I-17.
/// </summary>
internal static class PassiveZone
{
    private const double SinOf45Degrees = 0.7071067811865476;

    /// <summary>The dissipation in the fan, in the wedge and along their rims.</summary>
    /// <param name="su">The soil.</param>
    /// <param name="radius">The fan's radius.</param>
    /// <param name="lean">The angle from the vertical of the fan's first ray, which leans under the footing.</param>
    /// <param name="sinLean">Its sine.</param>
    /// <param name="rimSpeed">The speed at the rim.</param>
    /// <param name="edgeSpeed">The speed at the footing's edge.</param>
    [MethodImpl(Jit.Inline)]
    public static T Dissipation<T>(in Strength su, T radius, T lean, T sinLean, T rimSpeed, T edgeSpeed)
        where T : unmanaged, ILane<T>
    {
        // The fan weighs each speed by its angle; the wedge's rim and interior add half of each.
        T size = (rimSpeed + edgeSpeed) * (lean + ((Math.PI / 4) + 0.5));
        T rimDepth = sinLean + (SinOf45Degrees * 4 / 3);
        T edgeDepth = T.Linear(sinLean, SinOf45Degrees * 2 / 3, 0.5);
        return radius * su.Integral(size, radius * T.MulAdd(rimSpeed, rimDepth, edgeSpeed * edgeDepth));
    }
}
