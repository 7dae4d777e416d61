using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>What an <see cref="Envelope"/> needs from a kind of foundation. Arguments have been checked.</summary>
internal abstract class EnvelopeModel
{
    public abstract ResultKind Kind { get; }

    public abstract Load AxisCapacities { get; }

    /// <summary>How many loads a caller that works in pieces should pass at once.</summary>
    public abstract int Batch { get; }

    /// <summary>Gives -1 where the search did not converge.</summary>
    public abstract void Factors(in LoadCases cases, Span<double> factors, in Oversight oversight);

    public abstract void Capacities(in LoadCases cases, Span<Capacity> capacities, in Oversight oversight);

    public abstract void Evaluate(Mechanism mechanism, ReadOnlySpan<double> parameters, Span<Motion> motions, in Oversight oversight);

    public abstract void LeastBounds(
        Mechanism mechanism, ReadOnlySpan<double> parameters, in LoadCases cases, Span<CandidateBound> bounds, in Oversight oversight);
}

/// <summary>Scaled loads, with no held load, one for them all, or one for each.</summary>
internal readonly ref struct LoadCases(ReadOnlySpan<Load> scaled, ReadOnlySpan<Load> held)
{
    private readonly ReadOnlySpan<Load> held = held;

    public ReadOnlySpan<Load> Scaled { get; } = scaled;

    public ReadOnlySpan<Load> HeldEach { get; } = held.Length > 1 ? held : default;

    public Load HeldByAll { get; } = held.Length == 1 ? held[0] : default;

    public Load HeldAt(int row) => HeldEach.IsEmpty ? HeldByAll : HeldEach[row];

    public LoadCases Slice(int start, int count) =>
        new(Scaled.Slice(start, count), HeldEach.IsEmpty ? held : HeldEach.Slice(start, count));
}
