using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>
/// A fan at a footing's edge and the 45° wedge beyond it, whose speed falls linearly from the edge to the rim.
/// Murff (2012), equations I-4 to I-17.
/// </summary>
internal static class PassiveZone
{
    private const double SinOf45Degrees = 0.7071067811865476;

    /// <summary>Adds the shear in the fan, in the wedge and along their rims.</summary>
    /// <param name="rest">The shear in the rest of the mechanism.</param>
    /// <param name="radius">The fan's radius.</param>
    /// <param name="lean">The angle from the vertical of the fan's first ray, which leans under the footing.</param>
    /// <param name="sinLean">Its sine.</param>
    /// <param name="rimSpeed">The speed at the rim.</param>
    /// <param name="edgeSpeed">The speed at the footing's edge.</param>
    /// <param name="flow">radius · (rimSpeed + edgeSpeed), which callers have more cheaply.</param>
    [MethodImpl(Jit.Inline)]
    public static Shear<T> Add<T>(in Shear<T> rest, T radius, T lean, T sinLean, T rimSpeed, T edgeSpeed, T flow)
        where T : unmanaged, ILane<T> => Shear<T>.Of(
            T.MulAdd(flow, lean + ((Math.PI / 4) + 0.5), rest.Amount),
            T.MulAdd(radius * radius, T.MulAdd(edgeSpeed, 0.5, rimSpeed) * (sinLean + (SinOf45Degrees * 4 / 3)), rest.Moment));
}
