using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope;

public sealed partial class SpatialEnvelope
{
    /// <summary>Solves one load afresh, and keeps the fields that bracket it.</summary>
    internal IMechanismViews Fields(SpatialLoad scaled, SpatialLoad held, double? gap, CancellationToken cancellation)
    {
        SpatialRay ray = scale.RayOf(scaled.Checked("load"), held.Checked("load"));
        (SpatialProver solved, Func<SpatialCapacity, IMechanismViews> picture) =
            prover.ToDraw(ray, new RefineOptions { Gap = gap }.CheckedGap(UsualGap), cancellation);
        return picture(With(solved).Result(ray, scaled, held, Bounds.Hull.Symmetry.Images[0]));
    }
}
