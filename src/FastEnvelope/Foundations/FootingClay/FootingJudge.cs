namespace FastEnvelope;

/// <summary>Judges a rectangle or a circle by its two bounds, which it narrows only where a verdict is open.</summary>
/// <param name="rough">Its envelope, on the soil that <paramref name="below"/> gives.</param>
/// <param name="below">What is known of the ground under its profile.</param>
/// <param name="effort">A multiple of the usual limit on work.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class FootingJudge(SpatialEnvelope rough, GroundBelow below, double effort, CancellationToken cancellation)
    : IJudge
{
    // A mechanism on the grid of a sizing stands about this many usual gaps above what a check can prove quickly.
    private const double Shortfall = 1.1;

    public SpatialEnvelope Spatial { get; private set; } = rough;

    public ResultKind Kind => ResultKind.LowerBound;

    public bool Lifts => !((FootingOnClay)Spatial.Foundation).Tension;

    public string? Obstacle => below.Obstacle;

    public IEnumerable<string> Notes => below.Notes(Spatial.Notes.Skip(1));

    public void Require(SpatialLoad[] loads) =>
        loads.Index().ToList().ForEach(row => row.Item.Checked(nameof(loads), row.Index));

    public void Narrow(SpatialLoad[] scaled, SpatialLoad[] held, double? gap, IProgress<RefineProgress>? progress) =>
        Spatial = Spatial.Refine(scaled, held, new() { Gap = gap, Effort = effort }, progress, cancellation);

    public Ruling[] Rule(SpatialLoad[] scaled, SpatialLoad[] held, IProgress<RefineProgress>? progress)
    {
        var results = new SpatialCapacity[scaled.Length];
        Spatial = Spatial.Decide(scaled, held, effort, progress, cancellation);
        Spatial.Capacities(scaled, results, held, null, cancellation);
        return [.. results.Select((result, at) =>
        {
            double depth = below.IsCarriedOn ? Spatial.DepthOfMechanism(scaled[at], held[at]) : 0;
            Ruling ruling = below.Rule(result.LowerBound, result.Factor, depth, result.Warning);
            return ruling with { Failure = FailureKinds.Of(result, Spatial.Foundation) };
        })];
    }

    public double Estimate(SpatialLoad[] loads, ISet<int> critical)
    {
        RefineOptions rough = new() { UpperOnly = true, Gap = 1.4 * Spatial.UsualGap };
        var results = new SpatialCapacity[loads.Length];
        Spatial = Spatial.Refine([.. critical.Select(at => loads[at])], [], rough with { EveryLoad = true }, null, cancellation);
        Spatial.Capacities(loads, results, [], null, cancellation);
        if (!critical.Contains(Weakest()))
        {
            Spatial = Spatial.Refine(loads, [], rough, null, cancellation);
            Spatial.Capacities(loads, results, [], null, cancellation);
            critical.Add(Weakest());
        }

        return results[Weakest()].Factor / (1 + (Shortfall * Spatial.UsualGap));

        int Weakest() => results.Index().MinBy(result => result.Item.Factor).Index;
    }
}
