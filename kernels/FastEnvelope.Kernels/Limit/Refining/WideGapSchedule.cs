using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Limit.Splines;

namespace FastEnvelope.Kernels.Limit.Refining;

/// <summary>
/// Chooses the grids for one ray on ground with friction, or under a base whose edges are followed in steps. The errors are
/// large there, so they are taken in the logarithm of the factor. The gap that has been reached is shared between the two bounds
/// by their usual errors, and the next grid is the one that would close it at the least cost. No bound depends on the constants
/// for its truth.
/// </summary>
/// <param name="order">The error of each bound falls about as this power of its fineness.</param>
internal sealed class WideGapSchedule(double order) : IGridSchedule
{
    public const double OrderWithFriction = 2, OrderWithSteps = 1.6;

    // At a fineness of 1, the upper bound has this multiple of the lower's error, unless a closed form gives it.
    private const double UpperShare = 0.75, ClosedFormShare = 0.1;

    // The two kinds of field cost about the same where the mechanism has this multiple of the stress field's fineness.
    private const double EvenRatio = 1.05;

    // A coarser stress field is worth little, unless a closed form governs and so the soil has strength to spare.
    private const double FirstLower = 0.7, FirstLowerIfSliding = 0.4;

    // Each grid is finer than the last of its kind by a ratio in this range, and aims this much within the gap.
    private const double LeastRatio = 1.12, MostRatio = 1.7, Margin = 1.06;

    // The gap says nothing about the grids beyond this.
    private const double WidestGap = 1.5;

    private const double Finest = 6;

    // After a failure the next stress field has this share of the fineness, while that is above this.
    private const double Retreat = 0.8, LeastLower = 0.4;

    private double upper = GridSolver.Coarse;
    private double lower;
    private bool lostField;
    private bool hasRetreated;

    public bool UpperIsCapped { get; set; }

    public bool LowerIsCapped { get; set; }

    public void StressFailed() => lostField = true;

    public bool NeedsMoreSteps(FootingShape shape, Bracket bracket) => false;

    public double StepMultiple(bool isUpper, double fineness) => 1;

    public (bool IsUpper, double Fineness)? Next(FootingShape shape, OpenRay open, Goal goal)
    {
        if (goal.UpperOnly)
        {
            return (true, upper = Math.Clamp(Math.Pow(shape.UsualGap() / goal.Gap, 1 / order), FirstLower, Finest));
        }

        // A stress field is aimed by the upper bound, so that must be found first.
        if (double.IsInfinity(open.Bracket.Upper))
        {
            return UpperIsCapped || upper >= Finest ? null : (true, upper *= MostRatio);
        }

        if (lower == 0)
        {
            return (false, lower = open.Bracket.Outer.Cut.Depth == 0 ? FirstLowerIfSliding : FirstLower);
        }

        // In very dense sand a search may end with no field within yield. A coarser one settles sooner, and is then the last.
        if (lostField && !(open.Bracket.Lower > 0) && lower > LeastLower)
        {
            (lostField, hasRetreated) = (false, true);
            return (false, lower *= Retreat);
        }

        Bracket bracket = open.Bracket;
        double gap = Math.Min(Math.Log(bracket.Upper / bracket.Lower), WidestGap);
        double weight = (bracket.Outer.Cut.Depth == 0 ? ClosedFormShare : UpperShare) * Math.Pow(upper, -order);
        double upperError = gap * weight / (weight + Math.Pow(lower, -order)), lowerError = gap - upperError;

        // The truth is expected here. Among many loads, or in a check, a better mechanism helps only if it would change the need.
        double expected = bracket.Upper * Math.Exp(-upperError);
        bool mayRefineUpper = !UpperIsCapped && upper < Finest && goal.Needed(expected) < open.Needed;
        bool mayRefineLower = !LowerIsCapped && !hasRetreated && lower < Finest;
        double NeededAt(double fineness) => !mayRefineUpper ? open.Needed
            : Math.Min(
                open.Needed, goal.Needed(expected * Math.Exp(Margin * upperError * Math.Pow(upper / fineness, order))));
        double ProvedAt(double fineness) => expected * Math.Exp(-Margin * lowerError * Math.Pow(lower / fineness, order));

        // Both grids grow together, from the coarser, until the two are expected to meet the goal.
        double level = Math.Min(lower, mayRefineUpper ? upper / EvenRatio : lower);
        while (level < Finest
            && ProvedAt(mayRefineLower ? Math.Max(level, lower) : lower) < NeededAt(Math.Max(EvenRatio * level, upper)))
        {
            level *= 1.02;
        }

        if (mayRefineUpper && (upper <= EvenRatio * lower || !mayRefineLower))
        {
            return (true, upper = Math.Clamp(EvenRatio * level, LeastRatio * upper, 1.25 * MostRatio * upper));
        }

        return mayRefineLower ? (false, lower = Math.Clamp(level, LeastRatio * lower, MostRatio * lower)) : null;
    }
}
