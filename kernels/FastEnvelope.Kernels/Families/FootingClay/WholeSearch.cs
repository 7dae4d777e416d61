using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Limit.Grid;

namespace FastEnvelope.Kernels.Families.FootingClay;

/// <summary>
/// Narrows both bounds in every direction. Among some thousands of rays from the middle, it solves whichever is least sure, first
/// for mechanisms and then for stress fields. All share one grid, so that each starts warm from the last.
/// </summary>
/// <param name="workshop">It is left with the bounds.</param>
/// <param name="goal">The gap to aim for in all but a twentieth of the directions.</param>
internal sealed class WholeSearch(Workshop workshop, Goal goal)
{
    /// <summary>The share of directions in which the gap is to be met.</summary>
    public const double Covered = 0.95;

    /// <summary>Its limit on work, as a multiple of that for one load.</summary>
    public const double Effort = 2.3;

    private const int Probes = 3000, ClosedFormProbes = 600, Pool = 30;

    private readonly FootingShape shape = workshop.Bounds.Shape;
    private Spread[] spreads = [];

    /// <summary>How much closer the goal is than usual.</summary>
    private double Closeness => Math.Min(UsualGap(shape) / goal.Gap, 4);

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

    public void Run(Action<double> report)
    {
        SpatialRay[] probes = Directions(workshop.Bounds, Probes, seed: 1);
        Guide[] guides = [.. probes.Take(6).Append(new(SixVector.Along(0))).Select(ray => workshop.Scout(ray, rounds: 2))];
        spreads = [.. Enumerable.Range(0, 3).Select(axis => Spread.Blend([.. guides.Select(guide => guide.Spreads[axis])]))];
        double outerShare = goal.UpperOnly ? 1 : 0.4;
        AddClosedForms(probes.Take(ClosedFormProbes));
        RefineOuter(probes, outerShare * goal.MostWork, share => report(outerShare * share));
        if (!goal.UpperOnly)
        {
            RefineInner(probes, share => report(outerShare + ((1 - outerShare) * share)));
        }

        workshop.Bounds = workshop.Bounds.Pruned();
        report(1);
    }

    /// <summary>
    /// Gives the probes by a doubt that can only fall, so that it need be worked out again only for the worst. Among those and
    /// their mirror images it takes the nearest to the last, which has the warmest start. Each is given once.
    /// </summary>
    private IEnumerable<SpatialRay> WorstFirst(SpatialRay[] probes, Func<SpatialRay, double> doubtOf)
    {
        PriorityQueue<SpatialRay, double> queue = new(probes.Select(ray => (ray, -doubtOf(ray))));
        var perSize = SixVector.Of(axis => 1 / (probes.Average(ray => Math.Abs(ray.Scaled[axis])) + 1e-100));
        SixVector last = default;
        while (queue.Count > 0)
        {
            List<(SpatialRay Ray, double Doubt)> worst = [];
            while (worst.Count < Pool && queue.TryDequeue(out SpatialRay ray, out double was))
            {
                if (doubtOf(ray) is var doubt && doubt < -was * 0.999)
                {
                    queue.Enqueue(ray, -doubt);
                }
                else
                {
                    worst.Add((ray, doubt));
                }
            }

            (SpatialRay probe, SixVector signs) = worst.SelectMany(_ => shape.Mirrors, (next, signs) => (next.Ray, Signs: signs))
                .MaxBy(next => DirectionOf(next.Ray.Scaled * next.Signs).Dot(last));
            queue.EnqueueRange(worst.Where(other => other.Ray != probe).Select(other => (other.Ray, -other.Doubt)));
            last = DirectionOf(probe.Scaled * signs);
            yield return probe with { Scaled = probe.Scaled * signs };
        }

        SixVector DirectionOf(SixVector load) => load * perSize * (1 / Math.Sqrt((load * perSize).Dot(load * perSize)));
    }

    private void AddClosedForms(IEnumerable<SpatialRay> rays)
    {
        ClosedFormSearch search = new(shape);
        foreach (SpatialRay ray in rays)
        {
            double known = workshop.Bounds.Outer.Meet(ray).Factor;
            SpatialCut[] better = [.. search.Along(ray, known)
                .Where(cut => new OuterPolytope([cut]).Meet(ray).Factor < 0.99 * known)];
            workshop.Bounds = better.Length > 0 ? workshop.Bounds.With(better) : workshop.Bounds;
        }
    }

    /// <summary>
    /// The outer surface is least sure where it stands furthest outside the points at which mechanisms touched it. Closed forms
    /// are exact, so they count for less.
    /// </summary>
    private void RefineOuter(SpatialRay[] probes, double mostWork, Action<double> report)
    {
        (double fineness, int most) = (Math.Max(0.85 * Math.Pow(Closeness, 0.7), 0.4), (int)(300 * Closeness * Closeness));
        InnerPolytope touched = workshop.Bounds.Inner;
        double Excess(SpatialRay ray) => workshop.Bounds.Outer.Meet(ray) is var outer
            ? ((outer.Factor / touched.Meet(ray, outer.Factor).Factor) - 1) * (outer.Cut.Depth == 0 ? 0.5 : 1)
            : 0;
        foreach ((int done, SpatialRay ray) in WorstFirst(probes, Excess).Take(most).TakeWhile(_ => workshop.Work < mostWork)
            .Index())
        {
            workshop.Upper(ray, new(spreads, workshop.Bounds.Outer.Meet(ray).Factor), fineness, patience: 0.75, isWarm: done > 0);
            touched = new([.. touched.Points, .. shape.ImagesOf(ray.At(workshop.Bounds.Outer.Meet(ray).Factor)).Distinct()]);
            report(Math.Max((done + 1.0) / most, Math.Min(workshop.Work / mostWork, 1)));
        }
    }

    private void RefineInner(SpatialRay[] probes, Action<double> report)
    {
        const int Review = 8;
        (double fineness, double start) = (Math.Max(0.7 * Math.Pow(Closeness, 0.7), 0.4), workshop.Work);
        double Gap(SpatialRay ray) => workshop.Bounds.Bracket(ray) is var bracket ? (bracket.Upper / bracket.Lower) - 1 : 0;

        // The grid must be large enough for the greatest V, so that comes first.
        SpatialRay down = new(SixVector.Along(0) + (probes[0].Scaled * 1e-7));
        foreach ((int done, SpatialRay ray) in WorstFirst(probes, Gap).Prepend(down).Index())
        {
            if (workshop.Work >= goal.MostWork
                || (done % Review == 0 && probes.Take(Probes / 3).Count(probe => Gap(probe) > goal.Gap) < 0.5 * (1 - Covered)
                * Probes / 3))
            {
                break;
            }

            workshop.Lower(ray, new(spreads, workshop.Bounds.Outer.Meet(ray).Factor), fineness, patience: 0.6, isWarm: done > 0);
            report(Math.Min((workshop.Work - start) / (goal.MostWork - start), 1));
        }
    }
}
