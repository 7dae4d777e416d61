namespace FastEnvelope;

/// <summary>How far <see cref="SpatialEnvelope.Refine"/> or <see cref="Envelope.Refine"/> has come.</summary>
/// <param name="LowerBound">The least of the loads' lower bounds so far.</param>
/// <param name="Factor">The least of their upper bounds.</param>
/// <param name="OpenLoads">How many loads still need work.</param>
public readonly record struct RefineProgress(double LowerBound, double Factor, int OpenLoads)
{
    internal static Action<double, double, int>? Listener(IProgress<RefineProgress>? progress) =>
        progress is null ? null : (lower, upper, open) => progress.Report(new(lower, upper, open));
}
