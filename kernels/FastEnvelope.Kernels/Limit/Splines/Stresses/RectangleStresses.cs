using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>The stresses in plan on a grid along x and y: for each component, a spline along x times one along y.</summary>
internal sealed class RectangleStresses : IStressPlan
{
    private readonly Footing footing;
    private readonly StressAxis[] axes;
    private readonly RectangleSymmetry symmetry;
    private readonly Lazy<LooseMudline> mudline;

    // By axis, and by whether the class is odd along it.
    private readonly Lazy<AxisModes>[][] modes;

    public RectangleStresses(Footing footing, GridAxis x, GridAxis y)
    {
        (this.footing, axes) = (footing, [new(x, footing, Direction.X), new(y, footing, Direction.Y)]);
        (symmetry, mudline) = (new(x.IsMirrored, y.IsMirrored), new(() => new(footing, axes)));
        modes = [.. Enumerable.Range(0, 2).Select(axis => new Lazy<AxisModes>[]
        {
            new(() => ModesOf(axis, symmetry.Parity(0, axis))), new(() => ModesOf(axis, -1)),
        })];
    }

    /// <summary>Each component's order along x and along y.</summary>
    public static int[][] Orders { get; } = [[2, 0, 1, 1, 0, 0], [0, 2, 1, 0, 1, 0]];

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
        LooseTopShapes onTop = new(footing, axes, [x, y], symmetry, number);
        return new(
            new(y.Shapes, [.. x.Shapes.Select((shapes, component) => new ModeShape(component, component, shapes))]),
            [.. y.Chain.SelectMany(_ => x.Chain, (alongY, alongX) => new ModeEquations(
                [alongX.ToVector, 0, alongY.ToScalar, 0, alongY.ToVector, alongX.ToScalar],
                [alongX.ToScalar, alongY.ToScalar],
                [.. Orders[0].Zip(Orders[1], (first, second) => IsStress(alongX, first) && IsStress(alongY, second))]))],
            [.. Enumerable.Range(0, 3).Select(equation => SitesOf(number, equation, x, y))],
            [.. Enumerable.Range(0, TensorPart.Count).Where(TensorPart.IsShear)
                .Select(variable => ShearSitesOf(number, variable, x, y))],
            footing.Strength.At(0) > 0 || footing.IsSolid ? [] : IsLooseSand
                ? onTop.ConfiningStresses(mudline.Value) : onTop.Pressures());

        static bool IsStress(ChainMode mode, int order) =>
            order switch { 0 => mode.IsScalarAStress, 1 => mode.IsVectorAStress, _ => mode.Tensor is not null };
    }

    public void ClearLooseTop(Matrix[] field)
    {
        for (int part = 0; IsLooseSand && part < field.Length; part++)
        {
            (int orderX, int orderY) = (Orders[0][part], Orders[1][part]);
            for (int y = 0; y < axes[1].Splines[orderY].Count; y++)
            {
                for (int x = 0; x < axes[0].Splines[orderX].Count; x++)
                {
                    field[part][y, x] = mudline.Value.Bears(orderX, new(x, x), orderY, new(y, y)) ? field[part][y, x] : 0;
                }
            }
        }
    }

    public bool BearsOnLooseTop(Station x, Station y) => mudline.Value.Bears(x.Point, y.Point);

    public Matrix[] Squeezing() => footing.Room is not null ? ColumnSqueeze.Of(axes[0], axes[1])
        : [.. Enumerable.Range(0, 2).Select(part =>
            Matrix.Of(axes[1].Splines[Orders[1][part]].Count, axes[0].Splines[Orders[0][part]].Count, (_, _) => 1))];

    public Matrix Covering(Matrix values, MappedTerm term) =>
        Sampling.Covering(Sampling.Covering(values, term.X).Transposed(), term.Y).Transposed();

    public static (double[] Level, double[] Tilt) MotionsOf(int equation, AxisForce x, AxisForce y) =>
        RigidMotion.Along(equation, x.Size * y.Size, x.Moment * y.Size, x.Size * y.Moment);

    /// <summary>
    /// Whether a function lies in the half that stands for both. One in the middle counts only if it is even. Without a parity,
    /// each stands for itself.
    /// </summary>
    public static bool StandsForItsHalf(double place, int parity) => parity == 0 || place > 1e-9 || (place > -1e-9 && parity > 0);

    private AxisModes ModesOf(int axis, int parity)
    {
        ChainMode[] chain = axes[axis].Modes(parity);
        Matrix[] shapes = StressModes.Shapes(axes[axis], chain);
        return new(chain, Array.ConvertAll(Orders[axis], order => shapes[order]), StressModes.Coordinates(axes[axis], chain));
    }

    /// <summary>
    /// A smooth face has no force along it, so the shear is the same on its two sides, and one of them will do. An odd shear is
    /// then zero in the middle by itself.
    /// </summary>
    private PlanSites ShearSitesOf(int number, int variable, AxisModes x, AxisModes y)
    {
        double[] none = new double[SixVector.Count];
        return new(variable, [(variable + 3, y.Shapes[variable], x.Shapes[variable])],
        [
            .. from j in Half(Direction.Y)
               from i in Half(Direction.X)
               select new PlanSite(
                   i.At, j.At, variable != TensorPart.XY && footing.Plan.CoversAny(i.Bands, j.Bands),
                   (i.Line >= 0 && footing.HasSideInAny(Direction.X, i.Line, j.Bands))
                       || (j.Line >= 0 && footing.HasSideInAny(Direction.Y, j.Line, i.Bands)),
                   none, none),
        ]);

        (int At, int Line, BandSpan Bands)[] Half(int axis)
        {
            (Spline spline, bool isShear) = (axes[axis].Splines[Orders[axis][variable]], Orders[axis][variable] == 1);
            GridAxis grid = axes[axis].Grid;
            return
            [
                .. from at in Enumerable.Range(0, spline.Count)
                   where grid.Holds(spline.From(at), spline.To(at))
                       && RectangleSymmetry.Share(at, spline.Count, (isShear ? -1 : 1) * symmetry.Parity(number, axis)) > 0
                       && !(isShear && symmetry.Parity(number, axis) > 0 && spline.Place(at) == 0)
                   let lines = grid.Faces.Where(node =>
                       isShear && at == (grid.Nodes[node] > 0 ? spline.Before(node) : spline.After(node))).Select(grid.LineAt)
                   select (at, lines.FirstOrDefault(-1), grid.BandsOf(spline.From(at), spline.To(at))),
            ];
        }
    }

    /// <summary>The footing can push with a function only if all of that lies on one of its faces.</summary>
    private PlanSites SitesOf(int number, int equation, AxisModes x, AxisModes y)
    {
        (int orderX, int orderY) = (equation == 0 ? 1 : 0, equation == 1 ? 1 : 0);
        var (alongX, alongY) =
            (ForcesAlong(Direction.X, orderX, number, equation), ForcesAlong(Direction.Y, orderY, number, equation));
        static Matrix Patterns(Matrix coordinates, (int[] Functions, AxisForce)[] forces) => Matrix.Stack(forces
            .Select(force => force.Functions.Select(at => coordinates.PickRows([at])).Aggregate((sum, next) => sum + next))
            .Prepend(new(0, coordinates.Columns)));
        return new(equation, [(equation, Patterns(y.Coordinates[orderY], alongY), Patterns(x.Coordinates[orderX], alongX))],
        [
            .. from j in alongY.Index()
               from i in alongX.Index()
               let isNormal = (equation == 0 && i.Item.Force.IsFace) || (equation == 1 && j.Item.Force.IsFace)
               let motions = MotionsOf(equation, i.Item.Force, j.Item.Force)
               select new PlanSite(
                   i.Index, j.Index, IsUnder(i.Item, j.Item),
                   IsSide(i.Item.Force, j.Item.Force) && (isNormal || footing.SideAdhesion > 0),
                   symmetry.Within(number, motions.Level), symmetry.Within(number, motions.Tilt)),
        ]);

        bool IsUnder((int[] Functions, AxisForce Force) i, (int[] Functions, AxisForce Force) j) =>
            i.Force.IsInside && j.Force.IsInside
            && (IsLooseSand
                ? mudline.Value.Bears(orderX, new(i.Functions[0], i.Functions[^1]), orderY, new(j.Functions[0], j.Functions[^1]))
                : footing.Plan.CoversAll(i.Force.Bands, j.Force.Bands));
    }

    /// <summary>
    /// The functions along an axis with which the footing may push, in the half that stands for both. Across a step of an oblique
    /// edge, a shear on the base is taken as even, which makes the dense matrix far smaller.
    /// </summary>
    private (int[] Functions, AxisForce Force)[] ForcesAlong(int axis, int order, int number, int equation)
    {
        (AxisForce[] forces, int parity) = (axes[axis].Forces(order), (order == 0 ? 1 : -1) * symmetry.Parity(number, axis));
        bool IsEven(AxisForce force) => axes[axis].HasSteps && order == 0 && equation != Direction.Z
            && forces.Count(other => other.Bands == force.Bands) == axes[axis].Splines[0].Degree + 1;
        return
        [
            .. forces.Index()
                .Where(force => force.Item is { IsTrace: false } and ({ IsInside: true } or { IsFace: true })
                    && StandsForItsHalf(force.Item.Moment / force.Item.Size, parity))
                .GroupBy(force => IsEven(force.Item) ? ~force.Item.Bands.First : force.Index)
                .Select(same => (
                    same.Select(force => force.Index).ToArray(),
                    same.First()
                        .Item with { Size = same.Sum(force => force.Item.Size), Moment = same.Sum(force => force.Item.Moment) })),
        ];
    }

    private bool IsSide(AxisForce x, AxisForce y) =>
        (x.IsFace && y.IsInside && footing.HasSideInAll(Direction.X, x.Line, y.Bands))
        || (y.IsFace && x.IsInside && footing.HasSideInAll(Direction.Y, y.Line, x.Bands));
}

/// <summary>A class's modes along one axis, with each component's shapes and each equation's coordinates.</summary>
internal sealed record AxisModes(ChainMode[] Chain, Matrix[] Shapes, Matrix[] Coordinates);
