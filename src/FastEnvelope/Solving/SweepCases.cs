using System.Collections.Concurrent;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>Foundations that a sweep solves as one job. Two groups are the same job if they are equal.</summary>
internal interface ISweepGroup
{
    void Solve(List<int> rows, in SweepCases cases, Span<Capacity> capacities);
}

/// <summary>The foundations and the loads of a sweep, and what it runs on.</summary>
internal readonly ref struct SweepCases(
    ReadOnlySpan<Foundation> foundations, LoadSpans loads, Launcher launcher, ConcurrentDictionary<ISweepGroup,
        EnvelopeModel> models,
    double requiredFactor, CancellationToken cancellation)
{
    public ReadOnlySpan<Foundation> Foundations { get; } = foundations;

    public LoadSpans Loads { get; } = loads;

    public Launcher Launcher => launcher;

    /// <summary>The models that groups keep from one sweep to the next.</summary>
    public ConcurrentDictionary<ISweepGroup, EnvelopeModel> Models => models;

    public double RequiredFactor => requiredFactor;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Solves one row on its foundation's own envelope.</summary>
    public void SolveOne(EnvelopeModel model, int row, Span<Capacity> capacities)
    {
        model.RequireCovered(Loads.Scaled.Slice(row, 1), "loads", row);
        model.RequireCovered([Loads.HeldAt(row)], "held", row);
        capacities[row] = model.Capacity(Loads.Scaled[row], Loads.HeldAt(row));
        new ResultWarnings(model, requiredFactor).AddTo(Loads.Slice(row, 1), capacities.Slice(row, 1), cancellation);
        model.AddLowerBounds(Loads.Slice(row, 1), capacities.Slice(row, 1), cancellation);
    }
}
