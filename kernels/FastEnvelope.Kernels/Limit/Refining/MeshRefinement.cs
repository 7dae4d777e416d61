using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Limit.Triangles;

namespace FastEnvelope.Kernels.Limit.Refining;

/// <summary>Refines a strip a few rays at a time, each on a thread and on a mesh of its own.</summary>
internal sealed class MeshRefinement : Refinement<PlaneHull>
{
    /// <summary>The largest mesh, which sets the limit on memory.</summary>
    public const int LargestMesh = 30_000;

    // It does not depend on the threads, so that the results do not.
    private const int Batch = 8;

    // Among more rays than this, each is solved to a share of the gap, to serve its neighbours too.
    private const int Many = 24;
    private const double ShareAmongMany = 0.55, ShareAmongFew = 0.98;

    // Fewer safe loads than this enclose too little to start from.
    private const int FewestSafeLoads = 6;

    private readonly Launcher launcher;
    private readonly CancellationToken cancellation;
    private readonly PlaneFooting strip;
    private readonly double leastGain;
    private readonly HashSet<SpatialRay> tried = [];
    private ProvedBounds<PlaneHull> bounds;
    private double work;

    /// <summary>It first makes sure that every load has both bounds.</summary>
    /// <param name="launcher">The back end.</param>
    /// <param name="start">What has been proved already.</param>
    /// <param name="leastGain">The share by which a mechanism must lower the bound on its own ray to be kept.</param>
    /// <param name="cancellation">Stops the work.</param>
    public MeshRefinement(Launcher launcher, ProvedBounds<PlaneHull> start, double leastGain, CancellationToken cancellation)
        : base(launcher, cancellation)
    {
        (this.launcher, bounds, strip) = (launcher, start, start.Hull.Strip);
        (this.leastGain, this.cancellation) = (leastGain, cancellation);
        if (start.SafeLoads.Length < FewestSafeLoads)
        {
            Seed();
        }
    }

    public override ProvedBounds<PlaneHull> Bounds => bounds;

    public override double Work => work;

    public int MostTriangles { get; set; } = LargestMesh;

    /// <summary>What closed forms give.</summary>
    public static ProvedBounds<PlaneHull> ClosedForms(PlaneFooting strip) => new ProvedBounds<PlaneHull>(new(strip))
        .With([.. new SurfaceCertifier(strip).OfBase(), .. new SurfaceCertifier(strip).OfFilm()])
        .With([.. new StripColumnCertifier(strip).Certify()]);

    /// <summary>The gap that a load is refined to, unless another is asked for.</summary>
    public static double UsualGap(PlaneFooting strip) => strip switch
    {
        { GreatestSinFriction: > 0, Footing: { Embedment: 0, Overburden.Strata: [{ Gradient: 0 }] } } => 0.019,
        { GreatestSinFriction: > 0 } => 0.048,
        { Footing: { Embedment: 0, Opens: false, Strength: { IsEndless: true, Strata: [{ Value: > 0 }] } } } => 0.015,
        _ => 0.03,
    };

    public override OpenRay[] Run(SpatialRay[] rays, Goal goal)
    {
        tried.Clear();
        return base.Run(rays, goal);
    }

    protected override bool Advance(OpenRay[] open, double least, Goal goal)
    {
        Goal each = goal with { Gap = goal.Gap * (open.Length > Many && goal.EveryRay ? ShareAmongMany : ShareAmongFew) };
        double Needed(double upper) => each.Needed(goal.EveryRay ? upper : Math.Min(upper, least));
        RayRequest[] next = Spaced(
            from one in open
            let share = one.Bracket.Lower > 0 ? one.Bracket.Lower / one.Bracket.Upper : 0
            orderby goal.EveryRay ? share : one.Bracket.Upper
            let request = one.Ray.Holds && !one.Bracket.Inner.HeldIsCarried
                ? OfHeld(one.Ray.Held.InPlane, goal)
                : new(one.Ray.InPlane, one.Bracket.Upper, Needed, MostTriangles)
            where !tried.Contains(request.Ray.InSpace) && request.Ray.Scaled.Size > 0
            select (request with { MostWork = goal.MostWork }, 1 - share));
        if (next.Length > 0)
        {
            tried.UnionWith(next.Select(request => request.Ray.InSpace));
            Solve(next, bounds.Hull.Centre);
        }

        return next.Length > 0;
    }

    /// <summary>Proves something in each main direction.</summary>
    private void Seed()
    {
        (Vhm unit, Vhm atRest) = (strip.Unit, strip.AtRest * strip.Unit);
        Solve([Rough(new(unit * new Vhm(1, 0, 0), atRest))], atRest);
        double pressing = strip.Footing.Opens ? 0.35 * (bounds.SafeLoads.Max(safe => safe.InPlane.V) - atRest.V) : 0;
        Vhm centre = atRest + new Vhm(pressing, 0, 0);
        Vhm[] directions = [new(0, 0, 1), new(0, 1, 0), new(0, 1, 0.5), new(0, -1, 0.5), new(-1, 0, 0)];
        Solve(
            [.. directions.SkipLast(strip.Symmetry.Reverses || (strip.Footing.Embedment == 0 && atRest.V == 0) ? 1 : 0)
                .Where(direction => direction.H == 0 || !strip.IsSlippery)
                .Select(direction => Rough(new(direction * unit, centre)))],
            centre);

        RayRequest Rough(PlaneRay ray) =>
            new(ray, bounds.Upper(ray.InSpace), upper => upper / 1.6, (int)(800 + (100 * strip.Reach)));
    }

    /// <summary>Nothing is proved of a ray until its held load is.</summary>
    private RayRequest OfHeld(Vhm held, Goal goal) => new(
        new(held - bounds.Hull.Centre, bounds.Hull.Centre), double.PositiveInfinity,
        upper => upper < 1 ? 0 : Math.Min(1.001, upper / (1 + (goal.Gap / 3))), MostTriangles);

    /// <summary>The first few rays that end too far apart to close each other's gaps.</summary>
    private RayRequest[] Spaced(IEnumerable<(RayRequest Request, double Shortfall)> worstFirst)
    {
        (List<RayRequest> chosen, List<Vhm> ends) = ([], []);
        foreach ((RayRequest request, double shortfall) in worstFirst.DistinctBy(next => next.Request.Ray.InSpace)
            .TakeWhile(_ => chosen.Count < Batch))
        {
            // A hollow of depth d in a hull of unit radius is about √(2d) wide.
            bool isLimited = double.IsFinite(request.Upper);
            double reach = isLimited ? request.Upper : 1;
            Vhm end = bounds.Hull.Scaled(request.Ray.At(reach));
            double apart = Math.Min(2 * Math.Sqrt(shortfall), 0.6)
                * Math.Min((request.Ray.Scaled * bounds.Hull.Scale.Inverse).Length * reach, 1);
            if (!ends.Exists(other => (other - end).Length < apart))
            {
                chosen.Add(isLimited ? request : request with { Upper = bounds.Upper(request.Ray.InSpace) });
                ends.AddRange(strip.Symmetry.PlaneSigns.Select(sign => end * sign));
            }
        }

        return [.. chosen.Where(request => request.Upper > 0)];
    }

    private void Solve(RayRequest[] requests, Vhm centre)
    {
        Launcher each = requests.Length < launcher.Threads ? launcher : launcher.Alone;
        int first = 1 + bounds.Cuts.Where(cut => cut.Source.Kind == CutKind.AdaptiveMesh)
            .Select(cut => (int)cut.Source.First).Append(-1).Max();
        MeshSearch[] found =
            launcher.Map(requests.Length, at => new MeshSearch(each, strip, centre, first + at, cancellation).Run(requests[at]));
        Cut[] gains = [.. found.Zip(requests)
            .Where(pair => pair.First.Mechanism?.FactorOn(pair.Second.Ray.InSpace) * (1 + leastGain) < pair.Second.Upper)
            .Select(pair => pair.First.Mechanism!.Value)];
        bounds = bounds.With(gains).With([.. found.SelectMany(search => search.SafeLoads)]);
        work += found.Sum(search => search.Work);
    }
}
