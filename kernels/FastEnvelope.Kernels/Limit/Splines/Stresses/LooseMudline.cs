using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>Where one of a stress's functions lies along an axis in plan.</summary>
/// <param name="Own">The bands in which it is not zero.</param>
/// <param name="Near">Those, and the band beyond any line that it is within two control points of.</param>
internal readonly record struct StressReach(BandSpan Own, BandSpan Near)
{
    // With no skirt, the horizontal stress on loose sand must vanish at an edge with its slope, which takes two control points.
    private const int HeldAtEdge = 2;

    /// <summary>That of a function of the net.</summary>
    public static StressReach Of(GridAxis grid, Spline net, int function)
    {
        BandSpan own = grid.BandsOf(net.From(function), net.To(function));
        int NodeOf(int line) => net.NodeAt(grid.Lines[line]);
        bool isNearStart = own.First > 0 && function < net.After(NodeOf(own.First - 1)) + HeldAtEdge;
        bool isNearEnd = own.Last < grid.Lines.Length && function > net.Before(NodeOf(own.Last)) - HeldAtEdge;
        return new(own, new(own.First - (isNearStart ? 1 : 0), own.Last + (isNearEnd ? 1 : 0)));
    }

    public StressReach With(StressReach other) => new(Own.With(other.Own), Near.With(other.Near));
}

/// <summary>
/// Where a mudline of sand with no strength can have any stress. Beside the footing there is none. The horizontal stress must
/// also die away towards each edge that has no skirt, and friction then allows no other stress there.
/// </summary>
internal static class LooseMudline
{
    // A search's margin on the base grows with the distance from the edge, up to this.
    private const double MostInset = 0.03;

    public static bool Bears(Footing footing, StressReach x, StressReach y)
    {
        BandSpan Open(int axis, StressReach along, BandSpan across) => new(
            along.Near.First < along.Own.First && !footing.HasSideInAll(axis, along.Near.First, across)
                ? along.Near.First
                : along.Own.First,
            along.Near.Last > along.Own.Last && !footing.HasSideInAll(axis, along.Own.Last, across)
                ? along.Near.Last
                : along.Own.Last);
        return footing.Plan.CoversAll(x.Own, y.Own)
            && footing.Plan.CoversAll(Open(Direction.X, x, y.Own), Open(Direction.Y, y, x.Own));
    }

    /// <summary>How far a point lies within the base, up to a limit.</summary>
    public static double Inset(PlanCells plan, in Station x, in Station y)
    {
        double inset = MostInset;
        for (int cell = 0; cell < 9; cell++)
        {
            (int stepX, int stepY) = ((cell % 3) - 1, plan.IsRound ? 0 : (cell / 3) - 1);
            if (x.Band + stepX >= 0 && y.Band + stepY >= 0 && !plan.Covers(x.Band + stepX, y.Band + stepY))
            {
                inset = Math.Min(inset, Math.Max(Towards(Direction.X, x, stepX), Towards(Direction.Y, y, stepY)));
            }
        }

        return inset;

        double Towards(int axis, in Station from, int step) => step == 0 ? 0
            : Math.Abs(plan.LinesAlong(axis).ElementAtOrDefault(step > 0 ? from.Band : from.Band - 1) - from.At);
    }
}
