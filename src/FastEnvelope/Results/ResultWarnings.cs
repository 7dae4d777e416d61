using System.Buffers;

namespace FastEnvelope;

/// <summary>Adds to results the warnings of their method, and those that come from how the load was split and scaled.</summary>
/// <param name="model">The envelope that gave the results.</param>
/// <param name="required">The factor that the caller needs, or 1.</param>
internal readonly struct ResultWarnings(EnvelopeModel model, double required)
{
    private const double NearFailure = 1 / 0.9;
    private const int Block = 1 << 16;

    private const string HeldNearFailure =
        "The held load alone uses over 90 % of the capacity, so a small error in it or in the soil changes this factor greatly.";

    private const string HeldShort =
        "The held load alone falls short of the required factor, which applies only to the scaled part. Check it scaled too.";

    public const string LeansOnV =
        "The required factor is met only because V is scaled with H and M. At the actual V, sliding or overturning comes "
        + "sooner: check with V held.";

    public const string TwoBounds = "factor is an upper bound. lower_bound is proved to be carried, so design with that.";

    /// <summary>The opening words of the warning on footings that stand too close.</summary>
    public const string FootingsInteract = "Footings lie within each other's mechanisms";

    /// <summary>The opening words of the warning on a profile that stops too soon.</summary>
    public const string ReachesBottom = "The mechanism reaches the bottom of the layers";

    public static string Unmet(double gap) => FormattableString.Invariant(
        $"The bounds could not be brought within {100 * gap:G3} % under the limits on work and memory. Both still hold.");

    /// <summary>The warning on a result whose held load has this factor by itself, or null.</summary>
    public static string? OfHeld(in Capacity result, double heldFactor, double required) =>
        result.Status == CapacityStatus.HeldLoadFails || heldFactor < 0 ? null
        : heldFactor < NearFailure ? HeldNearFailure
        : heldFactor < required ? HeldShort
        : null;

    public void AddTo(in LoadSpans cases, Span<Capacity> results, CancellationToken cancellation)
    {
        for (int start = 0; start < results.Length; start += Block)
        {
            Span<Capacity> part = results.Slice(start, Math.Min(Block, results.Length - start));
            foreach (ref Capacity result in model.Warn is null ? [] : part)
            {
                Append(ref result, model.Warn!(result));
            }

            if (cases.HeldWidth > 0 || cases.HeldByAll != default)
            {
                Probe(cases.Slice(start, part.Length), part, ofHeld: true, cancellation);
            }

            if (required > 1 && model.GainsFromV)
            {
                Probe(cases.Slice(start, part.Length), part, ofHeld: false, cancellation);
            }
        }
    }

    /// <summary>Solves one more load for each result in doubt: its held load alone, or its load with V left unfactored.</summary>
    private void Probe(in LoadSpans cases, Span<Capacity> results, bool ofHeld, CancellationToken cancellation)
    {
        Load[] probes = ArrayPool<Load>.Shared.Rent(results.Length);
        int[] rows = ArrayPool<int>.Shared.Rent(results.Length);
        double[] factors = ArrayPool<double>.Shared.Rent(results.Length);
        int count = 0;
        for (int row = 0; row < results.Length; row++)
        {
            (Load scaled, Load held) = (cases.Scaled[row], cases.HeldAt(row));
            if (ofHeld && held is { V: > 0, H: 0, M: 0 })
            {
                Append(ref results[row], OfHeld(results[row], model.AxisCapacities.V / held.V, required));
            }
            else if (ofHeld ? held != default : scaled.V > 0 && scaled is not { H: 0, M: 0 } && results[row].Factor >= required)
            {
                probes[count] = ofHeld ? held : held.Plus(1, new(scaled.V, required * scaled.H, required * scaled.M));
                rows[count] = row;
                count += double.IsFinite(probes[count].ToVhm().Size) ? 1 : 0;
            }
        }

        if (count > 0)
        {
            model.Factors(new(probes.AsSpan(0, count), []), factors.AsSpan(0, count), new(null, cancellation));
        }

        for (int i = 0; i < count; i++)
        {
            ref Capacity result = ref results[rows[i]];
            Append(ref result, ofHeld ? OfHeld(result, factors[i], required) : factors[i] is >= 0 and < 1 - 1e-6
                ? LeansOnV
                : null);
        }

        ArrayPool<double>.Shared.Return(factors);
        ArrayPool<int>.Shared.Return(rows);
        ArrayPool<Load>.Shared.Return(probes);
    }

    private void Append(ref Capacity result, string? warning)
    {
        if (warning is not null)
        {
            result = result with { Warning = model.Sentences.Join(result.Warning, warning) };
        }
    }
}
