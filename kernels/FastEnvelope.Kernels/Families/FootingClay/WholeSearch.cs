using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Grid;

namespace FastEnvelope.Kernels.Families.FootingClay;

/// <summary>
/// Narrows both bounds in every direction. Among some thousands of rays from the middle, it solves those that are least sure,
/// first for mechanisms and then for stress fields. All share one grid, so that each starts warm from the last. That grid is too
/// small to share between threads, so a few rays are solved side by side: always as many, whatever the number of threads.
/// </summary>
internal sealed class WholeSearch : IDisposable
{
    /// <summary>The share of directions in which the gap is to be met.</summary>
    public const double Covered = 0.95;

    /// <summary>Its limit on work, as a multiple of that for one load.</summary>
    public const double Effort = 3.4;

    private const int Probes = 4000, ClosedFormProbes = 600, ReviewedProbes = 1000, Mechanisms = 440;

    private readonly Launcher launcher;
    private readonly FootingShape shape;
    private readonly Goal goal;
    private readonly Workshop[] workshops;
    private FootingBounds bounds;
    private Spread[] spreads = [];

    /// <summary>The goal's gap is asked of all but a twentieth of the directions.</summary>
    public WholeSearch(Launcher launcher, FootingBounds start, Goal goal, CancellationToken cancellation)
    {
        (this.launcher, bounds, shape, this.goal) = (launcher, start, start.Shape, goal);

        // Fine grids are kept to two at a time, for the sake of memory.
        workshops = [.. Enumerable.Range(0, Closeness > 1.5 ? 2 : 4)
            .Select(_ => new Workshop(launcher.Alone, start, cancellation))];
    }

    /// <summary>How much closer the goal is than usual.</summary>
    private double Closeness => Math.Min(UsualGap(shape) / goal.Gap, 2.5);

    private double Work => workshops.Sum(workshop => workshop.Work);

    public static double UsualGap(FootingShape shape) => 0.14 + shape.UsualGap;

    /// <summary>Rays from the middle, spread evenly once each component is scaled by its own capacity.</summary>
    public static SpatialRay[] Directions(FootingBounds bounds, int count, int seed)
    {
        (Random random, SixVector middle) = (new(seed), bounds.Middle);
        var capacities = SixVector.Of(axis => bounds.Outer.Meet(new(SixVector.Along(axis), middle)).Factor);
        double Normal(int _) => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());
        return [.. Enumerable.Range(0, count).Select(_ => new SpatialRay(SixVector.Of(Normal) * capacities, middle))
            .Select(ray => ray.Turned(bounds.Shape.Facing(ray)))];
    }

    public FootingBounds Run(Action<double> report)
    {
        SpatialRay[] probes = Directions(bounds, Probes, seed: 1);
        Spread[][] found = [.. probes.Take(7).Append(new(SixVector.Along(0))).Chunk(workshops.Length)
            .SelectMany(rays => Solve(rays, (workshop, ray) => workshop.Scout(ray, rounds: 2).Spreads))];
        spreads = [.. Enumerable.Range(0, 3).Select(axis => Spread.Blend([.. found.Select(each => each[axis])]))];
        double outerShare = goal.UpperOnly ? 1 : 0.4;
        AddClosedForms(probes.Take(ClosedFormProbes));
        RefineOuter(probes, outerShare * goal.MostWork, share => report(outerShare * share));
        if (!goal.UpperOnly)
        {
            RefineInner(probes, share => report(outerShare + ((1 - outerShare) * share)));
        }

        report(1);
        return bounds.Pruned();
    }

    public void Dispose() => Array.ForEach(workshops, workshop => workshop.Dispose());

    /// <summary>Gives each workshop one ray, and gathers what they prove in a fixed order.</summary>
    private TResult[] Solve<TResult>(SpatialRay[] rays, Func<Workshop, SpatialRay, TResult> work)
    {
        FootingBounds known = bounds;
        Array.ForEach(workshops, workshop => workshop.Bounds = known);
        TResult[] results = launcher.Map(rays.Length, at => work(workshops[at], rays[at]));
        bounds = known.With(workshops.SelectMany(workshop => workshop.Bounds.Cuts[known.Cuts.Length..]))
            .With(workshops.SelectMany(workshop => workshop.Bounds.SafeLoads[known.SafeLoads.Length..]));
        return results;
    }

    /// <summary>
    /// The inner polytope, moved to the probes' start. A probe then needs one linear programme, and not several.
    /// </summary>
    private InnerPolytope AboutMiddle(SpatialRay[] probes) =>
        new([.. bounds.Inner.Points.Append(default).Select(load => load - probes[0].Held)]);

    private Guide GuideFor(SpatialRay ray) => new(spreads, bounds.Outer.Meet(ray).Factor);

    private void AddClosedForms(IEnumerable<SpatialRay> rays)
    {
        ClosedFormSearch search = new(shape);
        foreach (SpatialRay ray in rays)
        {
            double known = bounds.Outer.Meet(ray).Factor;
            SpatialCut[] better =
                [.. search.Along(ray, known).Where(cut => new OuterPolytope([cut]).Meet(ray).Factor < 0.99 * known)];
            bounds = better.Length > 0 ? bounds.With(better) : bounds;
        }
    }

    /// <summary>
    /// The outer surface is least sure where it stands furthest outside the points at which mechanisms touched it. Closed forms
    /// are nearly exact, so there that counts for less.
    /// </summary>
    private void RefineOuter(SpatialRay[] probes, double mostWork, Action<double> report)
    {
        (double fineness, double most) = (Math.Max(0.85 * Math.Pow(Closeness, 0.7), 0.4), Mechanisms * Closeness * Closeness);
        InnerPolytope touched = AboutMiddle(probes);
        ProbeQueue queue = new(probes, shape.Mirrors, workshops.Length, ray => bounds.Outer.Meet(ray) is var outer
            ? ((outer.Factor * touched.Gauge(ray.Scaled, out _)) - 1) * (outer.Cut.Depth == 0 ? 0.5 : 1)
            : 0);
        for (int done = 0; done < most && Work < mostWork && !queue.IsEmpty; done += workshops.Length)
        {
            SpatialRay[] rays = queue.Next();
            Solve(rays, (workshop, ray) => workshop.Upper(ray, GuideFor(ray), fineness, patience: 0.75, isWarm: done > 0));
            touched = new([.. touched.Points, .. rays.SelectMany(ray => shape.ImagesOf(ray.Scaled * GuideFor(ray).Factor))
                .Distinct()]);
            report(Math.Min(Math.Max(done / most, Work / mostWork), 1));
        }
    }

    private void RefineInner(SpatialRay[] probes, Action<double> report)
    {
        const int Review = 4;
        (double fineness, double start) = (Math.Max(0.7 * Math.Pow(Closeness, 0.7), 0.4), Work);
        InnerPolytope inner = AboutMiddle(probes);
        double Gap(SpatialRay ray) => (bounds.Outer.Meet(ray).Factor * inner.Gauge(ray.Scaled, out _)) - 1;

        // Half of the directions that may miss are kept in hand, since these ones have been favoured.
        bool IsMet() =>
            launcher.Map(ReviewedProbes, at => Gap(probes[at])).Count(gap => gap > goal.Gap) < 0.5 * (1 - Covered)
                * ReviewedProbes;

        // Each grid must be large enough for the greatest V, so a load near that comes first.
        SpatialRay[] rays = [.. probes[..workshops.Length].Select((probe, at) =>
            new SpatialRay((SixVector.Along(0) * 5) + (probe.Scaled * (1e-7 + (0.05 * at)))))];
        ProbeQueue queue = new(probes, shape.Mirrors, workshops.Length, Gap);
        for (int round = 0; Work < goal.MostWork && !queue.IsEmpty && !(round % Review == 0 && IsMet()); round++)
        {
            Solve(round == 0 ? rays : queue.Next(), (workshop, ray) =>
                workshop.Lower(ray, GuideFor(ray), fineness, patience: round > 0 ? 0.6 : 1, isWarm: round > 0));
            inner = AboutMiddle(probes);
            report(Math.Min((Work - start) / (goal.MostWork - start), 1));
        }
    }
}
