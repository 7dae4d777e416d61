using System.Buffers;
using FastEnvelope.Kernels.Families.StripClay;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope;

/// <summary>
/// Many different strips as one vector job. A strip's shape depends only on kB/su0, so strips fall into bands of that ratio.
/// Each band has one index, which guides a search in each strip's own soil.
/// </summary>
/// <param name="Set">A bit for each mechanism that is searched.</param>
/// <param name="Band">The number of the band.</param>
internal sealed record StripSweep(int Set, int Band) : ISweepGroup
{
    // In the logarithm of 1 + kB/su0. Narrower bands need more indices, and wider ones more refinement.
    private const double BandWidth = 0.25;
    private const int NoSurfaceStrength = -1;
    private const double Steepest = 1e25;

    /// <summary>The strip's mechanisms and band, or null if it needs an envelope of its own.</summary>
    public static StripSweep? Of(StripOnClay strip)
    {
        if (!strip.IsPlain || (strip.Soil.Su0 > 0 && Ratio(strip) > Steepest))
        {
            return null;
        }

        int set = 0;
        for (int i = 0; i < strip.Mechanisms.Count; i++)
        {
            set |= 1 << strip.Mechanisms[i].Number;
        }

        return new(set, strip.Soil.Su0 == 0 ? NoSurfaceStrength : (int)(Math.Log(1 + Ratio(strip)) / BandWidth));
    }

    public void Solve(List<int> rows, in SweepCases cases, Span<Capacity> capacities)
    {
        Solve(rows, cases, heldAlone: false, capacities);
        if (cases.Loads.HeldWidth > 0 || cases.Loads.HeldByAll != default)
        {
            Solve(rows, cases, heldAlone: true, capacities);
        }
    }

    /// <summary>Solves the loads, or else each held load by itself, for the warning that it may need.</summary>
    private void Solve(List<int> rows, in SweepCases cases, bool heldAlone, Span<Capacity> capacities)
    {
        double least = LeastRatio(Band);
        Load[] scaled = ArrayPool<Load>.Shared.Rent(rows.Count);
        double[] variations = ArrayPool<double>.Shared.Rent(4 * rows.Count);
        Capacity[] found = ArrayPool<Capacity>.Shared.Rent(rows.Count);
        for (int i = 0; i < rows.Count; i++)
        {
            var strip = (StripOnClay)cases.Foundations[rows[i]];
            scaled[i] = Reduced(heldAlone ? cases.Loads.HeldAt(rows[i]) : cases.Loads.Scaled[rows[i]], strip);
            (variations[4 * i], variations[(4 * i) + 1], variations[(4 * i) + 2]) = heldAlone ? default
                : Reduced(cases.Loads.HeldAt(rows[i]), strip);
            variations[(4 * i) + 3] = Band == NoSurfaceStrength ? 0 : Math.Max(Ratio(strip) - least, 0) / (1 + least);
        }

        ((FamilyModel<StripFamily>)cases.Models.GetOrAdd(this, (_, launcher) => Build(launcher), cases.Launcher))
            .Vary(scaled.AsSpan(0, rows.Count), variations.AsSpan(0, 4 * rows.Count), found, new(null, cases.Cancellation));
        for (int i = 0; i < rows.Count; i++)
        {
            ref Capacity result = ref capacities[rows[i]];
            result = heldAlone
                ? result with { Warning = ResultWarnings.OfHeld(result, found[i].Factor, cases.RequiredFactor) }
                : Enlarged(found[i], ((StripOnClay)cases.Foundations[rows[i]]).Width) with
                {
                    AtFailure = cases.Loads.HeldAt(rows[i]).Plus(found[i].Factor, cases.Loads.Scaled[rows[i]]),
                };
        }

        ArrayPool<Load>.Shared.Return(scaled);
        ArrayPool<double>.Shared.Return(variations);
        ArrayPool<Capacity>.Shared.Return(found);
    }

    private static double Ratio(StripOnClay strip) => strip.Soil.Gradient * strip.Width / strip.Soil.Su0;

    private static double LeastRatio(int band) => Math.Exp(band * BandWidth) - 1;

    private static Load Reduced(Load load, StripOnClay strip)
    {
        double force = strip.Width * (strip.Soil.Su0 > 0 ? strip.Soil.Su0 : strip.Soil.Gradient * strip.Width);
        return new(load.V / force, load.H / force, load.M / force / strip.Width);
    }

    private static Capacity Enlarged(in Capacity unit, double width)
    {
        if (unit.Mechanism is not Mechanism mechanism)
        {
            return unit;
        }

        MechanismParameters given = unit.Parameters;
        double Parameter(int i) => i >= given.Count ? 0 : given[i] * (mechanism.Info.Parameters[i].IsAngle ? 1 : width);
        return unit with
        {
            Velocity = Velocity.Unit(new(unit.Velocity.W, unit.Velocity.U, unit.Velocity.Omega / width)),
            Parameters = new(given.Count, Parameter(0), Parameter(1), Parameter(2)),
        };
    }

    private FamilyModel<StripFamily> Build(Launcher launcher)
    {
        StripOnClay unit = new(
            1,
            Band == NoSurfaceStrength ? new(0, 1) : new(1, LeastRatio(Band)),
            StripMechanisms.ClosedForm.Where(mechanism => (Set & (1 << mechanism.Number)) != 0));
        (Strength actual, Strength searched, KernelUnits units) = unit.Scaled();
        StripFamily family = new(searched);
        return new(
            launcher, new(actual), family, family.Space(unit.Chosen) with { Stiffening = Math.Exp(BandWidth) - 1 }, units,
            StripMechanisms.ClosedForm);
    }
}
