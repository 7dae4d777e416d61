using FastEnvelope.Kernels.Fields;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>Gives a strip's polytope the half-spaces of its closed-form mechanisms, where they cut off a corner.</summary>
/// <param name="strip">The problem.</param>
/// <param name="linear">The closed-form envelope, if the soil has no layers.</param>
internal sealed class ClosedFormCuts(StripGround strip, EnvelopeModel? linear)
{
    private const int MostRounds = 14;

    private readonly LayeredSearch? layered = linear is null ? new(strip.Ground, strip.Foundation.Chosen) : null;

    /// <summary>
    /// A closed polytope: the ways in which the base moves over still soil, and the best mechanisms under V and M.
    /// </summary>
    public Polytope Start()
    {
        StripOnClay foundation = strip.Foundation;
        double grip = foundation.Adhesion * foundation.Soil.Su0 * foundation.Width;
        HalfSpace[] lifting =
        [
            new(new(-1, 0, 0), 0, NoTension.Uplift, default),
            new(new(-foundation.Width / 2, 0, 1), 0, NoTension.Overturning, default),
        ];
        HalfSpace sliding = foundation.Adhesion < 1
            ? new(new(0, 1, 0), grip, StripMechanisms.BaseSliding, default)
            : new(new(0, 1, 0), grip, StripMechanisms.Green, new(1, 0, 0, 0));
        return new(
            [.. foundation.Tension ? [] : lifting, sliding, .. Best([new(1, 0, 0), new(0, 0, 1)], default)], foundation.Tension);
    }

    /// <summary>Cuts until no corner lies further outside the mechanisms' envelope than a share of its distance.</summary>
    public Polytope Refine(Polytope polytope, double tolerance, Oversight oversight)
    {
        HashSet<(float, float, float)> tried = [];
        for (int round = 0; round < MostRounds; round++)
        {
            Load[] corners = [.. polytope.Corners.Select(polytope.LoadAt).Where(at => at != default && tried.Add(Rounded(at)))];
            List<HalfSpace> cuts = [];
            foreach ((Load corner, HalfSpace cut) in corners.Zip(Best(corners, oversight.Cancellation)))
            {
                // A corner that this round has already cut off needs no cut of its own.
                if (Breaks(corner, cut, tolerance) && !cuts.Exists(earlier => Breaks(corner, earlier, tolerance)))
                {
                    cuts.Add(cut);
                }
            }

            if (cuts.Count == 0)
            {
                break;
            }

            polytope = polytope.With(cuts);
            oversight.Report((double)round / MostRounds);
        }

        return polytope;

        (float, float, float) Rounded(Load load) =>
            ((float)(load.V / strip.Force), (float)(load.H / strip.Force),
                (float)(load.M / strip.Force / strip.Foundation.Width));
    }

    private static bool Breaks(Load load, in HalfSpace side, double tolerance) =>
        load.ToTriple().BestWork(side.Velocity) > side.Dissipation * (1 + tolerance);

    private HalfSpace[] Best(Load[] loads, CancellationToken cancellation)
    {
        if (layered is not null)
        {
            return Array.ConvertAll(loads, load =>
            {
                cancellation.ThrowIfCancellationRequested();
                return Facing(load, strip.HalfSpaceOf(layered.Best(strip.Direction(load))));
            });
        }

        var found = new Capacity[loads.Length];
        linear!.Capacities(new(loads, default), found, new(null, cancellation));
        return Array.ConvertAll(found, best => new HalfSpace(
            best.Velocity.ToTriple(), best.AtFailure.ToTriple().Dot(best.Velocity.ToTriple()), best.Mechanism!, best.Parameters));

        static HalfSpace Facing(Load load, HalfSpace side) => side with { Velocity = load.ToTriple().BestVariant(side.Velocity) };
    }
}
