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
    private const int SpareRays = 8;

    // A corner is cut back if it stands this far outside the points that mechanisms have touched, at the usual gap.
    private const double Tolerance = 0.055, FrictionalTolerance = 0.22;

    private readonly FootingShape shape = solver.Bounds.Hull.Shape;
    private readonly bool hasFriction = solver.Bounds.Hull.Shape.Footing.Seabed.HasFriction;
    private readonly List<Vhm> solved = [];
    private Spread[] spreads = [];

    /// <summary>The gap that a slice aims for unless it is told otherwise, beside that for one load.</summary>
    public static double GapBeside(double usualGap) => 2 * usualGap;

    private SliceSurfaces Surfaces => new(solver.Bounds, slice);

    private SurfacePlan Plan => SurfacePlan.OfSlice(shape.Footing, GapBeside(shape.UsualGap()) / gap);

    public void Run(Goal goal, Action<double> report)
    {
        double outerShare = goal.UpperOnly ? 1 : 0.55;
        RefineOuter(goal.MostWork / 2, share => report(outerShare * share));
        RefineInner(goal.UpperOnly ? 0 : goal.MostWork, share => report(double.Lerp(outerShare, 1, share)));
    }

    private void RefineOuter(double mostWork, Action<double> report)
    {
        double closeness = Math.Min(GapBeside(shape.UsualGap()) / gap, 4);
        double tolerance = (hasFriction ? FrictionalTolerance : Tolerance) / closeness;
        if (hasFriction && Array.Exists(SlicePolytope.Axes, axis => slice.Towards(axis).V != 0))
        {
            // The greatest V sets the size of the whole surface, and its symmetry makes a fine grid cheap.
            new GridRefinement(solver).Run([new(shape.Settling)], new(gap / 2, EveryRay: true, mostWork / 2));
        }

        solver.PointsAllowed = Plan.MostPoints;
        SlicePolytope outer = Surfaces.Outer();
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
        for (int most = (int)(25 + (75 * closeness)); solved.Count < most && solver.Work < mostWork; outer = Surfaces.Outer())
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

    private void RefineInner(double mostWork, Action<double> report)
    {
        double fineness = Plan.LowerFineness;
        SlicePolytope outer = Surfaces.Outer();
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
            open = [.. open.Select(item => (item.Corner, Gap: Surfaces.GapAt(item.Corner))).Where(item => item.Gap > gap)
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

    private SpatialRay RayTo(Vhm point) => Surfaces.RayTo(point);
}
