using FastEnvelope.Kernels.Bounds;

namespace FastEnvelope;

/// <summary>Judges a strip by its two bounds, which it narrows only where a verdict is open.</summary>
/// <param name="rough">The strip's envelope, on the soil that <paramref name="below"/> gives.</param>
/// <param name="below">What is known of the ground under its profile.</param>
/// <param name="effort">A multiple of the usual limit on work.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class StripJudge(Envelope rough, GroundBelow below, double effort, CancellationToken cancellation) : IPlaneJudge
{
    private const string OnEstimate = "Judged on the lower bound for a reduced strength, which is an estimate and no proof.";
    private const string NeedsWeight = "More V, or less overburden beside the footing, would decide it.";

    private readonly PlaneProblem problem = BracketModel.Of(rough.Model).Problem;

    public Envelope Envelope { get; private set; } = rough;

    public ResultKind Kind => problem.IsEstimate ? ResultKind.Estimate : ResultKind.LowerBound;

    public IEnumerable<string> Notes => below.Notes(problem.Notes);

    public bool Lifts => problem.Strip.Footing.Opens;

    public string? Obstacle => below.Obstacle;

    public void Require(SpatialLoad[] loads) => EnvelopeJudge.RequireInPlane(Envelope, loads);

    public void Narrow(SpatialLoad[] scaled, SpatialLoad[] held, double? gap, IProgress<RefineProgress>? progress) =>
        Envelope = Envelope.Refine(
            EnvelopeJudge.InPlane(scaled), EnvelopeJudge.InPlane(held), new() { Gap = gap, Effort = effort }, progress,
                cancellation);

    public Ruling[] Rule(SpatialLoad[] scaled, SpatialLoad[] held, IProgress<RefineProgress>? progress)
    {
        (Load[] loads, Load[] kept, var results) =
            (EnvelopeJudge.InPlane(scaled), EnvelopeJudge.InPlane(held), new Capacity[scaled.Length]);
        PlaneRay[] rays = [.. loads.Zip(kept, (load, own) => new PlaneRay(load.ToVhm(), own.ToVhm()))];

        // A ray from zero may start outside the envelope, so the load itself must be shown to lie within.
        bool mayBeTooLight = BracketModel.Of(Envelope.Model).Bounds.HullWithZero is not null;
        Envelope = Envelope.Refined(
            [.. rays, .. rays.Where(ray => mayBeTooLight && !ray.Holds).Select(ray => new PlaneRay(default, ray.Scaled))],
            BracketModel.GoalOf(new() { Effort = effort }, problem.UsualGap / 2, 1) with { EveryRay = true, Decides = true },
            progress,
            cancellation);
        Envelope.Capacities(loads, results, kept, null, cancellation);
        return Array.ConvertAll(results, result =>
        {
            double depth = result.Mechanism == StripMechanisms.AdaptiveField ? result.Parameters[1] : 0;
            Ruling ruling = below.Rule(result.LowerBound ?? 0, result.Factor, depth, result.Warning) with
            {
                Failure = FailureKinds.Of(result, Envelope.Foundation),
            };
            return ruling.Verdict == Verdict.Pass && result.MayBeTooLight
                ? ruling with { Verdict = Verdict.Undecided, Reason = NeedsWeight }
                : ruling with { Reason = ruling.Reason ?? (problem.IsEstimate ? OnEstimate : null) };
        });
    }

    public double Estimate(SpatialLoad[] loads, ISet<int> critical)
    {
        (Load[] inPlane, var results) = (EnvelopeJudge.InPlane(loads), new Capacity[loads.Length]);
        Envelope = Envelope.Refine(inPlane, [], new() { Effort = effort }, null, cancellation);
        Envelope.Capacities(inPlane, results, [], null, cancellation);
        return results.Min(result => result.LowerBound ?? 0);
    }
}
