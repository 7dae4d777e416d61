using static System.FormattableString;

namespace FastEnvelope;

/// <summary>
/// Judges a footing by its two bounds. Below a profile that merely stops, the ground is not taken as rigid: the clay is carried
/// on at its last strength, and no verdict is given for a mechanism that reaches it. A profile that stops within the shorter side
/// of the footing passes nothing.
/// </summary>
internal sealed class FootingJudge : IJudge
{
    // A mechanism on the grid of a sizing stands about this many usual gaps above what a check can prove quickly.
    private const double Shortfall = 1.1;

    private readonly FootingOnClay footing;
    private readonly double effort;
    private readonly CancellationToken cancellation;
    private readonly double unknownBelow;
    private readonly bool isCarriedOn;

    public FootingJudge(Solver solver, FootingOnClay footing, double effort, CancellationToken cancellation)
    {
        (this.footing, this.effort, this.cancellation) = (footing, effort, cancellation);
        unknownBelow = footing.Soil.EndsOnBedrock ? double.PositiveInfinity : footing.Soil.Strength.Bottom;
        isCarriedOn = double.IsFinite(unknownBelow)
            && unknownBelow >= footing.Embedment + Math.Min(footing.Width, footing.Length);
        Spatial = solver.SpatialEnvelope(!isCarriedOn ? footing : footing.On(
            footing.Soil.Weakened(1, new(unknownBelow, unknownBelow + (1e4 * footing.Width), footing.Soil.Layers[^1].SuBottom)),
                footing.Friction, footing.Saved?.WithoutRock()), cancellation);
    }

    public SpatialEnvelope Spatial { get; private set; }

    public ResultKind Kind => ResultKind.LowerBound;

    public bool Lifts => !footing.Tension;

    public string? Obstacle => double.IsFinite(unknownBelow) && !isCarriedOn ? StopsShort : null;

    public IEnumerable<string> Notes => Spatial.Notes.Skip(1).SkipLast(isCarriedOn ? 1 : 0).Concat(isCarriedOn
        ? [Invariant(
        $"The profile stops at a depth of {unknownBelow}. Below that the ground is taken as no weaker than it is there.")]
        : []);

    private string StopsShort =>
        Invariant($"The profile stops at a depth of {unknownBelow}, and the result depends on the ground below. ")
        + "A deeper profile, or \"bedrock\": true in the soil, would decide it.";

    public void Require(SpatialLoad[] loads) =>
        loads.Index().ToList().ForEach(row => row.Item.Checked(nameof(loads), row.Index));

    public Ruling[] Rule(SpatialLoad[] scaled, SpatialLoad[] held, IProgress<RefineProgress>? progress)
    {
        var results = new SpatialCapacity[scaled.Length];
        Spatial = Spatial.Decide(scaled, held, effort, progress, cancellation);
        Spatial.Capacities(scaled, results, held, null, cancellation);
        return [.. results.Select((result, at) =>
        {
            bool reaches = isCarriedOn && Spatial.DepthOfMechanism(scaled[at], held[at]) > unknownBelow;
            string? doubt = reaches ? StopsShort
                : result.Factor < 1 ? null
                : Obstacle ?? (result.LowerBound >= 1 ? null
                    : "The bounds lie on either side of 1 at the limit on refinement. A larger footing would decide it.");
            return new Ruling(
                result.LowerBound, result.Factor, doubt is not null ? Verdict.Undecided : result.Factor < 1
                    ? Verdict.Fail
                    : Verdict.Pass, doubt, result.Warning);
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
