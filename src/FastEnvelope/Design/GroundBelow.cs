using static System.FormattableString;

namespace FastEnvelope;

/// <summary>
/// How a check with two bounds treats a profile that merely stops. The ground below is not taken as rigid: the soil is carried on
/// at its last strength, and no verdict is given for a mechanism that reaches it.
/// </summary>
/// <param name="soil">The ground, or null for soil that has no end.</param>
/// <param name="leastDepth">A profile that stops above this passes nothing.</param>
internal sealed class GroundBelow(Ground? soil, double leastDepth)
{
    private const string TooClose =
        "The bounds lie on either side of 1 at the limit on refinement. A larger footing would decide it.";

    private const string OutOfWork =
        "The work ran out while the bounds lay on either side of 1. More effort, or a larger footing, may decide it.";

    private readonly double unknown = soil is null || soil.Bedrock ? double.PositiveInfinity : soil.Bottom;

    /// <summary>The ground to solve in place of the given one, or null if that will do.</summary>
    public Ground? CarriedOn => IsCarriedOn ? soil!.CarriedOn(1e4 * leastDepth) : null;

    public bool IsCarriedOn => double.IsFinite(unknown) && unknown >= leastDepth;

    /// <inheritdoc cref="IJudge.Obstacle"/>
    public string? Obstacle => double.IsFinite(unknown) && !IsCarriedOn ? StopsShort : null;

    private string StopsShort =>
        Invariant($"The profile stops at a depth of {unknown}, and the result depends on the ground below. ")
        + "A deeper profile, or \"bedrock\": true in the soil, would decide it.";

    /// <summary>An envelope's notes, with this in place of what they say of rigid ground.</summary>
    public IEnumerable<string> Notes(IEnumerable<string> notes) => !IsCarriedOn ? notes
        : notes.Where(note => !note.StartsWith("Below the last layer", StringComparison.Ordinal)).Append(Invariant(
            $"The profile stops at a depth of {unknown}. Below that the ground is taken as no weaker than it is there."));

    /// <summary>Rules on two bounds, given how deep the mechanism of the upper goes and the gap that was sought.</summary>
    public Ruling Rule(double lower, double upper, double depth, string? warning, double soughtGap)
    {
        string? doubt = IsCarriedOn && depth > unknown ? StopsShort
            : upper < 1 ? null
            : Obstacle ?? (lower >= 1 ? null : lower * (1 + soughtGap) >= upper ? TooClose : OutOfWork);
        return new(lower, upper, doubt is not null ? Verdict.Undecided : upper < 1 ? Verdict.Fail : Verdict.Pass, doubt, warning);
    }
}
