using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Families.FootingClay;

namespace FastEnvelope;

public sealed partial class SpatialEnvelope
{
    /// <summary>
    /// Solves one load afresh, and keeps the two fields that bracket it. An envelope keeps only what its fields prove, since each
    /// takes megabytes.
    /// </summary>
    internal FootingFields Fields(SpatialLoad scaled, SpatialLoad held, double? gap, CancellationToken cancellation)
    {
        SpatialRay ray = scale.RayOf(scaled.Checked("load"), held.Checked("load"));
        double fineness = Math.Clamp(Math.Pow(0.85 * UsualGap / GoalOf(new() { Gap = gap }, UsualGap, 1).Gap, 0.8), 0.4, 2.5);
        using Workshop workshop =
            new(launcher, bounds.With(new ClosedFormSearch(scale.Shape).Along(ray, bounds.Guess(ray))), cancellation);
        (VelocityProof? mechanism, StressProof? stress) = (null, null);
        if (workshop.Bounds.Outer.Meet(ray).Factor is > 0 and < double.PositiveInfinity
            && workshop.Scout(ray, rounds: 2) is { Factor: > 0 } guide)
        {
            mechanism = workshop.Upper(ray, guide, 1.1 * fineness);
            stress = workshop.Lower(ray, guide, fineness);
        }

        return new((FootingOnClay)Foundation, scale, With(workshop.Bounds).Result(ray, scaled, held, Turn.None), mechanism,
            stress);
    }
}
