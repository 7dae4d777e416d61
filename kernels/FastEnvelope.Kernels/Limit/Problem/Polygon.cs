using FastEnvelope.Kernels.Algebra;
using Place = (double X, double Y);

namespace FastEnvelope.Kernels.Limit.Problem;

/// <summary>A plan with straight edges, which may have holes and inner skirts, and the integrals over it.</summary>
internal sealed class Polygon(Footing footing) : FootingShape(footing)
{
    // Beyond this distance to the centre of rotation the closed form loses its digits, and the root mean square is as good.
    private const double Far = 1e3;

    // Closed forms are taken at no more of its hull's corners and edges than this.
    private const int MostCorners = 16;

    private const int MostLifts = 4;

    private readonly PlanOutline outline = footing.Plan.Outline!;

    public override double Area { get; } = footing.Plan.Outline!.Area;

    public override Place Centroid { get; } = footing.Plan.Outline!.Centroid;

    public override double Perimeter => (
        from axis in Enumerable.Range(0, 2)
        let across = Footing.LinesAlong(1 - axis)
        from line in Enumerable.Range(0, Footing.LinesAlong(axis).Length)
        from band in Enumerable.Range(1, across.Length - 1)
        where Footing.HasSide(axis, line, band)
        select across[band] - across[band - 1]).Sum();

    public override Place[] Corners => outline.Hull;

    public override RoofFace[] Roof => field ??= PolygonRoof.Of(outline);

    public override BasePatch WholeBase => PatchWhere(new(1, 0, 0));

    public override IEnumerable<SixVector> Tippings =>
        Limits.Select(edge => new SixVector(-edge.Constant, 0, 0, edge.AlongY, -edge.AlongX, 0));

    /// <summary>For each edge of its hull, the distance within that edge.</summary>
    private LinearInPlan[] Limits => field ??= [.. PlanOutline.EdgesOf(Corners).Select(edge =>
    {
        double length = PlanOutline.LengthOf(edge);
        (double inwardX, double inwardY) = ((edge.From.Y - edge.To.Y) / length, (edge.To.X - edge.From.X) / length);
        return new LinearInPlan(-(inwardX * edge.From.X) - (inwardY * edge.From.Y), inwardX, inwardY);
    })];

    /// <summary>A load whose resultant lies beyond an edge has the moment −V·(the distance within it) about that edge.</summary>
    public override double VToTip(SixVector load) => Limits.Max(edge =>
        load.V - (((edge.Constant * load.V) + (edge.AlongX * load.My) - (edge.AlongY * load.Mx)) / edge.At(Centroid)));

    /// <summary>
    /// It is the twist times the integral of the distance from the centre of rotation, over the triangles from there to each
    /// edge.
    /// </summary>
    public override double SlipIntegral(SixVector motion)
    {
        if (double.Hypot(motion.Hx, motion.Hy) >= Far * Math.Abs(motion.T))
        {
            double furthest = Corners.Max(corner => PlanOutline.LengthOf((corner, Centroid)));
            return Area * double.Hypot(SlipAt(motion, Centroid), motion.T * furthest);
        }

        Place centre = (-motion.Hy / motion.T, motion.Hx / motion.T);
        return Math.Abs(motion.T) * outline.Edges.Sum(edge =>
        {
            double length = PlanOutline.LengthOf(edge), height = PlanOutline.Turning(centre, edge.From, edge.To) / length;
            double start = (((edge.From.X - centre.X) * (edge.To.X - edge.From.X))
                + ((edge.From.Y - centre.Y) * (edge.To.Y - edge.From.Y))) / length;
            return OverRightTriangle(height, start + length) - OverRightTriangle(height, start);
        });
    }

    /// <summary>Each is the plane through that multiple at three corners, raised until it clears the others.</summary>
    public override IEnumerable<SixVector> Lifted(SixVector slip, double multiple)
    {
        int count = Corners.Length, kinds = count == 3 ? 1 : MostLifts;
        double Needed(Place corner) => multiple * SlipAt(slip, corner);
        return Enumerable.Range(0, kinds).Select(kind =>
        {
            Place Corner(int third) => Corners[((kind * count / kinds) + (third * count / 3)) % count];
            (Place a, Place b, Place c) = (Corner(0), Corner(1), Corner(2));
            (double toB, double toC, double turning) =
                (Needed(b) - Needed(a), Needed(c) - Needed(a), PlanOutline.Turning(a, b, c));
            LinearInPlan tilt = new(
                0, ((toB * (c.Y - a.Y)) - (toC * (b.Y - a.Y))) / turning, ((toC * (b.X - a.X)) - (toB * (c.X - a.X))) / turning);
            return slip with
            {
                V = -Corners.Max(corner => Needed(corner) - tilt.At(corner)),
                Mx = tilt.AlongY,
                My = -tilt.AlongX
            };
        });
    }

    /// <summary>
    /// Each is the part of the base within some share of its whole reach, from an edge or a corner of its hull.
    /// </summary>
    public override IEnumerable<BasePatch> PatchesAtEdge(double[] shares)
    {
        IEnumerable<LinearInPlan> fromCorners = Limits.Select((edge, at) => edge + Limits[(at + 1) % Limits.Length]);
        int step = (Limits.Length + MostCorners - 1) / MostCorners;
        return (
            from distance in Limits.Concat(fromCorners).Where((_, at) => at % step == 0)
            from share in shares
            where share < 1
            select PatchWhere(new LinearInPlan(share * Corners.Max(distance.At), 0, 0) - distance)).Prepend(WholeBase);
    }

    /// <summary>The integral of the distance from one corner of a right triangle, whose height and base run from there.</summary>
    private static double OverRightTriangle(double height, double along) => Math.Abs(height) < 1e-100 ? 0
        : height * ((along * double.Hypot(height, along)) + (height * height * Math.Asinh(along / Math.Abs(height)))) / 6;

    private BasePatch PatchWhere(LinearInPlan side)
    {
        (double area, double timesX, double timesY) = outline.MomentsWhere(side);
        return new(timesX / area, timesY / area, 0, 0, area) { Beyond = side };
    }
}
