using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Limit.Triangles;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>
/// Gives a strip's polytope the cuts of optimised fields. A few loads first try meshes of several sizes. Each round
/// then takes the corners that stand furthest outside the hull of the loads already solved.
/// </summary>
internal sealed class FieldCuts(Launcher launcher, StripGround strip, FieldEffort effort)
{
    /// <summary>
    /// Its fields can be given to the user exactly, so no other displaces one unless it is better by this share.
    /// </summary>
    public const double LeastGain = 0.004;

    private const int Group = FieldSearch.Group;

    // On a resultant at the very edge of a base that lifts, no mesh is fine enough.
    private const double MostEccentric = 0.48;

    // A base that bears on more of its width than this uses a mesh of the whole.
    private const double MostContact = 0.7;

    // Points this near the centre give the hull a body before any load is solved.
    private const double KnownInside = 0.1;

    // In shares of the polytope's own size along each axis.
    private static readonly Vhm[] Probes =
    [
        new(1, 0, 0), new(0.85, 0, 0.4), new(0.5, 0, 0.85), new(0, 0, 1),
        new(0.7, 0.7, 0), new(0.55, 0.7, 0.55), new(0.55, -0.6, 0.5), new(0, -0.7, 0.7),
    ];

    // Every search so far. A cut's number is its place here.
    private readonly List<FieldTrial> trials = [];
    private readonly List<Vhm> solved = [];

    public Polytope Refine(Polytope polytope, ProgressScope progress)
    {
        FieldLayout[] whole = Array.ConvertAll(MeshPlan.Whole(strip.Ground), Lay);
        (double Contact, FieldLayout Layout)[] lifted =
            Array.ConvertAll(MeshPlan.Lifted(strip.Ground), plan => (plan.Contact, Lay(plan)));
        Vhm[] places = Array.ConvertAll(Probes, polytope.Cast);
        solved.AddRange(places.Select(polytope.LoadAt));
        FieldTrial[] first = [.. from layout in whole from load in solved select new FieldTrial(layout, Aim(load), null)];
        polytope = Solve(polytope, first, effort.Moves / 3, progress.Stretch(0, 0.1));
        FieldLayout[] suited =
            [.. places.Select((_, probe) => first.Where((_, at) => at % Group == probe).MinBy(at => at.Factor)!.Layout)];
        solved.Clear();

        // Without H the envelope is a curve, which needs fewer loads.
        int rounds = polytope.IsFlat ? (effort.Rounds + 1) / 2 : effort.Rounds;
        for (int round = 0; round < rounds; round++)
        {
            ILookup<FieldLayout, Vhm> corners = polytope.Corners.ToLookup(SuitedTo);
            FieldTrial[] next = [.. Choose(polytope, corners), .. Choose(polytope, corners)];
            polytope = Solve(polytope, next, effort.Moves, progress.Stretch(0.1, 1).Part(round, 1, rounds));
        }

        return polytope;

        FieldLayout Lay(MeshPlan plan)
        {
            progress.Cancellation.ThrowIfCancellationRequested();
            return new(FanMesh.Lay(plan, effort.Rays, effort.Rings, strip.Ground), strip.Ground);
        }

        FieldLayout SuitedTo(Vhm corner)
        {
            double contact = lifted.Length > 0 ? ContactUnder(polytope.LoadAt(corner)) : 1;
            return contact < MostContact ? lifted.MinBy(mesh => Math.Abs(Math.Log(mesh.Contact / contact))).Layout
                : suited[Enumerable.Range(0, Group).MaxBy(probe => Likeness(places[probe], corner))];
        }
    }

    private static double Likeness(Vhm a, Vhm b) => a.Dot(b) / Math.Sqrt(a.Dot(a) * b.Dot(b));

    private double ContactUnder(Vhm load) => Aim(load) is { V: > 0 } aim ? 1 - (2 * aim.M / aim.V) : 1;

    private Vhm Aim(Vhm load) => strip.Direction(strip.Ground.Tension
        ? load
        : new(Math.Max(load.V, Math.Abs(load.M) / (MostEccentric * strip.Width)), load.H, load.M));

    private FieldTrial? Nearest(Polytope polytope, FieldLayout layout, Vhm load)
    {
        Vhm perSize = polytope.Scaled(polytope.Centre + strip.LoadOf(new(1, 1, 1)));
        Vhm aim = Aim(load) * perSize;
        return trials.Where(trial => trial.Layout == layout && double.IsFinite(trial.Factor))
            .Reverse()
            .MaxBy(trial => Likeness(trial.Load * perSize, aim));
    }

    private Polytope Solve(Polytope polytope, FieldTrial[] batch, int moves, ProgressScope progress)
    {
        FieldSearch.Run(launcher, batch, moves, progress);
        int start = trials.Count;
        trials.AddRange(batch);
        StreamCertifier certifier = new(strip.Plane);
        return polytope.With(batch.Select((trial, i) => certifier.Certify(trial.ToFlow(), start + i)).OfType<Cut>());
    }

    /// <summary>A group of loads that suit one mesh, of which the first is the least sure of all.</summary>
    private FieldTrial[] Choose(Polytope polytope, ILookup<FieldLayout, Vhm> corners)
    {
        List<Vhm> inner =
            [.. solved.Select(load => polytope.Cast(polytope.Scaled(load))), .. Probes.Select(probe => probe * KnownInside)];
        var group = new FieldTrial[Group];
        for (int lane = 0; lane < Group; lane++)
        {
            // The corners of the polar body are the poles of the hull's facets.
            Vhm[] hull = [.. Facets.Corners([.. inner], polytope.Signs).SelectMany(facet => facet)];
            (FieldLayout layout, Vhm corner) = corners.Where(suit => lane == 0 || suit.Key == group[0].Layout)
                .SelectMany(suit => suit.Select(at => (suit.Key, At: at)))
                .MaxBy(choice => Facets.Gauge(hull, polytope.IsReversible, choice.At));
            inner.Add(corner);
            solved.Add(polytope.LoadAt(corner));
            group[lane] = new(layout, Aim(solved[^1]), Nearest(polytope, layout, solved[^1]));
        }

        return group;
    }
}

/// <summary>
/// How hard fields are searched for: rounds of sixteen loads, moves of each mesh, and the cells in half a mesh.
/// </summary>
internal sealed record FieldEffort(int Rounds, int Moves, int Rays, int Rings)
{
    /// <summary>Whether stress fields are sought as well.</summary>
    public bool SeeksLowerBound { get; init; } = true;

    public static FieldEffort Usual { get; } = new(10, 26, 16, 8);
}
