using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>The velocities in plan round a rectangle: for each component, a spline along x times one along y.</summary>
internal sealed class RectangleVelocities : IVelocityPlan
{
    private readonly AxisSample[] searched;
    private readonly RectangleSymmetry symmetry;
    private readonly VelocityFaces faces;

    // By axis and by whether the class is odd along it: each component's wave numbers and modes.
    private readonly (Matrix[] Values, Matrix[] Modes)[][] modes;

    public RectangleVelocities(Footing footing, GridAxis x, GridAxis y)
    {
        Axes = [new(x, footing, Direction.X), new(y, footing, Direction.Y)];
        searched = Array.ConvertAll(Axes, axis => axis.ForSearch());
        (symmetry, faces) = (new(x.IsMirrored, y.IsMirrored), new(footing));
        modes = [.. Axes.Select((along, axis) =>
            along.Grid.IsMirrored ? [ModesOf(axis, 1), ModesOf(axis, -1)] : new[] { ModesOf(axis, 0) })];
    }

    public VelocityAxis[] Axes { get; }

    public GridAxis[] Grids => Array.ConvertAll(Axes, axis => axis.Grid);

    public FlowAxis[] Flow => field ??= Array.ConvertAll(Axes, FlowAxis.Of);

    public (double[] Level, double[] Tilt) Motions(int component, int alongX, int alongY) =>
        RigidMotion.Along(component, 1, Axes[0].For(component == 0).Place(alongX), Axes[1].For(component == 1).Place(alongY));

    public ModeSymmetry Within(ModeSymmetry mirrors) => mirrors;

    public FieldBasis BasisWith(Spline[] down) =>
        new([.. Axes.Select((along, axis) => Direction.All.Select(component => along.For(component == axis).Spline).ToArray()),
            down]);

    public Matrix OfSoil(Matrix values, int component) =>
        Axes[1].For(component == Direction.Y).OfSoil * values.AlongX(Axes[0].For(component == Direction.X).OfSoil);

    public void CloseUndrainedLevels(Matrix[] field, bool[] drainedLevels, FlowAxis down)
    {
        (Matrix alongX, Matrix alongY) = (field[Direction.X], field[Direction.Y]);
        (int nodes, int cells) = (Axes[0].Along.Count, Axes[0].Across.Count);
        foreach (int level in Enumerable.Range(0, drainedLevels.Length).Where(level => !drainedLevels[level]))
        {
            for (int y = 0; y < alongX.Rows; y++)
            {
                alongX[y, level * nodes] = alongX[y, ((level + 1) * nodes) - 1] = 0;
            }

            alongY.Row(0).Slice(level * cells, cells).Clear();
            alongY.Row(alongY.Rows - 1).Slice(level * cells, cells).Clear();
        }
    }

    public void RemoveOverlap(Span<double> gaps)
    {
        foreach (ref double gap in gaps)
        {
            gap = Math.Max(gap, 0);
        }
    }

    public (ModeSet Modes, Matrix Values, Func<int, int, int, double> Share) PressureClass(int number)
    {
        var (x, y) = (Flow[0].PressureModes(symmetry.Parity(number, 0)), Flow[1]
            .PressureModes(symmetry.Parity(number, 1)));
        ModeSet set = new([y.Modes], [new(0, 0, x.Modes)]);
        return (
            set,
            Matrix.Of(1, set.Count, (_, mode) => x.Values[mode % set.Columns] + y.Values[mode / set.Columns]),
            (component, i, j) => Share(0, component == 0, i) * Share(1, component == 1, j));

        double Share(int axis, bool isAlong, int at) => RectangleSymmetry.Share(
            at, (isAlong ? Flow[axis].Lengths : Flow[axis].Widths).Length,
                (isAlong ? -1 : 1) * symmetry.Parity(number, axis));
    }

    public (Station[] X, Station[] Y, PlanTerm[] Terms) ForSearch() => Strains(searched[0], searched[1]);

    public (ModeSet Modes, Matrix[] Values, PlanSites[][] Sites) Class(int number)
    {
        var (x, y) = (modes[0][number & 1], modes[1][number >> 1]);
        ModeSet set = new(y.Modes, [.. x.Modes.Select((shapes, component) => new ModeShape(component, component, shapes))]);
        return (
            set,
            [.. x.Values.Zip(y.Values, (alongX, alongY) =>
                Matrix.Of(1, set.Count, (_, mode) => alongX[0, mode % set.Columns] + alongY[0, mode / set.Columns]))],
            [.. Enumerable.Range(0, 3).Select(component => new[] { SitesOf(component) })]);

        PlanSites SitesOf(int component) => new(component, [(component, y.Modes[component], x.Modes[component])],
        [
            .. from j in Half(1, component == 1)
               from i in Half(0, component == 0)
               let motions = Motions(component, i.At, j.At)
               select new PlanSite(
                   i.At, j.At, faces.IsUnder(i.Role, j.Role), faces.IsOnSide(i.Role, j.Role),
                   symmetry.Within(number, motions.Level), symmetry.Within(number, motions.Tilt)),
        ]);

        (int At, Role Role)[] Half(int axis, bool isAlong)
        {
            Role[] roles = Flow[axis].Roles[isAlong ? 1 : 0];
            int parity = (isAlong ? -1 : 1) * symmetry.Parity(number, axis);
            return
            [
                .. from at in Enumerable.Range(0, roles.Length)
                   where roles[at].IsInside && RectangleSymmetry.Share(at, roles.Length, parity) > 0
                   select (at, roles[at]),
            ];
        }
    }

    private static (Station[], Station[], PlanTerm[]) Strains(AxisSample x, AxisSample y) => (x.Stations, y.Stations,
    [
        new(TensorPart.XX, Direction.X, x.AlongSlope, y.Across),
        new(TensorPart.YY, Direction.Y, x.Across, y.AlongSlope),
        new(TensorPart.XY, Direction.X, x.Along, 0.5 * y.AcrossSlope),
        new(TensorPart.XY, Direction.Y, x.AcrossSlope, 0.5 * y.Along),
        new(TensorPart.XZ, Direction.Z, x.AcrossSlope, 0.5 * y.Across),
        new(TensorPart.YZ, Direction.Z, x.Across, 0.5 * y.AcrossSlope),
        new(TensorPart.ZZ, Direction.Z, x.Across, y.Across),
        new(Sampling.XZFromDepth, Direction.X, x.Along, 0.5 * y.Across),
        new(Sampling.YZFromDepth, Direction.Y, x.Across, 0.5 * y.Along),
    ]);

    private (Matrix[], Matrix[]) ModesOf(int axis, int parity)
    {
        var along = VelocitySpace.ModesOf(Axes[axis], searched[axis], isAlong: true, -parity);
        var across = VelocitySpace.ModesOf(Axes[axis], searched[axis], isAlong: false, parity);
        int count = Math.Max(along.Values.Length, across.Values.Length);
        var each = Enumerable.Range(0, 3).Select(component => component == axis ? along : across).ToArray();
        return (
            Array.ConvertAll(each, found => Matrix.RowOf(found.Values).Block(0, 0, 1, count)),
            Array.ConvertAll(each, found => found.Modes.Block(0, 0, found.Modes.Rows, count)));
    }
}
