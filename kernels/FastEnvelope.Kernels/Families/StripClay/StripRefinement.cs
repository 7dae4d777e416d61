using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Adaptive;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>
/// Narrows a strip's bounds on some rays. It solves a few of those that are furthest from their goal, each on a thread, and then
/// looks at all of them again, since each proof helps its neighbours. It is for one caller.
/// </summary>
internal sealed class StripRefinement(Launcher launcher, StripBounds start, CancellationToken cancellation)
{
    /// <summary>The largest mesh, which sets the limit on memory.</summary>
    public const int MostTriangles = 30_000;

    // It does not depend on the threads, so that the results do not.
    private const int Batch = 8;

    // Among more rays than this, each is solved more closely than it needs, to serve its neighbours too.
    private const int Many = 24;
    private const double Closer = 0.55;

    private readonly PlaneFooting strip = start.Strip;

    public StripBounds Bounds { get; private set; } = start;

    /// <summary>The cones times the steps, so far.</summary>
    public double Work { get; private set; }

    /// <summary>The share by which a mechanism must lower the bound on its own ray to be kept.</summary>
    public double LeastGain { get; init; }

    /// <summary>Told the least lower and upper bounds, and how many rays are open, whenever those may have changed.</summary>
    public Action<double, double, int>? Listener { get; set; }

    /// <summary>Proves something in each main direction, so that every load has both bounds.</summary>
    public void Seed()
    {
        (Vhm unit, Vhm atRest) = (strip.Unit, strip.AtRest * strip.Unit);
        Solve([Rough(new(unit * new Vhm(1, 0, 0), atRest))], atRest);
        Vhm centre = atRest
            + new Vhm(strip.Footing.Opens ? 0.35 * (Bounds.SafeLoads.Max(safe => safe.InPlane.V) - atRest.V) : 0, 0, 0);
        Vhm[] directions = [new(0, 0, 1), new(0, 1, 0), new(0, 1, 0.5), new(0, -1, 0.5), new(-1, 0, 0)];
        Solve(
            [.. directions.SkipLast(strip.IsReversible || (strip.Footing.Embedment == 0 && atRest.V == 0) ? 1 : 0)
                .Where(direction => direction.H == 0 || !strip.IsSlippery)
                .Select(direction => Rough(new(direction * unit, centre)))],
            centre);

        RayRequest Rough(PlaneRay ray) => new(ray, Bounds.Upper(ray), upper => upper / 1.6, (int)(800 + (100 * strip.Reach)));
    }

    /// <summary>Gives the rays that have not met the goal, with the lower bound that each needed.</summary>
    public (PlaneRay Ray, double Needed)[] Run(PlaneRay[] rays, Goal goal, int mostTriangles = MostTriangles)
    {
        (double[] uppers, double[] lowers) = ([.. rays.Select(_ => double.PositiveInfinity)], new double[rays.Length]);
        (HashSet<PlaneRay> tried, int[] open, double limit) = ([], [.. Enumerable.Range(0, rays.Length)], Work + goal.MostWork);
        Goal exact = goal with { EveryRay = false };
        for (int seen = 0; ;)
        {
            cancellation.ThrowIfCancellationRequested();
            int[][] parts = [.. open.Chunk(64)];
            launcher.Map(parts.Length, part => Update(parts[part], seen));
            (seen, double least) = (Bounds.Cuts.Length, uppers.Append(double.PositiveInfinity).Min());
            double Needed(int row) => exact.Needed(goal.EveryRay ? uppers[row] : least);
            open = Array.FindAll(open, row => uppers[row] > 0 && !(lowers[row] >= Needed(row)));
            Listener?.Invoke(lowers.Select((lower, row) => lower > 0 ? Math.Min(lower, uppers[row]) : 0).Append(least).Min(),
                least, open.Length);
            Goal each = exact with { Gap = goal.Gap * (open.Length > Many && goal.EveryRay ? Closer : 0.98) };
            RayRequest[] next = Work >= limit ? [] : Spaced(
                from row in open
                let share = lowers[row] > 0 ? lowers[row] / uppers[row] : 0
                orderby goal.EveryRay ? share : uppers[row]
                let request = double.IsNaN(lowers[row]) && rays[row].Holds
                    ? OfHeld(rays[row].Held, goal, mostTriangles)
                    : new(rays[row], uppers[row], upper =>
                        each.Needed(goal.EveryRay ? upper : Math.Min(upper, least)), mostTriangles)
                where !tried.Contains(request.Ray) && request.Ray.Scaled.Size > 0
                select (request with { MostWork = limit - Work }, 1 - share));
            if (next.Length == 0)
            {
                return Array.ConvertAll(open, row => (rays[row], Needed(row)));
            }

            tried.UnionWith(next.Select(request => request.Ray));
            Solve(next, Bounds.Hull.Centre);
        }

        bool Update(int[] rows, int firstCut)
        {
            Array.ForEach(rows, row => (uppers[row], lowers[row]) =
                (Math.Min(uppers[row], Bounds.Upper(rays[row], firstCut)), Bounds.Lower(rays[row])));
            return true;
        }
    }

    /// <summary>Nothing is proved of a ray until its held load is.</summary>
    private RayRequest OfHeld(Vhm held, Goal goal, int mostTriangles)
    {
        PlaneRay ray = new(held - Bounds.Hull.Centre, Bounds.Hull.Centre);
        return new(ray, double.PositiveInfinity, upper =>
            upper < 1 ? 0 : Math.Min(1.001, upper / (1 + (goal.Gap / 3))), mostTriangles);
    }

    /// <summary>The first few rays that end too far apart to close each other's gaps.</summary>
    private RayRequest[] Spaced(IEnumerable<(RayRequest Request, double Shortfall)> worstFirst)
    {
        (List<RayRequest> chosen, List<Vhm> ends, HashSet<PlaneRay> known) = ([], [], []);
        foreach ((RayRequest request, double shortfall) in worstFirst.Where(next => known.Add(next.Request.Ray))
            .TakeWhile(_ => chosen.Count < Batch))
        {
            // A hollow of depth d in a hull of unit radius is about √(2d) wide.
            double reach = double.IsFinite(request.Upper) ? request.Upper : 1;
            Vhm end = Bounds.Hull.Scaled(request.Ray.At(reach));
            double apart = Math.Min(2 * Math.Sqrt(shortfall), 0.6)
                * Math.Min((request.Ray.Scaled * Bounds.Hull.Scale.Inverse).Length * reach, 1);
            if (!ends.Exists(other => (other - end).Length < apart))
            {
                chosen.Add(request with { Upper = double.IsFinite(request.Upper) ? request.Upper : Bounds.Upper(request.Ray) });
                ends.AddRange(Bounds.Signs.Select(sign => end * sign));
            }
        }

        return [.. chosen.Where(request => request.Upper > 0)];
    }

    private void Solve(RayRequest[] requests, Vhm centre)
    {
        Launcher each = requests.Length < launcher.Threads ? launcher : launcher.Alone;
        int first = 1 + Bounds.Cuts.Where(cut => cut.Source.Mechanism == StripGround.AdaptiveField)
            .Select(cut => (int)cut.Source.First).Append(-1).Max();
        MeshSearch[] found = launcher.Map(requests.Length, at =>
            new MeshSearch(each, strip, centre, new(StripGround.AdaptiveField, first + at), cancellation).Run(requests[at]));
        (Cut Cut, FlowField Field)[] gains = [.. found.Zip(requests)
            .Where(pair => pair.First.Mechanism?.Cut.FactorOn(pair.Second.Ray) * (1 + LeastGain) < pair.Second.Upper)
            .Select(pair => pair.First.Mechanism!.Value)];
        Bounds = Bounds.With(gains.Select(gain => gain.Cut)).With(found.SelectMany(search => search.SafeLoads)) with
        {
            Fields = Bounds.Fields.SetItems(gains.Select(gain => KeyValuePair.Create((int)gain.Cut.Source.First, gain.Field))),
        };
        Work += found.Sum(search => search.Work);
    }
}
