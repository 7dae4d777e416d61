using FastEnvelope.Kernels.Limit.Problem;
using static System.FormattableString;

namespace FastEnvelope;

/// <summary>A strip on Mohr and Coulomb's soil, as the solver of both bounds takes it.</summary>
internal static class DrainedBounds
{
    // Stands for ground that has no end.
    private const double Endless = 1e70;

    public static PlaneProblem Of(DrainedStrip strip)
    {
        (DrainedSoil soil, double width) = (strip.Soil, strip.Width);
        (double friction, double share) = (soil.FrictionAngle / 180, soil.DavisShare);
        (double cohesion, double tan) = (share * soil.Cohesion, share * double.TanPi(friction));
        double slope = share * double.TanPi((strip.InterfaceAngle ?? soil.FrictionAngle) / 180), cos = 1 / double.Hypot(1, tan);

        // The radius of Mohr's circle at yield, under the overburden alone.
        (double top, double gradient) = ((cohesion + (strip.Surcharge * tan)) * cos, soil.UnitWeight * width * tan * cos);
        (double stress, double adhesion) = (top + (gradient / 2), tan > 0 ? cohesion * slope / tan : cohesion);
        Seabed seabed = new(
            new([new(0, Endless, top / stress, gradient / stress)]),
            new([new(0, Endless, strip.Surcharge / stress, soil.UnitWeight * width / stress)]))
        {
            Drained = tan > 0 ? [new(0, Endless, tan * cos, slope, adhesion / stress)] : [],
        };
        Footing footing = new(seabed, PlanCells.Strip) { Adhesion = top > 0 ? adhesion / top : 0, Opens = true };
        string flow = share == 1
            ? "The bounds assume associated flow: the soil dilates at its friction angle. Real sand dilates less, and may carry "
                + "less. A dilationAngle allows for that."
            : Invariant($"For the dilation angle, Davis's rule reduces the strength to {share:G3} of itself, which is a ")
                + Invariant($"friction angle of {double.AtanPi(tan) * 180:G3}°. Both factors bound that weaker soil, and are ")
                + "estimates for the real one.";
        string face = Invariant(
            $"The base takes no tension, and has an interface angle of {strip.InterfaceAngle ?? soil.FrictionAngle:G4}°")
            + (adhesion > 0 ? Invariant($" and an adhesion of {adhesion / share:G4}, which it keeps where it has lifted.") : ".");
        return new(new PlaneFooting(footing, width, stress * width), new(soil), [flow, face])
        {
            IsEstimate = share < 1,
            Warn = adhesion > 0 ? result => NoTension.SlidesUnloaded(result) ? NoTension.NoContact : null : null,
        };
    }

    /// <summary>The problem file that gives one.</summary>
    public static string Write(DrainedStrip strip) => ProblemWriter.Write(
        DrainedProblem.Type.Name,
        strip.Units,
        ("width", strip.Width),
        ("soil", ProblemWriter.Given(
            ("cohesion", strip.Soil.Cohesion), ("frictionAngle", strip.Soil.FrictionAngle), ("unitWeight", strip.Soil.UnitWeight),
            ("dilationAngle", strip.Soil.DilationAngle))),
        ("surcharge", strip.Surcharge),
        ("rule", "bounds"),
        ("interfaceAngle", strip.InterfaceAngle));
}
