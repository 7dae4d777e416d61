using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>The stresses in plan round a rectangle: for each component, a spline along x times one along y.</summary>
internal sealed class RectangleStresses : IStressPlan
{
    private readonly Footing footing;
    private readonly StressAxis[] axes;

    // By axis, and by whether the class is odd along it.
    private readonly Lazy<AxisModes>[][] modes;

    public RectangleStresses(Footing footing, GridAxis x, GridAxis y)
    {
        (this.footing, axes) = (footing, [new(x, footing, Direction.X), new(y, footing, Direction.Y)]);
        modes = [.. Enumerable.Range(0, 2)
            .Select(axis => new Lazy<AxisModes>[] { new(() => ModesOf(axis, 1)), new(() => ModesOf(axis, -1)) })];
    }

    /// <summary>Each component's order along x and along y.</summary>
    private static int[][] Orders { get; } = [[2, 0, 1, 1, 0, 0], [0, 2, 1, 0, 1, 0]];

    private bool IsLooseSand => footing.Strength.At(0) == 0 && footing is { IsSolid: false, UnderBase.Drains: true };

    public GridAxis[] Grids => Array.ConvertAll(axes, axis => axis.Grid);

    public ModeSymmetry Within(ModeSymmetry mirrors) => mirrors;

    public FieldBasis BasisWith(Spline[] down) =>
        new([.. axes.Zip(Orders, (axis, orders) => Array.ConvertAll(orders, order => axis.Splines[order])), down]);

    public Matrix InBasis(Matrix component) => component;

    public (Station[] X, Station[] Y, PlanTerm[] Terms) ForSearch()
    {
        (StressSample x, StressSample y) = (axes[0].ForSearch, axes[1].ForSearch);
        PlanTerm TermOf(int part) => new(part, part, x.Maps[Orders[0][part]], y.Maps[Orders[1][part]]);
        return (x.Stations, y.Stations, [.. Enumerable.Range(0, TensorPart.Count).Select(TermOf)]);
    }

    public StressClass Class(int number)
    {
        (AxisModes x, AxisModes y) = (modes[0][number & 1].Value, modes[1][number >> 1].Value);
        return new(
            new(y.Shapes, [.. x.Shapes.Select((shapes, component) => new ModeShape(component, component, shapes))]),
            [.. y.Chain.SelectMany(_ => x.Chain, (alongY, alongX) => new ModeEquations(
                [alongX.ToVector, 0, alongY.ToScalar, 0, alongY.ToVector, alongX.ToScalar],
                [alongX.ToScalar, alongY.ToScalar],
                [.. Orders[0].Zip(Orders[1], (first, second) => IsStress(alongX, first) && IsStress(alongY, second))]))],
            [.. Enumerable.Range(0, 3).Select(equation => SitesOf(number, equation, x, y))],
            [.. Enumerable.Range(0, TensorPart.Count).Where(TensorPart.IsShear)
                .Select(variable => ShearSitesOf(number, variable, x, y))],
            footing.Strength.At(0) > 0 ? null : IsLooseSand ? ConfiningStresses(number, x, y) : PressureOf(number, x, y));

        static bool IsStress(ChainMode mode, int order) =>
            order switch { 0 => mode.IsScalarAStress, 1 => mode.IsVectorAStress, _ => mode.Tensor is not null };
    }

    public void ClearLooseTop(Matrix[] field)
    {
        for (int part = 0; IsLooseSand && part < field.Length; part++)
        {
            (bool[] alongX, bool[] alongY) = (Bearing(0, Orders[0][part]), Bearing(1, Orders[1][part]));
            for (int y = 0; y < alongY.Length; y++)
            {
                for (int x = 0; x < alongX.Length; x++)
                {
                    field[part][y, x] = alongX[x] && alongY[y] ? field[part][y, x] : 0;
                }
            }
        }

        bool[] Bearing(int axis, int order) =>
            [.. Enumerable.Range(0, axes[axis].Splines[order].Count).Select(at => axes[axis].BearsOnLooseTop(order, at))];
    }

    public Matrix Uniform(int component) =>
        Matrix.Of(axes[1].Splines[Orders[1][component]].Count, axes[0].Splines[Orders[0][component]].Count, (_, _) => 1);

    public Matrix Covering(Matrix values, MappedTerm term) =>
        Sampling.Covering(Sampling.Covering(values, term.X).Transposed(), term.Y).Transposed();

    private static bool IsSide(AxisForce x, AxisForce y) => (x.IsFace && y.IsInside) || (y.IsFace && x.IsInside);

    private static (double[] Level, double[] Tilt) MotionsOf(int equation, AxisForce x, AxisForce y) =>
        RigidMotion.Along(equation, x.Size * y.Size, x.Moment * y.Size, x.Size * y.Moment);

    /// <summary>Whether a function lies in the half that stands for both. One in the middle counts only if it is even.</summary>
    private static bool StandsForItsHalf(double place, bool isEven) => place > 1e-9 || (place > -1e-9 && isEven);

    private AxisModes ModesOf(int axis, int parity)
    {
        ChainMode[] chain = axes[axis].Modes(parity);
        Matrix[] shapes = StressModes.Shapes(axes[axis], chain);
        return new(chain, Array.ConvertAll(Orders[axis], order => shapes[order]), StressModes.Coordinates(axes[axis], chain));
    }

    private PlanSites ShearSitesOf(int number, int variable, AxisModes x, AxisModes y)
    {
        double[] none = new double[SixVector.Count];
        return new(variable, [(variable + 3, y.Shapes[variable], x.Shapes[variable])],
            [.. from j in Half(1) from i in Half(0) select new PlanSite(i.At, j.At, variable != TensorPart.XY,
                i.IsAtFace || j.IsAtFace, none, none)]);

        IEnumerable<(int At, bool IsAtFace)> Half(int axis)
        {
            (Spline spline, bool isShear) = (axes[axis].Splines[Orders[axis][variable]], Orders[axis][variable] == 1);
            return
                from at in Enumerable.Range(0, spline.Count)
                where axes[axis].Grid.Holds(spline.From(at), spline.To(at))
                    && RectangleSymmetry.Share(at, spline.Count, (isShear ? -1 : 1) * RectangleSymmetry.Parity(number, axis)) > 0
                select (at, isShear && axes[axis].Faces.Any(node => spline.Before(node) == at));
        }
    }

    /// <summary>One quadrant stands for all four.</summary>
    private PlanSites SitesOf(int number, int equation, AxisModes x, AxisModes y)
    {
        (int orderX, int orderY) = (equation == 0 ? 1 : 0, equation == 1 ? 1 : 0);
        return new(equation, [(equation, y.Coordinates[orderY], x.Coordinates[orderX])],
        [
            .. from j in Half(1, orderY)
               from i in Half(0, orderX)
               let isNormal = (equation == 0 && i.Item.IsFace) || (equation == 1 && j.Item.IsFace)
               let motions = MotionsOf(equation, i.Item, j.Item)
               select new PlanSite(
                   i.Index, j.Index, Bears(0, orderX, i.Index, i.Item)
                       && Bears(1, orderY, j.Index, j.Item), IsSide(i.Item, j.Item)
                       && (isNormal || footing.SideAdhesion > 0),
                   RectangleSymmetry.Within(number, motions.Level), RectangleSymmetry.Within(number, motions.Tilt)),
        ]);

        bool Bears(int axis, int order, int function, AxisForce force) =>
            force.IsInside && (!IsLooseSand || axes[axis].BearsOnLooseTop(order, function));

        (int Index, AxisForce Item)[] Half(int axis, int order) =>
        [
            .. axes[axis].Forces(order).Index()
            .Where(force => force.Item is { IsTrace: false } and ({ IsInside: true } or { IsFace: true })
                && StandsForItsHalf(
                    force.Item.Moment / force.Item.Size, RectangleSymmetry.Parity(number, axis) == (order == 0 ? 1 : -1))),
        ];
    }

    /// <summary>
    /// On loose sand, each of the three horizontal stresses at the mudline is free under the base. Beside a skirt the normal one
    /// is level and the shear is zero, since the skirt's vertical shear would otherwise have to match their divergence.
    /// </summary>
    private PlanPressure ConfiningStresses(int number, AxisModes alongX, AxisModes alongY)
    {
        Matrix none = new(1, alongX.Chain.Length * alongY.Chain.Length);
        var rows = (
            from part in new[] { TensorPart.XX, TensorPart.YY, TensorPart.XY }
            from j in Shapes(1, alongY, Orders[1][part])
            from i in Shapes(0, alongX, Orders[0][part])
            let slopeAlongX = part != TensorPart.YY ? ModeSet.Product(j.Own, i.Slope!) : none
            let slopeAlongY = part != TensorPart.XX ? ModeSet.Product(j.Slope!, i.Own) : none
            let byX = MotionsOf(part == TensorPart.XY ? 1 : 0, i.SlopeForce, j.Force)
            let byY = MotionsOf(part == TensorPart.XY ? 0 : 1, i.Force, j.SlopeForce)
            select (
                Part: part, Own: ModeSet.Product(j.Own, i.Own),
                Gradient: part == TensorPart.XY ? [slopeAlongY, slopeAlongX] : new[] { slopeAlongX, slopeAlongY },
                Level: Work(byX.Level) + Work(byY.Level), Tilt: Work(byX.Tilt) + Work(byY.Tilt))).ToArray();
        return new(
            new(rows.Length, none.Columns),
            [.. Enumerable.Range(0, 2).Select(equation => Matrix.Stack(rows.Select(row => row.Gradient[equation])))],
            [.. Enumerable.Range(0, 3).Select(part => Matrix.Stack(rows.Select(row => row.Part == part ? row.Own : none)))],
            new(rows.Length, SixVector.Count),
            Matrix.Stack(rows.Select(row => row.Level)),
            Matrix.Stack(rows.Select(row => row.Tilt)));

        Matrix Work(double[] motions) => Matrix.RowOf(RectangleSymmetry.Within(number, motions));

        IEnumerable<(Matrix Own, Matrix? Slope, AxisForce Force, AxisForce SlopeForce)> Shapes(int at, AxisModes found, int order)
        {
            (StressAxis axis, Spline spline) = (axes[at], axes[at].Splines[order]);
            Matrix toModes = order == 2 ? Factorise.Coordinates(found.Shapes[at]).Transposed() : found.Coordinates[order];
            Matrix? slopes = order == 0 ? null : (axis.Same(order - 1) * spline.Into(axis.Splines[order - 1], 1)).Transposed();
            int[] atSkirts = order == 0 ? [] : [.. axis.Faces.Select(spline.Before)];
            return (
                from function in Enumerable.Range(0, spline.Count).Except(atSkirts)
                where axis.BearsOnLooseTop(order, function)
                    && StandsForItsHalf(spline.Centroid(function), RectangleSymmetry.Parity(number, at) == (order == 1 ? -1 : 1))
                let shape = order == 2 && atSkirts.Contains(function + 1)
                    ? spline.Pick(function) + spline.Pick(function + 1)
                    : spline.Pick(function)
                let slope = slopes is null ? null : shape * slopes
                select (
                    shape.Block(0, 0, 1, toModes.Rows) * toModes, slope is null ? null : slope * found.Coordinates[order - 1],
                    order == 2 ? default : axis.Forces(order)[function],
                    slope is null ? default : Total(slope, axis.Forces(order - 1)))).ToArray();
        }
    }

    private static AxisForce Total(Matrix row, AxisForce[] forces) => new(
        forces.Select((force, at) => force.Size * row[0, at]).Sum(),
        forces.Select((force, at) => force.Moment * row[0, at]).Sum(), false, true, false);

    /// <summary>
    /// A pressure's spline has the lowest degree and the highest continuity. It is level beside a skirt, whose shear would
    /// otherwise have to match its slope.
    /// </summary>
    private PlanPressure PressureOf(int number, AxisModes alongX, AxisModes alongY)
    {
        var (x, y) = (Shapes(0, alongX), Shapes(1, alongY));
        Matrix Products(Func<PressureShape, Matrix> ofX, Func<PressureShape, Matrix> ofY) =>
            Matrix.Stack([new(0, alongX.Chain.Length * alongY.Chain.Length), .. y.SelectMany(_ => x, (j, i) =>
                ModeSet.Product(ofY(j), ofX(i)))]);
        Matrix Work(Func<PressureShape, PressureShape, double[]> of) =>
            Matrix.Stack([new(0, SixVector.Count), .. y.SelectMany(_ => x, (j, i) =>
                Matrix.RowOf(RectangleSymmetry.Within(number, of(i, j))))]);
        Matrix Sides(Func<(double[] Level, double[] Tilt), double[]> part) =>
            Work((i, j) => part(MotionsOf(0, i.SlopeForce, j.Force))) + Work((i, j) => part(MotionsOf(1, i.Force, j.SlopeForce)));
        return new(
            Products(i => i.Flat, j => j.Flat),
            [Products(i => i.Slope, j => j.Flat), Products(i => i.Flat, j => j.Slope)],
            [Products(i => i.Normal, j => j.Flat), Products(i => i.Flat, j => j.Normal)],
            Work((i, j) => MotionsOf(2, i.Force, j.Force).Level),
            Sides(motions => motions.Level),
            Sides(motions => motions.Tilt));

        PressureShape[] Shapes(int at, AxisModes found)
        {
            StressAxis axis = axes[at];
            Spline smooth = new(axis.Grid.Nodes, 2, node =>
                axis.Grid.Joints[node] switch { Joint.Smooth => 2, Joint.Sharp => 1, _ => -1 });
            int[] atSkirts = [.. axis.Faces.Select(smooth.Before)];
            Matrix joined = Matrix.Of(smooth.Count, smooth.Count, (row, column) =>
                row == column || (column == row + 1 && atSkirts.Contains(column)) ? 1 : 0);
            Matrix normals = joined * smooth.Into(axis.Splines[2]).Transposed(), flats = joined * smooth.Into(axis.Splines[0])
                .Transposed();
            Matrix toModes = Factorise.Coordinates(found.Shapes[at]).Transposed();
            return
            [
                .. from function in Enumerable.Range(0, smooth.Count).Except(atSkirts)
                   where axis.Grid.Holds(smooth.From(function), smooth.To(function))
                       && StandsForItsHalf(smooth.Centroid(function), RectangleSymmetry.Parity(number, at) > 0)
                   let flat = flats.PickRows([function]) * axis.Same(0).Transposed()
                   let slope = normals.PickRows([function]) * axis.Splines[2].Into(axis.Splines[1], derivative: 1)
                       .Transposed() * axis.Same(1).Transposed()
                   select new PressureShape(
                       flat * found.Coordinates[0], slope * found.Coordinates[1], normals.PickRows([function]) * toModes,
                       Total(flat, axis.Forces(0)), Total(slope, axis.Forces(1))),
            ];
        }
    }

    private sealed record AxisModes(ChainMode[] Chain, Matrix[] Shapes, Matrix[] Coordinates);

    private sealed record PressureShape(Matrix Flat, Matrix Slope, Matrix Normal, AxisForce Force, AxisForce SlopeForce);
}
