namespace FastEnvelope;

/// <summary>
/// Judges a problem of three components by its envelope. A number that may be too high can fail a load, but never pass it.
/// </summary>
internal sealed class EnvelopeJudge(Envelope envelope) : IJudge
{
    private const string UpperOnly =
        "An upper bound alone cannot pass a load. The type footing-clay and a tight strip have a lower bound, and "
            + "conventional-clay a code's formula.";

    private const string Independent =
        "The elements are taken as independent, each with its ground to itself. Any in one place stand for a row across the "
        + "plane.";

    private const string InColumns =
        "Each strip's stresses keep to its own column of ground, so this is a proof for the strips as they stand. It "
        + "assumes that the structure can shed load between them.";

    public Envelope Envelope => envelope;

    /// <summary>A system whose footings all bring an inner surface is judged on those.</summary>
    public ResultKind Kind => IsProved ? ResultKind.LowerBound : envelope.Kind;

    public IEnumerable<string> Notes => envelope.Notes;

    public bool Lifts => envelope.Covers(Axis.V) && envelope.Covers(Axis.M) && envelope.Capacity(new(-1, 0, 0)).Factor == 0;

    public string? Obstacle { get; } = envelope.Foundation.KnownHigh ?? (envelope.Model.RestsOnUpperBound ? UpperOnly : null);

    private string OnValue { get; } = envelope.Kind switch
    {
        ResultKind.Exact => "Judged on its value, which is exact for the model.",
        ResultKind.Estimate => "Judged on its value, which is an estimate and no proof.",
        _ => "Judged on its value, which is empirical and no proof.",
    };

    private bool IsProved => envelope.Kind == ResultKind.UpperBound && Obstacle is null && Interaction is null;

    private string? Interaction => envelope.Model.ProvesElementsTogether ? null : envelope.Model.Interaction;

    public void Require(SpatialLoad[] loads) => RequireInPlane(envelope, loads);

    public static void RequireInPlane(Envelope envelope, SpatialLoad[] loads)
    {
        if (Array.FindIndex(loads, load => load is not { Hy: 0, Mx: 0, T: 0 }) is >= 0 and int row)
        {
            throw new InvalidInputException(
                FormattableString.Invariant($"loads[{row}]"), $"must have no Hy, Mx or T for this type.");
        }

        FastEnvelope.Require.Moderate(LoadSpans.Checked(InPlane(loads), []).Scaled, nameof(loads));
        envelope.Model.RequireCovered(InPlane(loads), nameof(loads));
    }

    public Ruling[] Rule(SpatialLoad[] scaled, SpatialLoad[] held, IProgress<RefineProgress>? progress)
    {
        var results = new Capacity[scaled.Length];
        envelope.Capacities(InPlane(scaled), results, InPlane(held));
        string? onValue = Obstacle is null && envelope.Kind != ResultKind.UpperBound ? OnValue : null;
        string? onPass = Sentences.Of(
            onValue, envelope.Model.ProvesElementsTogether ? (IsProved ? InColumns : null) : envelope.Model.HasSeveralElements
                ? Independent : null);
        return Array.ConvertAll(results, result =>
        {
            double lower = result.LowerBound ?? result.Factor;

            // Mechanisms that move the ground under a neighbour prove no failure either.
            string? doubt = result.Factor < 1 ? (result.Factor > 0 ? envelope.Model.Interaction : null)
                : Interaction ?? Obstacle
                ?? (result.Status != CapacityStatus.NotConverged && lower >= 1 ? null
                    : IsProved ? "The bounds of the footings' surfaces lie on either side of 1. Larger footings would decide it."
                    : "The search did not close on this load.");
            Verdict verdict = doubt is not null ? Verdict.Undecided : result.Factor < 1 ? Verdict.Fail : Verdict.Pass;
            return new Ruling(
                lower, result.Factor, verdict, doubt ?? (verdict == Verdict.Pass ? onPass : onValue), result.Warning)
            {
                Failure = FailureKinds.Of(result, envelope.Foundation),
            };
        });
    }

    public double Estimate(SpatialLoad[] loads, ISet<int> critical)
    {
        var results = new Capacity[loads.Length];
        envelope.Capacities(InPlane(loads), results);
        return results.Min(result => result.LowerBound ?? result.Factor);
    }

    public static Load[] InPlane(SpatialLoad[] loads) => Array.ConvertAll(loads, load => new Load(load.V, load.Hx, load.My));
}
