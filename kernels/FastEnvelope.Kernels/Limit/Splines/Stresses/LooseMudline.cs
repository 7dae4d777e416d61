using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// The control points at which a mudline of sand with no strength can have any stress. Beside the footing there is none. The
/// horizontal stress must also die away towards each edge that has no skirt. Friction allows a stress only where all three normal
/// stresses can be pressures, so a point that any of them cannot reach is bare too. Otherwise no field would lie strictly within
/// its limits, and a search would never end.
/// </summary>
internal sealed class LooseMudline
{
    // With no skirt, the horizontal stress must vanish at an edge with its slope, which takes two control points.
    private const int HeldAtEdge = 2;

    // A search's margin on the base grows with the distance from the edge, up to this.
    private const double MostInset = 0.03;

    private readonly StressAxis[] axes;
    private readonly bool[][] bears;

    public LooseMudline(Footing footing, StressAxis[] axes)
    {
        this.axes = axes;
        var reaches = Array.ConvertAll(axes, axis =>
            Enumerable.Range(0, axis.Net.Count).Select(point => ReachOf(axis.Grid, axis.Net, point)).ToArray());
        bears = Array.ConvertAll(reaches[0], x => Array.ConvertAll(reaches[1], y => IsClearOfEdges(footing, x, y)));
        while (KeepThoseReached(footing, TensorPart.XX) | KeepThoseReached(footing, TensorPart.YY)
            | KeepThoseReached(footing, TensorPart.ZZ))
        {
            // Each bare point takes some shapes away, which may leave further points unreached.
        }
    }

    /// <summary>Whether a control point along the radius of a circle is bare.</summary>
    public static bool IsBare(Footing footing, GridAxis radius, Spline net, int point) =>
        !IsClearOfEdges(footing, ReachOf(radius, net, point), default);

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

    /// <summary>Whether a control point may have a stress, by its number along each axis.</summary>
    public bool Bears(int x, int y) => bears[x][y];

    /// <summary>Whether a product of some functions along x and some along y reaches only such points.</summary>
    public bool Bears(int orderX, StressRun x, int orderY, StressRun y)
    {
        (Range alongX, Range alongY) = (axes[0].PointsOf(orderX, x), axes[1].PointsOf(orderY, y));
        return Array.TrueForAll(bears[alongX], column => !column.AsSpan(alongY).Contains(false));
    }

    /// <summary>The bands of a control point, and those with the band beyond any line that it is near.</summary>
    private static (BandSpan Own, BandSpan Near) ReachOf(GridAxis grid, Spline net, int point)
    {
        BandSpan own = grid.BandsOf(net.From(point), net.To(point));
        int NodeOf(int line) => net.NodeAt(grid.Lines[line]);
        bool isNearStart = own.First > 0 && point < net.After(NodeOf(own.First - 1)) + HeldAtEdge;
        bool isNearEnd = own.Last < grid.Lines.Length && point > net.Before(NodeOf(own.Last)) - HeldAtEdge;
        return (own, new(own.First - (isNearStart ? 1 : 0), own.Last + (isNearEnd ? 1 : 0)));
    }

    private static bool IsClearOfEdges(Footing footing, (BandSpan Own, BandSpan Near) x, (BandSpan Own, BandSpan Near) y)
    {
        BandSpan UpToSkirts(int axis, BandSpan own, BandSpan near, BandSpan across) => new(
            near.First < own.First && !footing.HasSideInAll(axis, near.First, across) ? near.First : own.First,
            near.Last > own.Last && !footing.HasSideInAll(axis, own.Last, across) ? near.Last : own.Last);
        return footing.Plan.CoversAll(x.Own, y.Own)
            && footing.Plan.CoversAll(UpToSkirts(Direction.X, x.Own, x.Near, y.Own),
                UpToSkirts(Direction.Y, y.Own, y.Near, x.Own));
    }

    /// <summary>Makes bare the points that no shape of a normal stress reaches, and tells whether there were any.</summary>
    private bool KeepThoseReached(Footing footing, int part)
    {
        (int orderX, int orderY) = (RectangleStresses.Orders[0][part], RectangleStresses.Orders[1][part]);
        bool[][] reached = Array.ConvertAll(bears, column => new bool[column.Length]);
        StressRun[] alongY = StressRun.All(axes[1].Grid, axes[1].Splines[orderY], orderY);
        foreach (StressRun x in StressRun.All(axes[0].Grid, axes[0].Splines[orderX], orderX))
        {
            foreach (StressRun y in alongY.Where(y => StressRun.MeetSkirts(footing, x, y) && Bears(orderX, x, orderY, y)))
            {
                Array.ForEach(reached[axes[0].PointsOf(orderX, x)], column =>
                    column.AsSpan(axes[1].PointsOf(orderY, y)).Fill(true));
            }
        }

        bool changed = !reached.Zip(bears).All(pair => pair.First.SequenceEqual(pair.Second));
        reached.CopyTo(bears, 0);
        return changed;
    }
}
