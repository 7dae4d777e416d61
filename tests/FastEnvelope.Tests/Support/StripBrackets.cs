namespace FastEnvelope.Tests;

/// <summary>Both bounds on single loads of a strip, without the rest of its envelope.</summary>
internal static class StripBrackets
{
    public static Solver Solver { get; } = Solver.Create(new() { Backend = Hardware.WidestVectors });

    public static Envelope Refined(this Foundation strip, double gap, Load scaled, Load held = default) => Solver
        .RoughEnvelope(strip, Strips.Cancellation).Refine([scaled], [held], new() { Gap = gap }, null, Strips.Cancellation);

    /// <summary>The bounds must be within a gap of each other, and agree with what is known of the truth.</summary>
    public static Capacity Brackets(this Foundation strip, double least, double greatest, double gap, Load scaled, Load held =
        default)
    {
        Envelope envelope = strip.Refined(gap, scaled, held);
        Capacity result = envelope.Capacity(scaled, held);
        Check.AtLeast(least * (1 - 1e-9), result.Factor, result);

        // A result's lower bound is never above its factor, so the inner envelope is asked too.
        Check.AtMost(greatest, Math.Max(result.LowerBound!.Value, envelope.Inner!.Capacity(scaled, held).Factor), result);
        Check.AtMost((1 + gap) * result.LowerBound.Value, result.Factor, result);
        return result;
    }
}
