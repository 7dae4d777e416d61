using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Criteria;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>
/// The mechanisms in which the soil stays still: the base slides, twists or lifts, or an embedded footing is drawn straight out
/// or spins. The slip is convex over the base and the gap is linear, so what holds between them at the corners holds everywhere.
/// </summary>
internal sealed class RigidGroundCertifier(FootingShape shape) : Cut.Certifier
{
    private const double Rounding = 1e-14;

    private static readonly CutSource Source = new(CutKind.RigidGround);
    private static readonly SixVector Lift = new(-1, 0, 0, 0, 0, 0), Twist = new(0, 0, 0, 0, 0, 1);

    private readonly Footing footing = shape.Footing;

    /// <summary>Gives null for a motion that would push the footing into the soil, or tear it from soil that holds on.</summary>
    public Cut? Certify(SixVector motion)
    {
        if (footing.Embedment > 0 && Array.Exists(footing.Seabed.Drained, layer => layer.Top <= footing.Embedment))
        {
            // Drained soil dilates as it slips, so it cannot stay still beside a side.
            return null;
        }

        if (footing.Embedment > 0)
        {
            double sides = shape.Perimeter * (footing.IsSolid ? 1 : 2) * footing.SideAdhesion
                * footing.Strength.Integral(0, footing.Embedment, _ => 1);
            double walls = sides * shape.HalfWidth, disc = shape.SlipIntegral(Twist);

            // A bucket may take its plug round with it, and slip on the plane of its tip.
            double twisting = Math.Min(
                walls + (footing.Adhesion * footing.Strength.Below(footing.BaseDepth) * disc),
                footing.HasSkirts ? (walls / 2) + (footing.Strength.At(footing.Embedment) * disc) : double.PositiveInfinity);
            double lifting = sides + (shape.Area * footing.Seabed.OverburdenAbove.Below(footing.BaseDepth));
            return footing.Opens && motion == Lift ? Issue(motion, lifting)
                : shape.IsRound && motion == Twist ? Issue(motion, twisting)
                : null;
        }

        DrainedStratum soil = footing.UnderBase;
        (bool isFree, double rounding) = (true, Rounding * motion.Largest * Math.Max(shape.HalfWidth, shape.HalfLength));
        foreach ((double X, double Y) corner in shape.Corners)
        {
            double gap = (motion.Mx * corner.Y) - (motion.My * corner.X) - motion.V;
            if (!(gap >= -rounding && (footing.Opens || gap <= rounding)))
            {
                return null;
            }

            if (soil.Drains && !(gap + rounding >= soil.FaceFriction * FootingShape.SlipAt(motion, corner)))
            {
                return null;
            }

            isFree &= Contact.Dissipation(gap + rounding, FootingShape.SlipAt(motion, corner), footing.Friction) == 0;
        }

        // The base rises against any surcharge, and its mean gap is that at its centroid.
        double adhesion = soil.Drains ? soil.FaceGrip : isFree ? 0 : footing.Adhesion * footing.Strength.Below(0);
        double rising = Math.Max(-motion.Dot(shape.Settling), 0) * shape.Area * footing.Seabed.OverburdenAbove.Below(0);
        return Issue(motion, (adhesion > 0 ? adhesion * shape.SlipIntegral(motion) : 0) + rising);
    }

    /// <summary>Loads are counted from those at rest, which on a slope already do some of the work.</summary>
    private Cut Issue(SixVector motion, double dissipation)
    {
        double atRest = shape.DownSlopeAtRest.Dot(motion), rounding = (Safety.Allowance - 1) * Math.Abs(atRest);
        return Issue(motion, Math.Max((dissipation * Safety.Allowance) - atRest + rounding, 0), Source);
    }
}
