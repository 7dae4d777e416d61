using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope;

/// <summary>Refuses a slope that fails by itself, or whose shear at rest no proof can get past.</summary>
internal static class SlopeChecks
{
    // Ground that needs more than this share of its strength at rest leaves a search no room.
    private const double MostMobilised = 0.98;

    /// <param name="body">The footing as it was given.</param>
    /// <param name="footing">The same in the kernels' terms.</param>
    /// <param name="length">The caller's length in the kernels' unit.</param>
    /// <exception cref="InvalidInputException">It is such a slope.</exception>
    public static void Require(FootingBody body, Footing footing, double length)
    {
        if (footing.Seabed.Slope is null)
        {
            return;
        }

        // A plane in drained soil carries c + p0·tan φ, which is k/cos φ.
        (double angle, Seabed seabed) = (body.Slope.Angle, footing.Seabed);
        string soil = body.MaterialFactor == 1
            ? "" : FormattableString.Invariant($" under a material factor of {body.MaterialFactor}");
        if (DepthOfSlip((layer, strength, _) =>
            strength / Math.Sqrt(1 - (layer.SinFriction * layer.SinFriction))) is double depth)
        {
            const string Advice = "Give a flatter slope, or layers that end on bedrock above that.";
            throw new InvalidInputException(
                "slope",
                $"of {angle}° cannot stand by itself{soil}: its weight shears the soil at a depth of {depth:G4}. {Advice}");
        }

        if (DepthOfSlip((_, strength, _) => MostMobilised * strength) is double near)
        {
            throw new InvalidInputException(
                "slope",
                $"of {angle}° so nearly fails by itself{soil}, at a depth of {near:G4}, that no load can be proved on it.");
        }

        if (!footing.HoldsRest
            && (footing.Plan.Fit != PlanFit.Exact || (footing.BaseHoldsRest ? footing.SideAdhesion : footing.Adhesion) == 0))
        {
            throw Slips(footing);
        }

        double? DepthOfSlip(Func<DrainedStratum, double, double, double> limit) =>
            seabed.DepthOfSlip(double.PositiveInfinity, limit) is double found ? Math.Round(found, 6) * length : null;
    }

    /// <summary>The error for a face that is too smooth for the shear which the ground has at rest.</summary>
    public static InvalidInputException Slips(Footing footing) => new(
        footing.BaseHoldsRest ? (footing.Seabed.Above(footing.Embedment).Drains ? "interfaceAngle" : "sideAdhesion")
            : footing.UnderBase.Drains ? "interfaceAngle"
            : double.IsFinite(footing.Friction) ? "friction"
            : "adhesion",
        $"is too low for this slope. The ground's own shear would slip on the footing, and no stress field avoids that.");
}
