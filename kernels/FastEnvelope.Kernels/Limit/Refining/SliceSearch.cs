using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Limit.Splines;
using FastEnvelope.Kernels.Polytopes;

namespace FastEnvelope.Kernels.Limit.Refining;

/// <summary>
/// Finds both surfaces of a slice. The outer one is cut back wherever a corner stands far outside the points at which mechanisms
/// have touched it. Stress fields are then sought along the same rays. All share one grid, so that each starts warm from the
/// last.
/// </summary>
/// <param name="solver">Its bounds must already carry the slice's centre.</param>
/// <param name="slice">The slice.</param>
/// <param name="gap">The gap to aim for.</param>
internal sealed class SliceSearch(GridSolver solver, Slice slice, double gap)
{
    private const int MostRounds = 40;
    private const int SpareRays = 8;

    // A corner is cut back if it stands this far outside the points that mechanisms have touched, at the usual gap.
    private const double Tolerance = 0.055, FrictionalTolerance = 0.22;

    // An inner surface may stand outside the hull by this rounding, which is far less than the certifiers' allowance.
    private const double Exact = 1 + 1e-8;

    // One that is this close is shrunk to fit, which saves most of its facets. A base that lifts must keep the origin on its
    // surface.
    private const double Close = 1.001;

    private readonly FootingShape shape = solver.Bounds.Hull.Shape;
    private readonly bool hasFriction = solver.Bounds.Hull.Shape.Footing.Seabed.HasFriction;
    private readonly List<Vhm> solved = [];
    private Spread[] spreads = [];

    /// <summary>The gap that a slice aims for unless it is told otherwise, as a multiple of that for one load.</summary>
    public static double UsualGap(FootingShape shape) => 2 * shape.UsualGap();

    private SurfacePlan Plan => SurfacePlan.OfSlice(shape.Footing, UsualGap(shape) / gap);

    /// <summary>Works until a slice's centre is proved to be carried, with a little to spare, or to fail.</summary>
    public static Bracket Decide(GridSolver solver, SixVector centre, Goal goal)
    {
        SpatialRay ray = new(default, centre * 1.002);
        new GridRefinement(solver).Run([ray], goal with { Gap = goal.Gap / 2, UpperOnly = false });
        return solver.Bounds.BracketOf(ray);
    }

    public SlicePolytope Outer() =>
        new(solver.Bounds.Outer.Cuts.Select((cut, number) => slice.SideOf(cut.Motion, cut.Dissipation, number)));

    public void RefineOuter(double mostWork, Action<double> report)
    {
        double closeness = Math.Min(UsualGap(shape) / gap, 4);
        double tolerance = (hasFriction ? FrictionalTolerance : Tolerance) / closeness;
        if (hasFriction && Array.Exists(SlicePolytope.Axes, axis => slice.Towards(axis).V != 0))
        {
            // The greatest V sets the size of the whole surface, and its symmetry makes a fine grid cheap.
            new GridRefinement(solver).Run([new(shape.Settling)], new(gap / 2, EveryRay: true, mostWork / 2));
        }

        solver.PointsAllowed = Plan.MostPoints;
        SlicePolytope outer = Outer();
        Vhm[] scouted = [.. SlicePolytope.Axes.Append(new(1, 1, 1)).Select(axis => axis * outer.Spanned * outer.Scale)
            .Where(point => point.Size > 0)];
        Spread[][] found = Array.ConvertAll(scouted, point => solver.LocateMechanism(RayTo(point), rounds: 2).Spreads);
        spreads = [.. Enumerable.Range(0, found.Length > 0 ? 3 : 0)
            .Select(axis => Spread.Blend([.. found.Select(each => each[axis])]))];
        if (hasFriction && scouted.Length > 0)
        {
            // The first ray lays out the grid for all. The first corner lies far outside, and would ask for far too many waves.
            SpatialRay moderate = RayTo(scouted[^1]);
            solver.Upper(moderate, new(spreads, solver.Bounds.Guess(moderate)), Plan.UpperFineness);
        }

        ConvexHull touched = solver.Bounds.Hull.Polytope;
        for (int most = (int)(25 + (75 * closeness)); solved.Count < most && solver.Work < mostWork; outer = Outer())
        {
            (Vhm Corner, double Excess)[] corners = Array.ConvertAll(outer.Corners, corner =>
                (corner, (1 / SpatialHull.Meet(touched, RayTo(corner), 1).Factor) - 1));
            double worst = Math.Min(corners.Max(corner => corner.Excess), 1);
            if (!(worst > tolerance))
            {
                break;
            }

            // Of the corners that are nearly as bad, the nearest to the last has the warmest start.
            Vhm next = corners.Where(corner => corner.Excess > Math.Max(0.6 * worst, tolerance))
                .MinBy(corner => ((corner.Corner - solved.LastOrDefault()) * outer.Scale.Inverse).Length).Corner;

            // A component that is exactly zero would change the symmetry, and the search would start cold.
            SpatialRay ray = RayTo(next + (outer.Spanned * outer.Scale * 1e-7));
            solver.Bounds = solver.Bounds.WithClosedForms(ray, 1);
            solver.Upper(ray, new(spreads, 1), Plan.UpperFineness, stepMultiple: solved.Count == 0 ? 1 : Plan.WarmUpperSteps);
            double factor = solver.Bounds.Upper(ray);
            touched = new([.. touched.Points, .. shape.Symmetry.ImagesOf(RayTo(next).At(factor))]);
            solved.Add(next * factor);
            report(Math.Min(solved.Count / (0.4 * most), 1));
        }
    }

    public void RefineInner(double mostWork, Action<double> report)
    {
        double fineness = Plan.LowerFineness;
        SlicePolytope outer = Outer();
        Vhm spanned = outer.Spanned * outer.Scale;

        // The grid must be large enough for the greatest V, so that comes first.
        foreach ((int at, Vhm point) in solved.OrderByDescending(point => Math.Abs(RayTo(point).At(1).V)).Index())
        {
            SpatialRay ray = RayTo(point + (spanned * 1e-7));
            if (solver.Work < mostWork && solver.Bounds.BracketOf(ray) is { Upper: > 0 } known
                && known.Upper > known.Lower * (1 + (0.85 * gap)))
            {
                solver.Lower(ray, new(spreads, known.Upper), fineness, stepMultiple: at == 0 ? 1 : Plan.WarmLowerSteps);
            }

            report(0.8 * (at + 1) / solved.Count);
        }

        // The hull is flat between those rays, so the widest corners of the outer surface then get finer fields of their own.
        // With friction the grid's error is far the greater, and they would gain nothing.
        List<(Vhm Corner, double Gap)> open = [.. outer.Corners.Select(corner => (corner, double.PositiveInfinity))];
        int further = hasFriction || solved.Count == 0 ? 0 : solved.Count + SpareRays;
        for (int left = further; left > 0 && solver.Work < mostWork; left--)
        {
            open = [.. open.Select(item => (item.Corner, Gap: GapAt(item.Corner))).Where(item => item.Gap > gap)
                .OrderBy(item => item.Gap)];
            if (open.Count == 0)
            {
                break;
            }

            solver.Lower(RayTo(open[^1].Corner + (spanned * 1e-7)), new(spreads, 1), Math.Max(1.2 * fineness, 0.6));
            open.RemoveAt(open.Count - 1);
        }

        report(1);
    }

    /// <summary>
    /// The hull's facets that the slice crosses. Each corner that lies outside the hull brings in the facet that cuts it off.
    /// Once every corner is proved, all of the polytope is. If the rounds run out first, it is shrunk to fit.
    /// </summary>
    public SlicePolytope Inner()
    {
        ProvedBounds<SpatialHull> bounds = solver.Bounds;
        (List<Side> sides, double fit) = ([], shape.Footing.Opens ? Exact : Close);
        foreach (Vhm axis in SlicePolytope.Axes)
        {
            Bracket[] ends = Array.ConvertAll(SlicePolytope.Senses, sign => bounds.BracketOf(RayTo(axis * sign)));
            bool isFlat = ends.Any(end => !(end.Lower > 1e-6 * end.Upper));
            sides.AddRange(SlicePolytope.Senses.Zip(ends, (sign, end) => new Side(axis * sign, isFlat ? 0 : 3 * end.Upper, -1)));
        }

        for (int round = 0; ; round++)
        {
            SlicePolytope inner = new(sides);
            InnerMeeting[] meetings = Array.ConvertAll(inner.Corners, corner => bounds.Hull.Meet(RayTo(corner), 1));
            double least = meetings.Min(meeting => meeting.Factor);
            if (least * fit >= 1 || round == MostRounds)
            {
                return least * Exact >= 1
                    ? inner
                    : new(inner.Sides.Select(side => side with { Room = side.Room * Math.Max(least, 1e-9) }));
            }

            sides = [.. inner.Sides, .. meetings.Where(meeting => meeting.Factor * fit < 1)
                .Select(meeting => slice.SideOf(meeting.Pole, 1, -1))
                .DistinctBy(side => Rounded(side.Normal * inner.Scale * (1 / side.Room)))];
        }

        static (double, double, double) Rounded(Vhm pole) =>
            (Math.Round(pole.V, 5), Math.Round(pole.H, 5), Math.Round(pole.M, 5));
    }

    /// <summary>The widest gap along any ray from the centre, which is at a corner of the outer surface.</summary>
    public double WidestGap(SlicePolytope outer) => outer.Corners.Max(GapAt);

    /// <summary>The ray from the centre that reaches a point at a factor of 1.</summary>
    private SpatialRay RayTo(Vhm point) => new(slice.Towards(point), slice.Centre);

    private double GapAt(Vhm corner) => (1 / solver.Bounds.Hull.Meet(RayTo(corner), 1).Factor) - 1;
}
