using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Families.StripClay;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Adaptive;
using FastEnvelope.Kernels.Limit.Plane;

namespace FastEnvelope;

/// <summary>What a strip with both bounds, on clay or on drained soil, tells the solver that all of them share.</summary>
/// <param name="Strip">The footing and its ground.</param>
/// <param name="Soil">The clay, or null if the soil is drained.</param>
/// <param name="Notes">What its user should know.</param>
internal sealed record PlaneProblem(PlaneFooting Strip, Clay? Soil, string[] Notes)
{
    // Cones times steps, for a whole envelope. Each takes about a third of a microsecond.
    private const double WholeWork = 1.6e7;

    // A field from a moving mesh can be given to the user exactly, so one that is nearly as good is not displaced.
    private const double LeastGain = 0.004;

    /// <summary>The same strip with its closed-form mechanisms and moving meshes, if it stands on the surface of clay.</summary>
    public StripOnClay? Surface { get; init; }

    public SavedStrip? Saved { get; init; }

    /// <summary>Whether its soil stands in for another, for which its bounds are estimates.</summary>
    public bool IsEstimate { get; init; }

    /// <summary>Gives a result's warning, or null.</summary>
    public Func<Capacity, string?>? Warn { get; init; }

    /// <summary>The gap that a load is refined to, unless another is asked for.</summary>
    public double UsualGap => Strip.SinFriction > 0 ? Strip.Footing.Overburden.Strata[0].Gradient > 0 ? 0.048 : 0.019
        : Strip.Footing is { Embedment: 0, Opens: false, Strength.Strata: [{ Value: > 0, Bottom: > 1e60 }] } ? 0.015
        : 0.03;

    /// <summary>That for a whole envelope.</summary>
    public double WholeGap => Strip.SinFriction > 0 ? 0.15 : UsualGap < 0.02 ? 0.045 : 0.06;

    /// <summary>Both bounds in every direction, or what was saved.</summary>
    public BracketModel Whole(Launcher launcher, ProgressScope progress)
    {
        if (Saved is not null)
        {
            StripBounds saved = new StripBounds(Strip).With(Saved.Cuts).With(Saved.SafeLoads);
            return new(launcher, this, saved, null, isWhole: true, Saved.WidestGap);
        }

        (Cut[] cuts, Dictionary<int, FieldTrial> fields) = Surface is null ? ([], [])
            : StripPolytope.Search(launcher, Surface, progress.Stretch(0, 0.45));
        StripBounds bounds = StripBounds.Of(Strip).With(cuts);
        bounds = Surface is { Effort.SeeksLowerBound: false } ? bounds
            : Everywhere(launcher, bounds, new(), progress.Stretch(Surface is null ? 0 : 0.45, 1),
                Surface is null ? 0 : LeastGain);
        return new(launcher, this, bounds, fields, isWhole: true);
    }

    /// <summary>Both bounds in a few directions, or what was saved.</summary>
    public BracketModel Rough(Launcher launcher, CancellationToken cancellation) => Saved is not null
        ? Whole(launcher, default)
        : new(launcher, this, Seeded(launcher, StripBounds.Of(Strip), cancellation).Bounds, new Dictionary<int, FieldTrial>(),
            isWhole: false);

    public StripBounds Everywhere(
        Launcher launcher, StripBounds bounds, RefineOptions options, ProgressScope progress, double leastGain = 0)
    {
        (double gap, double effort) = (options.CheckedGap(WholeGap), options.CheckedEffort());

        // The number of rays and the triangles for each both rise about as the gap falls.
        StripRefinement refinement = Seeded(launcher, bounds, progress.Cancellation, leastGain);
        double work = effort * WholeWork * Math.Clamp(Math.Pow(WholeGap / gap, 2), 1, 30);
        WholeStrip.Refine(refinement, gap, Math.Min(gap, UsualGap * Math.Max(gap / WholeGap, 1)), work, progress);
        return refinement.Bounds;
    }

    public static StripRefinement Seeded(
        Launcher launcher, StripBounds bounds, CancellationToken cancellation, double leastGain = 0)
    {
        StripRefinement refinement = new(launcher, bounds, cancellation) { LeastGain = leastGain };
        if (bounds.SafeLoads.Length < 6)
        {
            refinement.Seed();
        }

        return refinement;
    }
}
