using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Refining;
using FastEnvelope.Kernels.Limit.Splines;

namespace FastEnvelope;

public sealed partial class SpatialEnvelope
{
    /// <summary>
    /// Solves one load afresh, and keeps the two fields that bracket it. They are found for the load as it points, and not
    /// turned or blended, so that each can be drawn.
    /// </summary>
    internal FootingFields Fields(SpatialLoad scaled, SpatialLoad held, double? gap, CancellationToken cancellation)
    {
        SpatialRay ray = scale.RayOf(scaled.Checked("load"), held.Checked("load"));
        using GridSolver solver = NewSolver(cancellation);
        (VelocityProof? mechanism, StressProof? stress) =
            solver.SolveOnce(ray, new RefineOptions { Gap = gap }.CheckedGap(UsualGap));
        SpatialCapacity result = With(solver.Bounds).Result(ray, scaled, held, scale.Shape.Symmetry.Images[0]);
        return new(((RigidFooting)Foundation).Body, scale, result, mechanism, stress) { Units = Foundation.Units };
    }
}
