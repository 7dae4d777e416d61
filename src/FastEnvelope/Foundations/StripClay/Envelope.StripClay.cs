using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Limit.Refining;

namespace FastEnvelope;

public sealed partial class Envelope : IBracketed
{
    double IBracketed.UsualGap => MeshRefinement.UsualGap(Bracketed.Problem.Strip);

    WorkLimits IBracketed.Limits => WorkLimits.OfMeshes;

    bool IBracketed.IsEstimate => Bracketed.Problem.IsEstimate;

    bool IBracketed.Lifts => Bracketed.Problem.Strip.Footing.Opens;

    IEnumerable<string> IBracketed.ProblemNotes => Bracketed.Problem.Notes;

    private BracketModel Bracketed => model as BracketModel ?? throw new InvalidInputException(
        "type", $"must be a strip with both bounds to be refined: tight, of footing-clay, or with the rule \"bounds\".");

    /// <summary>
    /// Gives the envelope of a strip with both bounds, with those narrowed for some loads. It keeps all that this one has proved.
    /// A load whose gap cannot be met gets the bounds that were reached, and a warning.
    /// </summary>
    /// <param name="loads">The loads to scale.</param>
    /// <param name="held">Empty, one load that is held in every case, or one for each.</param>
    /// <param name="options">How closely. By default, the least factor is brought within the strip's usual gap.</param>
    /// <param name="progress">Told the bracket of the least factor as it narrows, on the calling thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">It has no lower bound of its own, or a number is out of range.</exception>
    public Envelope Refine(
        ReadOnlySpan<Load> loads, ReadOnlySpan<Load> held = default, RefineOptions? options = null,
        IProgress<RefineProgress>? progress = null, CancellationToken cancellation = default)
    {
        LoadSpans cases = Checked(loads, held);
        Require.Moderate(loads, nameof(loads));
        Require.Moderate(held, nameof(held));
        var rays = new SpatialRay[loads.Length];
        for (int row = 0; row < rays.Length; row++)
        {
            rays[row] = new PlaneRay(loads[row].ToVhm(), cases.HeldAt(row).ToVhm()).InSpace;
        }

        Goal goal =
            (options ?? new()).GoalFor(WorkLimits.OfMeshes, MeshRefinement.UsualGap(Bracketed.Problem.Strip), rays.Length);
        return new(Foundation, Bracketed.Refined(rays, goal, progress, cancellation), requiredFactor);
    }

    /// <summary>The same, with the bounds narrowed in every direction. Its notes give the gap that was reached.</summary>
    /// <param name="options">How closely.</param>
    /// <param name="progress">Told the share that is done, on the calling thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">It has no lower bound of its own, or a number is out of range.</exception>
    public Envelope RefineEverywhere(
        RefineOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        Envelope refined =
            new(Foundation, Bracketed.RefinedEverywhere(options ?? new(), new(progress, cancellation)), requiredFactor);
        progress?.Report(1);
        return refined;
    }

    /// <summary>
    /// The soil's motion in the optimised field that governs a result, when the footing moves at the result's
    /// <see cref="FastEnvelope.Capacity.Velocity"/>. It is null if another mechanism governs, or none.
    /// </summary>
    /// <param name="capacity">A result of this envelope.</param>
    /// <exception cref="InvalidInputException">It is another envelope's, or this one came from a saved file.</exception>
    public IReadOnlyList<FieldTriangle>? Field(Capacity capacity)
    {
        if (capacity.Mechanism != StripMechanisms.Field)
        {
            return null;
        }

        Cut side = (model as PolytopeModel)?.SideBehind(capacity)
            ?? throw new InvalidInputException(nameof(capacity), $"must be a result of this envelope.");
        return side.Source.Field is LinearFlow field
            ? FieldTriangle.Of(field, Foundation.Outline!.Width, side.Image!.SignX, side.Image.Sense / side.Velocity.Length)
            : throw new InvalidInputException("type", $"a saved envelope keeps no fields; build it from its problem to get one.");
    }

    void IBracketed.RequireValid(SpatialLoad[] loads) => EnvelopeJudge.RequireInPlane(this, loads);

    IBracketed IBracketed.Refined(
        SpatialLoad[] scaled, SpatialLoad[] held, Goal goal, IProgress<RefineProgress>? progress, CancellationToken cancellation)
    {
        SpatialRay[] rays = [.. scaled.Zip(held, (load, own) => new SpatialRay(load.ToVector(), own.ToVector()))];

        // A ray from zero may start outside the envelope, so a verdict needs the load itself to be shown to lie within.
        bool mayBeTooLight = goal.Decides && Bracketed.Bounds.Hull.WithZero is not null;
        rays = [.. rays, .. rays.Where(ray => mayBeTooLight && !ray.Holds).Select(ray => new SpatialRay(default, ray.Scaled))];
        return new Envelope(Foundation, Bracketed.Refined(rays, goal, progress, cancellation), requiredFactor);
    }

    LoadBracket[] IBracketed.Brackets(SpatialLoad[] scaled, SpatialLoad[] held, CancellationToken cancellation)
    {
        var results = new Capacity[scaled.Length];
        Capacities(EnvelopeJudge.InPlane(scaled), results, EnvelopeJudge.InPlane(held), null, cancellation);
        return Array.ConvertAll(results, result => new LoadBracket(
            result.LowerBound ?? 0, result.Factor, result.Mechanism == StripMechanisms.AdaptiveField ? result.Parameters[1] : 0,
            FailureKinds.Of(result, Foundation), result.Warning)
        {
            MayBeTooLight = result.MayBeTooLight,
        });
    }
}
