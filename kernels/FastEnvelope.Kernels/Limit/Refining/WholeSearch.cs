using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Limit.Splines;

namespace FastEnvelope.Kernels.Limit.Refining;

/// <summary>
/// Narrows both bounds in every direction. Among some thousands of rays from the middle, it solves those that are least sure,
/// first for mechanisms and then for stress fields. All share one grid, so that each starts warm from the last. That grid is too
/// small to share between threads, so a few rays are solved side by side: always as many, whatever the number of threads.
/// </summary>
internal sealed class WholeSearch : IDisposable
{
    /// <summary>The share of directions in which the gap is to be met.</summary>
    public const double Covered = 0.95;

    /// <summary>The gap is measured in this many directions, which the search has not looked at.</summary>
    public const int MeasuredDirections = 2000;

    // Its limit on work, as a multiple of that for one load.
    private const double Effort = 3.4;

    private const int Probes = 4000, ClosedFormProbes = 600, ReviewedProbes = 1000, Mechanisms = 440;

    private readonly Launcher launcher;
    private readonly FootingShape shape;
    private readonly Goal goal;
    private readonly GridSolver[] solvers;
    private ProvedBounds<SpatialHull> bounds;
    private Spread[] spreads = [];

    /// <summary>The goal's gap is asked of all but a twentieth of the directions.</summary>
    public WholeSearch(GridSolver start, Goal goal)
    {
        if (start.Bounds.Hull.Shape.Footing.Seabed.HasFriction)
        {
            // The greatest V sets the size of the whole envelope, and its symmetry makes a fine grid cheap.
            new GridRefinement(start)
                .Run([new(start.Bounds.Hull.Shape.Settling)], goal with { Gap = start.Bounds.Hull.Shape.UsualGap() });
        }

        (launcher, bounds, shape) = (start.Launcher, start.Bounds, start.Bounds.Hull.Shape);
        this.goal = goal with { MostWork = Effort * goal.MostWork };

        // Fine grids are kept to two at a time, for the sake of memory.
        solvers = [.. Enumerable.Range(0, Closeness > 1.5 ? 2 : 4).Select(_ => start.Alone())];
        Array.ForEach(solvers, solver => solver.PointsAllowed = Plan.MostPoints);
    }

    /// <summary>How much closer the goal is than usual.</summary>
    private double Closeness => Math.Min(GapBeside(shape.UsualGap()) / goal.Gap, 2.5);

    private SurfacePlan Plan => SurfacePlan.OfWhole(shape.Footing, Closeness);

    private double Work => solvers.Sum(solver => solver.Work);

    /// <summary>The gap that it aims for, beside that for one load.</summary>
    public static double GapBeside(double usualGap) => 0.14 + usualGap;

    /// <summary>Rays from the middle, spread evenly once each component is scaled by its own capacity.</summary>
    public static SpatialRay[] Directions(ProvedBounds<SpatialHull> bounds, SixVector middle, int count, int seed)
    {
        Random random = new(seed);
        var capacities = SixVector.Of(axis => bounds.Upper(new(SixVector.Along(axis), middle)));
        double Normal(int _) => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());
        return [.. Enumerable.Range(0, count).Select(_ => new SpatialRay(SixVector.Of(Normal) * capacities, middle))
            .Select(ray => bounds.Hull.Symmetry.Facing(ray).Of(ray))];
    }

    public ProvedBounds<SpatialHull> Run(Action<double> report)
    {
        SpatialRay[] probes = Directions(bounds, bounds.Middle(), Probes, seed: 1);
        Spread[][] found = [.. probes.Take(7).Append(new(shape.Settling)).Chunk(solvers.Length)
            .SelectMany(rays => Solve(rays, (solver, ray) => solver.LocateMechanism(ray, rounds: 2).Spreads))];
        spreads = [.. Enumerable.Range(0, 3).Select(axis => Spread.Blend([.. found.Select(each => each[axis])]))];
        double outerShare = goal.UpperOnly ? 1 : 0.4;
        AddClosedForms(probes.Take(ClosedFormProbes));
        RefineOuter(probes, outerShare * goal.MostWork, share => report(outerShare * share));
        if (!goal.UpperOnly)
        {
            RefineInner(probes, share => report(outerShare + ((1 - outerShare) * share)));
        }

        report(1);
        return bounds.Pruned(bounds.Middle());
    }

    public void Dispose() => Array.ForEach(solvers, solver => solver.Dispose());

    /// <summary>Gives each solver one ray, and gathers what they prove in a fixed order.</summary>
    private TResult[] Solve<TResult>(SpatialRay[] rays, Func<GridSolver, SpatialRay, TResult> work)
    {
        ProvedBounds<SpatialHull> known = bounds;
        Array.ForEach(solvers, solver => solver.Bounds = known);
        TResult[] results = launcher.Map(rays.Length, at => work(solvers[at], rays[at]));
        bounds = known.With([.. solvers.SelectMany(solver => solver.Bounds.Cuts[known.Cuts.Length..])])
            .With([.. solvers.SelectMany(solver => solver.Bounds.SafeLoads[known.SafeLoads.Length..])]);
        return results;
    }

    /// <summary>
    /// The inner polytope, moved to the probes' start. A probe then needs one linear programme, and not several.
    /// </summary>
    private ConvexHull AboutMiddle(SpatialRay[] probes) =>
        new([.. bounds.Hull.Points.Append(default).Select(load => load - probes[0].Held)]);

    private MechanismGuide GuideFor(SpatialRay ray) => new(spreads, bounds.Upper(ray));

    private void AddClosedForms(IEnumerable<SpatialRay> rays)
    {
        ClosedFormSearch search = new(shape);
        foreach (SpatialRay ray in rays)
        {
            double known = bounds.Upper(ray);
            Cut[] better = [.. search.Along(ray, known).Where(cut => cut.FactorOn(ray) < 0.99 * known)];
            bounds = better.Length > 0 ? bounds.With(better) : bounds;
        }
    }

    /// <summary>
    /// The outer surface is least sure where it stands furthest outside the points at which mechanisms touched it. Closed forms
    /// are nearly exact, so there that counts for less.
    /// </summary>
    private void RefineOuter(SpatialRay[] probes, double mostWork, Action<double> report)
    {
        (double fineness, double most) = (Plan.UpperFineness, Mechanisms * Closeness * Closeness);
        ConvexHull touched = AboutMiddle(probes);
        ProbeQueue queue = new(probes, shape.Symmetry, solvers.Length, ray =>
        {
            OuterMeeting outer = bounds.Outer.Meet(ray);
            return ((outer.Factor * touched.Gauge(ray.Scaled, out _)) - 1) * (outer.Cut.Depth == 0 ? 0.5 : 1);
        });
        for (int done = 0; done < most && Work < mostWork && !queue.IsEmpty; done += solvers.Length)
        {
            SpatialRay[] rays = queue.Next();
            Solve(rays, (solver, ray) => solver.Upper(ray, GuideFor(ray), fineness, Plan.WarmUpperSteps, isWarm: done > 0));
            IEnumerable<SixVector> ends = rays.Select(ray => ray.Scaled * bounds.Upper(ray));
            touched = new([.. touched.Points, .. ends.SelectMany(shape.Symmetry.ImagesOf).Distinct()]);
            report(Math.Min(Math.Max(done / most, Work / mostWork), 1));
        }
    }

    private void RefineInner(SpatialRay[] probes, Action<double> report)
    {
        const int Review = 4;
        (double fineness, double start) = (Plan.LowerFineness, Work);
        ConvexHull inner = AboutMiddle(probes);
        double Gap(SpatialRay ray) => (bounds.Upper(ray) * inner.Gauge(ray.Scaled, out _)) - 1;

        // Half of the directions that may miss are kept in hand, since these ones have been favoured.
        bool IsMet() =>
            launcher.Map(ReviewedProbes, at => Gap(probes[at])).Count(gap => gap > goal.Gap) < 0.5 * (1 - Covered)
                * ReviewedProbes;

        // Each grid must be large enough for the greatest V, so a load near that comes first.
        SpatialRay[] rays = [.. probes[..solvers.Length].Select((probe, at) =>
            new SpatialRay((shape.Settling * 5) + (probe.Scaled * (1e-7 + (0.05 * at)))))];
        ProbeQueue queue = new(probes, shape.Symmetry, solvers.Length, Gap);
        for (int round = 0; Work < goal.MostWork && !queue.IsEmpty && !(round % Review == 0 && IsMet()); round++)
        {
            Solve(round == 0 ? rays : queue.Next(), (solver, ray) =>
                solver.Lower(ray, GuideFor(ray), fineness, round > 0 ? Plan.WarmLowerSteps : 1, isWarm: round > 0));
            inner = AboutMiddle(probes);
            report(Math.Min((Work - start) / (goal.MostWork - start), 1));
        }
    }
}
