using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>
/// On a surface with no strength, a film of thickness h is squeezed to the nearest edge. It slips on soil of strength k·h at the
/// speed flux/h, and all else that it dissipates vanishes with h. So the limit is D = k·∫|w|·(distance to the edge) dA, where w
/// is the base's settlement. Under V alone it is exact: Davis and Booker (1973) give k·B/4 for a strip. No grid reaches that
/// limit.
/// </summary>
internal sealed class FilmCertifier(FootingShape shape) : Cut.Certifier
{
    private static readonly CutSource Source = new(CutKind.Film);

    public bool Applies =>
        shape.Footing is { Embedment: 0, UnderBase.Drains: false } footing && footing.Strength.Below(0) == 0
        && (!footing.Opens || footing.Seabed.OverburdenAbove.Below(0) == 0);

    /// <summary>
    /// Where a base can lift, the soil need not follow it up. On a slope the film's weight can take up no more work than it would
    /// if all of it flowed uphill.
    /// </summary>
    public Cut? Certify(SixVector motion) => !Applies ? null : Issue(
        motion,
        (shape.SqueezeIntegral(motion) + (shape.Footing.Opens ? 0 : shape.SqueezeIntegral(motion * -1)))
            * (shape.Footing.Strength.Strata[0].Gradient + (shape.Footing.Seabed.Slope?.Weight.Below(0) ?? 0)) * Safety.Allowance,
        Source);
}
