using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// The horizontal stresses that a base can put on a mudline with no strength, in one class of modes on a grid along x and y. Each
/// is a <see cref="StressRun"/> along x times one along y.
/// </summary>
internal sealed class LooseTopShapes(Footing footing, StressAxis[] axes, AxisModes[] modes, RectangleSymmetry symmetry,
    int number)
{
    /// <summary>
    /// On clay the stress is a pressure in all directions. Its spline has the lowest degree and the highest continuity.
    /// </summary>
    public PlanPressure[] Pressures()
    {
        (Shape[] x, Shape[] y) = (PressureShapes(Direction.X), PressureShapes(Direction.Y));
        (int I, int J)[] places = PlacesOf(x, y, (i, j) => footing.Plan.CoversAll(i.Bands, j.Bands));

        // Round a corner that points inward, a level pressure fills three quarters, which takes two products.
        return
        [
            PressureOf(x, y, places),
            .. from across in x.Select(shape => shape.Run).Index()
               from beside in x.Select(shape => shape.Run).Index()
               where across.Item.Crosses && !beside.Item.Crosses && beside.Item.Line == across.Item.Line
               from near in y.Select(shape => shape.Run).Index()
               from far in y.Select(shape => shape.Run).Index()
               where near.Item is { Line: >= 0, Crosses: false } && !far.Item.Crosses && far.Item.Line == near.Item.Line
                   && near.Index != far.Index && TurnsInward(across.Item, beside.Item, near.Item, far.Item)
               select PressureOf(x, y,
                   [(across.Index, near.Index)]) with { Plus = PressureOf(x, y, [(beside.Index, far.Index)]) },
        ];
    }

    /// <summary>Whether the base has three of the quarters about two lines, with a skirt only round the fourth.</summary>
    private bool TurnsInward(StressRun across, StressRun beside, StressRun near, StressRun far)
    {
        (int lineX, int lineY, BandSpan own) = (across.Line, near.Line, beside.Bands);
        int other = own.First <= lineX ? lineX + 1 : lineX;
        return footing.Plan.CoversAll(across.Bands, near.Bands) && footing.Plan.CoversAll(own, far.Bands)
            && footing.HasSideInAll(Direction.X, lineX, far.Bands) && footing.HasSide(Direction.Y, lineY, other)
            && !footing.HasSideInAny(Direction.X, lineX, near.Bands) && !footing.HasSideInAny(Direction.Y, lineY, own);
    }

    private PlanPressure PressureOf(Shape[] x, Shape[] y, (int I, int J)[] places)
    {
        PlanPattern Pattern(Func<Shape, Matrix> ofX, Func<Shape, Matrix> ofY) => PatternOf(x.Select(ofX), y.Select(ofY));
        Matrix Sides(Func<(double[] Level, double[] Tilt), double[]> part) =>
            Work(places, x, y, (i, j) => part(RectangleStresses.MotionsOf(0, i.SlopeForce, j.Force)))
            + Work(places, x, y, (i, j) => part(RectangleStresses.MotionsOf(1, i.Force, j.SlopeForce)));
        return new(
            places,
            Pattern(i => i.Flat!, j => j.Flat!),
            [Pattern(i => i.Slope!, j => j.Flat!), Pattern(i => i.Flat!, j => j.Slope!)],
            [Pattern(i => i.Own, j => j.Flat!), Pattern(i => i.Flat!, j => j.Own)],
            Work(places, x, y, (i, j) => RectangleStresses.MotionsOf(2, i.Force, j.Force).Level),
            Sides(motions => motions.Level),
            Sides(motions => motions.Tilt));
    }

    /// <summary>On sand each of the three horizontal stresses is free by itself. The shear is zero beside a skirt.</summary>
    public PlanPressure[] ConfiningStresses(LooseMudline mudline) =>
        [.. new[] { TensorPart.XX, TensorPart.YY, TensorPart.XY }.Select(part => ConfiningStress(mudline, part))];

    private PlanPressure ConfiningStress(LooseMudline mudline, int part)
    {
        (Shape[] x, Shape[] y) = (ConfiningShapes(Direction.X, part), ConfiningShapes(Direction.Y, part));
        (int I, int J)[] places =
            PlacesOf(x, y, (i, j) => mudline.Bears(RectangleStresses.Orders[0][part], i, RectangleStresses.Orders[1][part], j));
        (int byX, int byY) = part == TensorPart.XY ? (1, 0) : (0, 1);
        var gradient = new PlanPattern?[2];
        gradient[byX] = part == TensorPart.YY ? null : PatternOf(x.Select(i => i.Slope!), y.Select(j => j.Own));
        gradient[byY] = part == TensorPart.XX ? null : PatternOf(x.Select(i => i.Own), y.Select(j => j.Slope!));
        Matrix Sides(Func<(double[] Level, double[] Tilt), double[]> which) =>
            Work(places, x, y, (i, j) => which(RectangleStresses.MotionsOf(byX, i.SlopeForce, j.Force)))
            + Work(places, x, y, (i, j) => which(RectangleStresses.MotionsOf(byY, i.Force, j.SlopeForce)));
        PlanPattern own = PatternOf(x.Select(i => i.Own), y.Select(j => j.Own));
        return new PlanPressure(
            places, null, gradient, [.. Enumerable.Range(0, 3).Select(variable => variable == part ? own : null)],
            new(places.Length, SixVector.Count), Sides(motions => motions.Level), Sides(motions => motions.Tilt));
    }

    private static PlanPattern PatternOf(IEnumerable<Matrix> x, IEnumerable<Matrix> y) =>
        new(Matrix.Stack(y.DefaultIfEmpty(new(0, 0))), Matrix.Stack(x.DefaultIfEmpty(new(0, 0))));

    /// <summary>The slope of a shape that ends at zero has no size, and its rounding must not be taken for a force.</summary>
    private static AxisForce Total(Matrix row, AxisForce[] forces)
    {
        double[] sizes = [.. forces.Select((force, at) => force.Size * row[0, at])];
        double size = Math.Abs(sizes.Sum()) > 1e-10 * sizes.Sum(Math.Abs) ? sizes.Sum() : 0;
        return new(size, forces.Select((force, at) => force.Moment * row[0, at]).Sum(), false, true, false);
    }

    private (int I, int J)[] PlacesOf(Shape[] x, Shape[] y, Func<StressRun, StressRun, bool> isOnBase) =>
    [
        .. from j in Enumerable.Range(0, y.Length)
           from i in Enumerable.Range(0, x.Length)
           where isOnBase(x[i].Run, y[j].Run) && StressRun.MeetSkirts(footing, x[i].Run, y[j].Run)
           select (i, j),
    ];

    private Matrix Work((int I, int J)[] places, Shape[] x, Shape[] y, Func<Shape, Shape, double[]> motions) => new(
        places.Length, SixVector.Count,
        [.. places.SelectMany(place => symmetry.Within(number, motions(x[place.I], y[place.J])))]);

    private Shape[] PressureShapes(int at)
    {
        (StressAxis axis, AxisModes found) = (axes[at], modes[at]);
        Spline smooth =
            new(axis.Grid.Nodes, 2, node => axis.Grid.Joints[node] switch { Joint.Smooth => 2, Joint.Sharp => 1, _ => -1 });
        (Matrix normals, Matrix flats) = (smooth.Into(axis.Splines[2]).Transposed(), smooth.Into(axis.Splines[0]).Transposed());
        Matrix slopes = (axis.Same(1) * axis.Splines[2].Into(axis.Splines[1], derivative: 1)).Transposed();
        Matrix toModes = Factorise.Coordinates(found.Shapes[at]).Transposed();
        return
        [
            .. from run in InHalf(at, smooth, order: 2)
               let normal = run.Among(smooth.Count) * normals
               let flat = run.Among(smooth.Count) * flats * axis.Same(0).Transposed()
               let slope = normal * slopes
               select new Shape(
                   run, normal * toModes, slope * found.Coordinates[1], Total(flat, axis.Forces(0)), Total(slope, axis.Forces(1)))
               {
                   Flat = flat * found.Coordinates[0],
               },
        ];
    }

    private Shape[] ConfiningShapes(int at, int part)
    {
        (StressAxis axis, AxisModes found, int order) = (axes[at], modes[at], RectangleStresses.Orders[at][part]);
        Spline spline = axis.Splines[order];
        Matrix toModes = order == 2 ? Factorise.Coordinates(found.Shapes[at]).Transposed() : found.Coordinates[order];
        Matrix? slopes = order == 0 ? null : (axis.Same(order - 1) * spline.Into(axis.Splines[order - 1], 1)).Transposed();
        return
        [
            .. from run in InHalf(at, spline, order)
               let slope = slopes is null ? null : run.Among(spline.Count) * slopes
               select new Shape(
                   run, run.Among(toModes.Rows) * toModes, slope is null ? null : slope * found.Coordinates[order - 1],
                   order == 2 ? default : axis.Forces(order)[run.First],
                   slope is null ? default : Total(slope, axis.Forces(order - 1))),
        ];
    }

    /// <summary>The runs that stand for this class. A shear has the other parity.</summary>
    private IEnumerable<StressRun> InHalf(int axis, Spline spline, int order) =>
        StressRun.All(axes[axis].Grid, spline, order).Where(run => RectangleStresses.StandsForItsHalf(
            spline.Centroid(run.First) + spline.Centroid(run.Last), (order == 1 ? -1 : 1) * symmetry.Parity(number, axis)));

    /// <summary>One shape along one axis.</summary>
    /// <param name="Run">Its functions.</param>
    /// <param name="Own">Its amount of each mode.</param>
    /// <param name="Slope">That of its slope, if that has a part in equilibrium.</param>
    /// <param name="Force">Its integrals.</param>
    /// <param name="SlopeForce">Those of its slope.</param>
    private sealed record Shape(StressRun Run, Matrix Own, Matrix? Slope, AxisForce Force, AxisForce SlopeForce)
    {
        /// <summary>For a pressure: its amount of each mode as a stress that acts across this axis.</summary>
        public Matrix? Flat { get; init; }
    }
}
