using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Grid;

namespace FastEnvelope.Kernels.Limit.Velocities;

/// <summary>
/// The splines of a velocity along one axis. The component along the axis is cubic and those across it are quadratic, so each
/// term of the divergence is quadratic, and the divergence is zero if its coefficients are.
/// </summary>
internal sealed class VelocityAxis
{
    private readonly Soil.Profile strength;

    public VelocityAxis(GridAxis grid, Footing footing, bool isDepth)
    {
        Grid = grid;
        Along = new(
            grid,
            new(grid.Nodes, 3, node =>
                grid.Joints[node] == Joint.Smooth ? 2 : grid.Joints[node] == Joint.Face && footing.Opens ? -1 : 0),
            node => node == 0 && footing.Opens);
        Across = new(
            grid, new(grid.Nodes, 2, node => grid.Joints[node] == Joint.Smooth ? 1 : -1), node =>
                node == 0 || (!isDepth && footing.HasSkirts));
        (IsDepth, strength) = (isDepth, footing.Strength);
    }

    public GridAxis Grid { get; }

    public VelocitySpline Along { get; }

    public VelocitySpline Across { get; }

    public bool IsDepth { get; }

    public VelocitySpline For(bool isAlong) => isAlong ? Along : Across;

    /// <summary>Gauss points, and a station for each plane of slip.</summary>
    public AxisSample ForSearch()
    {
        double finest = Grid.Nodes.Zip(Grid.Nodes.Skip(1), (from, to) => to - from).Min();
        return Sample(1 / 6.5, cell =>
        {
            (double from, double to) = (Grid.Nodes[cell], Grid.Nodes[cell + 1]);
            bool isFreer = cell == 0 || cell == Grid.Cells - 1 || Grid.Joints[cell] != Joint.Smooth
                || Grid.Joints[cell + 1] != Joint.Smooth;
            (double Share, double Weight)[] rule = isFreer
                ? [(0.5 - Math.Sqrt(0.15), 5.0 / 18), (0.5, 8.0 / 18), (0.5 + Math.Sqrt(0.15), 5.0 / 18)]
                : [(0.5 - Math.Sqrt(1.0 / 12), 0.5), (0.5 + Math.Sqrt(1.0 / 12), 0.5)];
            return rule.Select(point =>
            {
                Station station =
                    new(double.Lerp(from, to, point.Share), point.Weight * (to - from), Spot.Body, Grid.Holds(from, to));

                // Strain rates grow without limit towards the footing's edges, so the search is softer there.
                double softness = Math.Pow(Math.Min(1, 4 * (Grid.FromEdge(station.At) + (finest / 2))), 0.38);
                return new Row(
                    station with { Weight = station.Measure * softness }, from, to, null,
                    (spline, slope) => spline.FromSpline(spline.Spline.At(cell, point.Share, slope ? 1 : 0)));
            });
        });
    }

    /// <summary>The coefficients in cubic splines on so many parts of each cell, and a station for each plane of slip.</summary>
    public AxisSample ForProof(int parts) => ForProof(Net(parts, 3), 0);

    /// <summary>Splines on so many parts of each cell, which may jump from one cell to the next.</summary>
    public Spline Net(int parts, int degree) => new Spline(Grid.Nodes, degree, _ => -1).Divided(parts);

    /// <summary>
    /// The coefficients in a net of x^power times the values and the slopes. A product that is of too high a degree is left zero,
    /// and the jumps on the planes are not multiplied.
    /// </summary>
    public AxisSample ForProof(Spline net, int power)
    {
        int inCell = net.Count / Grid.Cells;
        Dictionary<(VelocitySpline, bool), Matrix> maps = (
            from spline in new[] { Along, Across }
            from order in Enumerable.Range(0, 2)
            select (spline, order)).ToDictionary(key => (key.spline, key.order == 1), key =>
                key.spline.Spline.Degree - key.order + power > net.Degree
                ? new(net.Count, key.spline.Count)
                : key.spline.FromSpline(key.spline.Spline.Into(net, key.order, power)));
        return Sample(1, cell => Enumerable.Range(inCell * cell, inCell).Select(at => new Row(
            new(net.Centroid(at), net.Integral(at), Spot.Body, Grid.Holds(net.From(at), net.To(at))), net.From(at), net.To(at),
            profile => net.Mean(at, profile), (spline, slope) => maps[(spline, slope)].PickRows([at]))));
    }

    private AxisSample Sample(double thickness, Func<int, IEnumerable<Row>> inCell)
    {
        List<Row> rows = [];
        for (int node = 0; node <= Grid.Cells; node++)
        {
            rows.AddRange(Planes(node, thickness));
            rows.AddRange(node < Grid.Cells ? inCell(node) : []);
        }

        // The search is stiffer where the soil is stronger.
        double typical = Math.Min(Grid.Edge + 0.1, Grid.Nodes[^1]);
        rows = rows.ConvertAll(row => !IsDepth ? row : row with
        {
            Station = row.Station with
            {
                Weight =
                row.Station.Weight * Math.Pow(0.1 + (strength.At(row.Station.At) / strength.Mean(0, typical)), 0.7)
            },
        });
        Matrix Map(VelocitySpline spline, bool slope) => Matrix.Stack(rows.Select(row => row.Of(spline, slope)));
        return new([.. rows], Map(Along, false), Map(Along, true), Map(Across, false), Map(Across, true));
    }

    /// <summary>A jump is the slope of a layer of some thickness, in which nothing else strains.</summary>
    private IEnumerable<Row> Planes(int node, double thickness)
    {
        double at = Grid.Nodes[node];
        Row Plane(Spot spot, Func<VelocitySpline, Matrix> jump) => new(
            new(at, thickness, spot, IsDepth && spot == Spot.Slip && at < Grid.Edge), at, at, null,
            (spline, slope) => (slope ? 1 / thickness : 0) * jump(spline));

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

    /// <summary>
    /// A station, with the cell that it lies in, a profile's mean under its spline if it has one, and its row of each map.
    /// </summary>
    internal sealed record Row(
        Station Station, double From, double To, Func<Soil.Profile, double>? Mean, Func<VelocitySpline, bool, Matrix> Of);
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
