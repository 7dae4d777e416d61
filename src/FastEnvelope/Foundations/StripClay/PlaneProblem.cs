using FastEnvelope.Kernels.Families.StripClay;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Limit.Refining;

namespace FastEnvelope;

/// <summary>What a strip with both bounds, on clay or on drained soil, tells the solver that all of them share.</summary>
/// <param name="Strip">The footing and its ground.</param>
/// <param name="Soil">The ground, in the caller's units.</param>
/// <param name="Notes">What its user should know.</param>
internal sealed record PlaneProblem(PlaneFooting Strip, Ground Soil, string[] Notes)
{
    /// <summary>The same strip with its closed-form mechanisms and moving meshes, if it stands on the surface of clay.</summary>
    public StripOnClay? Surface { get; init; }

    public SavedProofs? Saved { get; init; }

    /// <summary>Whether its soil stands in for another, for which its bounds are estimates.</summary>
    public bool IsEstimate { get; init; }

    /// <summary>Gives a result's warning, or null.</summary>
    public Func<Capacity, string?>? Warn { get; init; }

    /// <summary>Both bounds in every direction, or what was saved.</summary>
    public BracketModel Whole(Launcher launcher, ProgressScope progress)
    {
        if (Saved is not null)
        {
            ProvedBounds<PlaneHull> saved = new ProvedBounds<PlaneHull>(new(Strip)).With(Saved.Cuts).With(Saved.SafeLoads);
            return new(launcher, this, saved, isWhole: true, Saved.Accuracy?.WidestGap);
        }

        ProvedBounds<PlaneHull> bounds = MeshRefinement.ClosedForms(Strip)
            .With(Surface is null ? [] : StripPolytope.Search(launcher, Surface, progress.Stretch(0, 0.45)));
        if (Surface is not { Effort.SeeksLowerBound: false })
        {
            MeshRefinement refinement = new(launcher, bounds, Surface is null ? 0 : FieldCuts.LeastGain, progress.Cancellation);
            bounds =
                WholeStrip.Refine(refinement, WholeStrip.UsualGap(Strip), 1, progress.Stretch(Surface is null ? 0 : 0.45, 1));
        }

        return new(launcher, this, bounds, isWhole: true);
    }

    /// <summary>Both bounds in a few directions, or what was saved.</summary>
    public BracketModel Rough(Launcher launcher, CancellationToken cancellation) => Saved is not null
        ? Whole(launcher, default)
        : new(launcher, this, new MeshRefinement(launcher, MeshRefinement.ClosedForms(Strip), 0, cancellation).Bounds,
            isWhole: false);
}
