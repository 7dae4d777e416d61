using FastEnvelope.Kernels.Fields;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Polytopes;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope;

/// <summary>
/// Gives a strip's polytope the half-spaces of optimised fields. A few loads first try meshes of several sizes. Each round
/// then takes the corners that stand furthest outside the hull of the loads already solved.
/// </summary>
internal sealed class FieldCuts(Launcher launcher, StripGround strip)
{
    private const int Group = FieldSearch.Group;

    // On a resultant at the very edge of a base that lifts, no mesh is fine enough.
    private const double MostEccentric = 0.48;

    // In shares of the polytope's own size along each axis.
    private static readonly Triple[] Probes =
    [
        new(1, 0, 0), new(0.85, 0, 0.4), new(0.5, 0, 0.85), new(0, 0, 1),
        new(0.7, 0.7, 0), new(0.55, 0.7, 0.55), new(0.55, -0.6, 0.5), new(0, -0.7, 0.7),
    ];

    private readonly List<FieldTrial> trials = [];
    private readonly List<Load> solved = [];

    /// <summary>Every search so far. A half-space's parameter is its place here.</summary>
    public IReadOnlyList<FieldTrial> Trials => trials;

    public Polytope Refine(Polytope polytope, FieldEffort effort, Oversight oversight)
    {
        FieldLayout[] layouts = [.. MeshPlan.Ladder(strip.Ground, effort.Rays, effort.Rings).Select(Lay)];
        Load[] probes = [.. Probes.Select(probe => polytope.LoadAt(polytope.Cast(probe)))];
        FieldTrial[] first = [.. from layout in layouts from load in probes select new FieldTrial(layout, Aim(load), null)];
        polytope = Solve(polytope, first, effort.Moves / 4, oversight.Stretch(0, 0.1));
        int[] suited = [.. probes.Select((_, probe) => Enumerable.Range(0, layouts.Length).MinBy(at => first[(at * Group) + probe].Factor))];
        for (int round = 0; round < effort.Rounds; round++)
        {
            Load[] loads = round == 0 ? Choose(polytope, probes) : Choose(polytope, []);
            Triple[] places = Array.ConvertAll(probes, polytope.Scaled);
            int SuitedTo(Load load) => suited[Enumerable.Range(0, Group).MaxBy(at => Likeness(places[at], polytope.Scaled(load)))];
            FieldTrial[] next =
            [
                .. from lanes in loads.OrderBy(SuitedTo).Chunk(Group)
                   let layout = layouts[SuitedTo(lanes[lanes.Length / 2])]
                   from load in lanes
                   select new FieldTrial(layout, Aim(load), Nearest(polytope, layout, load)),
            ];
            polytope = Solve(polytope, next, effort.Moves, oversight.Stretch(0.1, 1).Part(round, 1, effort.Rounds));
        }

        return polytope;

        FieldLayout Lay(MeshPlan plan)
        {
            oversight.Cancellation.ThrowIfCancellationRequested();
            return new(FanMesh.Lay(plan, strip.Ground), strip.Ground);
        }
    }

    private static double Likeness(Triple a, Triple b) => a.Dot(b) / Math.Sqrt(a.Dot(a) * b.Dot(b));

    private Triple Aim(Load load) => strip.Direction(
        strip.Ground.Tension ? load : load with { V = Math.Max(load.V, Math.Abs(load.M) / (MostEccentric * strip.Foundation.Width)) });

    private FieldTrial? Nearest(Polytope polytope, FieldLayout layout, Load load)
    {
        Triple perSize = polytope.Scaled(Load.Of(polytope.Centre + strip.LoadOf(new(1, 1, 1)).ToTriple()));
        Triple aim = Aim(load) * perSize;
        return trials.Where(trial => trial.Layout == layout && double.IsFinite(trial.Factor))
            .Reverse()
            .MaxBy(trial => Likeness(trial.Load * perSize, aim));
    }

    private Polytope Solve(Polytope polytope, FieldTrial[] batch, int moves, Oversight oversight)
    {
        FieldSearch.Run(launcher, batch, moves, oversight);
        int start = trials.Count;
        trials.AddRange(batch);
        return polytope.With(batch.Select((trial, i) => strip.HalfSpaceOf(trial, start + i)).Where(side => side.Dissipation > 0));
    }

    private Load[] Choose(Polytope polytope, Load[] given)
    {
        solved.AddRange(given);
        List<Triple> inner = [.. solved.Select(load => polytope.Cast(polytope.Scaled(load)))];
        List<Load> chosen = [.. given];
        while (chosen.Count < 2 * Group)
        {
            // The corners of the polar body are the poles of the hull's facets.
            Triple[] hull = [.. Facets.Corners([.. inner], polytope.Signs).SelectMany(corners => corners)];
            inner.Add(polytope.Corners.MaxBy(corner => Facets.Gauge(hull, polytope.IsReversible, corner)));
            chosen.Add(polytope.LoadAt(inner[^1]));
            solved.Add(chosen[^1]);
        }

        return [.. chosen];
    }
}

/// <summary>How hard fields are searched for: rounds of sixteen loads, moves of each mesh, and the cells in half a mesh.</summary>
internal sealed record FieldEffort(int Rounds, int Moves, int Rays, int Rings)
{
    public static FieldEffort Usual { get; } = new(10, 40, 14, 6);
}
