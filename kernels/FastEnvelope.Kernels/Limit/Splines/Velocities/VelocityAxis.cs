using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// The splines of a velocity along one axis. The component along the axis is cubic and those across it are quadratic, so each
/// term of the divergence is quadratic, and the divergence is zero if its coefficients are.
/// </summary>
internal sealed class VelocityAxis
{
    // The search holds a jump as the slope of a layer with this thickness, in widths.
    private const double SlipThickness = 1 / 6.5;

    // The search is softer within this many widths of the footing's edges, as this power of the distance.
    private const double SoftZone = 0.25, SoftnessOrder = 0.38;

    // It is stiffer where the soil is stronger, as this power of the strength once a little has been added to that.
    private const double StiffnessOrder = 0.7, LeastStrength = 0.1;

    // Those two powers with friction, where the stiffness also grows with depth from the footing's tip.
    private const double DilatingSoftnessOrder = 0.8, DilatingStiffnessOrder = -0.2;

    // With friction the grid's ends are this much stiffer than other planes, and upright planes within it this much softer.
    private const double EndStiffness = 30, UprightStiffness = 0.5;

    private readonly Footing footing;
    private readonly int axis;

    public VelocityAxis(GridAxis grid, Footing footing, int axis)
    {
        (Grid, this.footing, this.axis) = (grid, footing, axis);
        bool dilates = footing.Seabed.HasFriction;
        int degree = (dilates ? 4 : 3) - (HasSteps ? 1 : 0);
        bool hasDrainedSides = Array.Exists(footing.Seabed.Drained, layer => layer.Top < footing.Embedment);
        Along = new(
            grid, new(grid.Nodes, degree, node => grid.Joints[node] == Joint.Smooth ? degree - 1 : MayOpen(node) ? -1 : 0),
            node => node == 0 ? footing.Opens
                : !IsDepth && ((footing.HasSkirts && hasDrainedSides) || (footing.Opens && grid.IsInnerLine(node))));
        Across = new(
            grid, new(grid.Nodes, degree - 1, node => grid.Joints[node] == Joint.Smooth ? degree - 2 : -1),
            node => node == 0 || (!IsDepth && (footing.HasSkirts || grid.IsInnerLine(node))));
    }

    public GridAxis Grid { get; }

    public VelocitySpline Along { get; }

    public VelocitySpline Across { get; }

    public bool IsDepth => axis == Direction.Z;

    /// <summary>Whether the soil may not even slip at its ends, where a <see cref="Proofs.RisingSurround"/> joins it.</summary>
    public bool IsClamped => !IsDepth && footing.Seabed.IsAllDrained;

    /// <summary>
    /// Whether it follows an oblique edge in steps. The steps then cost more than the splines do, and a lower degree allows more.
    /// </summary>
    private bool HasSteps => !IsDepth && footing.Plan.Fit != PlanFit.Exact;

    public VelocitySpline For(bool isAlong) => isAlong ? Along : Across;

    /// <summary>Whether the two sides of a node's plane may part anywhere: at a face, or by slipping in drained soil.</summary>
    public bool MayOpen(int node) => (Grid.Joints[node] == Joint.Face && footing.Opens)
        || (IsDepth ? LayerOfPlane(Grid.Nodes[node]).Drains : footing.Seabed.HasFriction);

    /// <summary>
    /// Stations in the cells, and one for each plane of slip. Along a radius, the maps are to the splines times a power of r,
    /// from −2 to 0.
    /// </summary>
    public AxisSample ForSearch(int power = 0)
    {
        AxisSample sample = footing.Seabed.HasFriction ? AtControlPoints(power) : AtGaussPoints();
        return power == 0 ? sample : sample.ScaleRows(at =>
            footing.Seabed.HasFriction && sample.Rows[at].Station.Spot == Spot.Body ? 1
                : Math.Pow(sample.Rows[at].Station.At, power));
    }

    /// <summary>A slip between layers is taken in the one with less friction.</summary>
    private DrainedStratum LayerOfPlane(double depth)
    {
        (DrainedStratum above, DrainedStratum below) = (footing.Seabed.Above(depth), footing.Seabed.Below(depth));
        return above.SinFriction < below.SinFriction ? above : below;
    }

    /// <summary>
    /// The flow rule of drained soil is an inequality, which holds everywhere only if it holds at control points.
    /// </summary>
    private AxisSample AtControlPoints(int power)
    {
        bool isRadius = !IsDepth && Grid.Nodes[0] == 0;
        int onAxis = isRadius ? 2 : 0;
        Spline net = Spline.Holding([(Along.Spline, 0, onAxis / 2), (Across.Spline, 1, 0), (Across.Spline, 0, onAxis)], []);
        Dictionary<(VelocitySpline, bool), Matrix> maps = [];
        Matrix MapOf(VelocitySpline spline, bool slope) => maps.TryGetValue((spline, slope), out Matrix? map) ? map
            : maps[(spline, slope)] = spline.FromSpline(spline.Spline.Degree - (slope ? 1 : 0) + power + onAxis > net.Degree
                ? new(net.Count, spline.Spline.Count)
                : spline.Spline.Into(net, slope ? 1 : 0, power + onAxis)
                .ScaleRows(at => isRadius && at >= onAxis ? 1 / net.PlaceSquared(at) : 1));
        ILookup<int, int> inCells = Enumerable.Range(0, net.Count).Skip(onAxis).ToLookup(at => net.NodeAt(net.From(at)));
        double finest = Grid.Nodes.Zip(Grid.Nodes.Skip(1), (from, to) => to - from).Min();
        return Sample(cell => inCells[cell].Select(at =>
        {
            double near = (Grid.FromEdge(net.Centroid(at)) + (finest / 2)) / SoftZone;
            double softness = IsDepth ? near : Math.Pow(Math.Min(1, near), DilatingSoftnessOrder);
            Station station = new(net.Centroid(at), net.Integral(at), Spot.Body, footing.BandAt(axis, net.From(at)))
            {
                Weight = net.Integral(at) * softness,
                Layer = IsDepth ? footing.Seabed.Below(net.From(at)) : default,
            };
            return new Row(station, net.From(at), net.To(at), (spline, slope) => MapOf(spline, slope).PickRows([at]));
        }));
    }

    private AxisSample AtGaussPoints()
    {
        double finest = Grid.Nodes.Zip(Grid.Nodes.Skip(1), (from, to) => to - from).Min();
        return Sample(cell =>
        {
            (double from, double to) = (Grid.Nodes[cell], Grid.Nodes[cell + 1]);
            bool isFreer = cell == 0 || cell == Grid.Cells - 1 || Grid.Joints[cell] != Joint.Smooth
                || Grid.Joints[cell + 1] != Joint.Smooth;
            (double Share, double Weight)[] rule = isFreer && !HasSteps
                ? [(0.5 - Math.Sqrt(0.15), 5.0 / 18), (0.5, 8.0 / 18), (0.5 + Math.Sqrt(0.15), 5.0 / 18)]
                : [(0.5 - Math.Sqrt(1.0 / 12), 0.5), (0.5 + Math.Sqrt(1.0 / 12), 0.5)];
            return rule.Select(point =>
            {
                Station station =
                    new(double.Lerp(from, to, point.Share), point.Weight * (to - from), Spot.Body, footing.BandAt(axis, from));

                // Strain rates grow without limit towards the footing's edges, so the search is softer there.
                double softness = Math.Pow(Math.Min(1, (Grid.FromEdge(station.At) + (finest / 2)) / SoftZone), SoftnessOrder);
                return new Row(
                    station with { Weight = station.Measure * softness }, from, to,
                    (spline, slope) => spline.FromSpline(spline.Spline.At(cell, point.Share, slope ? 1 : 0)));
            });
        });
    }

    private AxisSample Sample(Func<int, IEnumerable<Row>> inCell)
    {
        List<Row> rows = [];
        for (int node = 0; node <= Grid.Cells; node++)
        {
            rows.AddRange(Planes(node));
            rows.AddRange(node < Grid.Cells ? inCell(node) : []);
        }

        double typical = IsDepth ? footing.Strength.Mean(0, Math.Min(Grid.Edge + 0.1, Grid.Nodes[^1])) : 1;
        double stiffnessOrder = footing.Seabed.HasFriction ? DilatingStiffnessOrder : StiffnessOrder;
        rows = rows.ConvertAll(row => !IsDepth ? row : row with
        {
            Station = row.Station with
            {
                Weight = row.Station.Weight
                    * Math.Pow(LeastStrength + (footing.Strength.At(row.Station.At) / typical), stiffnessOrder),
            },
        });
        Matrix Map(VelocitySpline spline, bool slope) => Matrix.Stack(rows.Select(row => row.Of(spline, slope)));
        return new([.. rows], Map(Along, false), Map(Along, true), Map(Across, false), Map(Across, true));
    }

    /// <summary>A jump is the slope of a layer of some thickness, in which nothing else strains.</summary>
    private IEnumerable<Row> Planes(int node)
    {
        double at = Grid.Nodes[node];
        (int after, int before) = (footing.BandAt(axis, at), footing.BandAt(axis, Math.BitDecrement(at)));
        (int outer, int inner) = at < 0 ? (before, after) : (after, before);
        bool isEnd = node == Grid.Cells || (node == 0 && !IsDepth);
        double stiffness = !footing.Seabed.HasFriction ? 1 : isEnd ? EndStiffness : IsDepth ? 1 : UprightStiffness;
        Row Plane(Spot spot, Func<VelocitySpline, Matrix> jump) => new(
            new(at, SlipThickness, spot, spot == Spot.InnerFace ? inner : outer)
            {
                BandBeyond = spot == Spot.OuterFace ? inner : outer,
                Weight = SlipThickness * stiffness,
                Layer = !IsDepth ? default : spot == Spot.Slip ? LayerOfPlane(at) : footing.Seabed.Below(at),
            },
            at, at, (spline, slope) => (slope ? 1 / SlipThickness : 0) * jump(spline));

        // The ground is still beyond the grid, and only the top has none beyond it.
        Row[] planes = Grid.Joints[node] switch
        {
            Joint.Face when Across.HasOwnFace(node) && node > 0 =>
                [Plane(Spot.InnerFace, spline => spline.InnerJump(node)), Plane(Spot.OuterFace, spline =>
                    spline.OuterJump(node))],
            Joint.Face => [Plane(Spot.OuterFace, spline => spline.OuterJump(node))],
            _ when node == 0 && at == 0 => [],
            Joint.Smooth when node > 0 && node < Grid.Cells => [],
            _ => [Plane(Spot.Slip, spline => spline.FromSpline(spline.Spline.Jump(node)))],
        };
        return at < 0 ? Enumerable.Reverse(planes) : planes;
    }

    /// <summary>A station, with the cell that it lies in, and its row of each map.</summary>
    internal sealed record Row(Station Station, double From, double To, Func<VelocitySpline, bool, Matrix> Of);
}

/// <summary>The stations along an axis, and the maps to the values and the slopes there.</summary>
internal sealed record AxisSample(VelocityAxis.Row[] Rows, Matrix Along, Matrix AlongSlope, Matrix Across, Matrix AcrossSlope)
{
    public Station[] Stations => Array.ConvertAll(Rows, row => row.Station);

    public Matrix Value(bool isAlong) => isAlong ? Along : Across;

    public Matrix Slope(bool isAlong) => isAlong ? AlongSlope : AcrossSlope;

    public AxisSample ScaleRows(Func<int, double> factor) => new(
        Rows, Along.ScaleRows(factor), AlongSlope.ScaleRows(factor), Across.ScaleRows(factor), AcrossSlope.ScaleRows(factor));

    /// <summary>The map with each row times the root of its weight, so that its length is a norm.</summary>
    public Matrix Weighed(Matrix map) => map.ScaleRows(at => Math.Sqrt(Rows[at].Station.Weight));
}
