using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// The splines of a stress along one axis. A component's order along the axis is how often the axis is in its name: along x,
/// σxx has order 2, σxy has 1 and σyy has 0. Its degree is 2 more than its order, and it is smoother by as much. All the terms
/// of an equation of equilibrium then lie in one space, and balance if their coefficients do.
/// </summary>
internal sealed class StressAxis
{
    private const int Degree = 4;

    private readonly Footing footing;
    private readonly bool isDepth;
    private readonly (int First, int End)[][] reaches;

    public StressAxis(GridAxis grid, Footing footing, int axis)
    {
        (Grid, this.footing, this.isDepth, Faces) = (grid, footing, axis == Direction.Z, [.. grid.Faces]);
        HasSteps = !isDepth && footing.Plan.Fit != PlanFit.Exact && footing.Strength.At(0) > 0;
        int degree = HasSteps ? Degree - 1 : Degree;
        int ContinuityAt(int node) => Math.Min(Continuity(grid.Joints[node]), degree - 1);
        Splines = [.. Enumerable.Range(0, 3)
            .Select(order => new Spline(grid.Nodes, degree - 2 + order, node => ContinuityAt(node) - 2 + order))];
        Slopes = [.. Enumerable.Range(0, 2).Select(order =>
            Matrix.Stack([Splines[order + 1].Into(Splines[order], derivative: 1), .. Faces.Select(Splines[order + 1].Jump)]))];

        // This is the least space that holds the splines of every order.
        Net = new(grid.Nodes, degree, node => ContinuityAt(node) - 2);
        Matrix[] toNet = Array.ConvertAll(Splines, spline => spline.Into(Net));
        reaches = Array.ConvertAll(toNet, map => Enumerable.Range(0, map.Columns).Select(map.Transposed().Band).ToArray());
        ForSearch = new StressStations(grid, footing, axis).Sample(Net, toNet);
    }

    public GridAxis Grid { get; }

    public int[] Faces { get; }

    /// <summary>The splines whose coefficients are its control points.</summary>
    public Spline Net { get; }

    /// <summary>
    /// Whether it follows an oblique edge with splines of a lower degree. The steps cost more than the splines do, and that
    /// allows more of them. A mudline with no strength needs the usual degree.
    /// </summary>
    public bool HasSteps { get; }

    /// <summary>By order.</summary>
    public Spline[] Splines { get; }

    /// <summary>For orders 0 and 1: the slope of the next order, followed by its jump at each face.</summary>
    public Matrix[] Slopes { get; }

    public StressSample ForSearch { get; }

    /// <summary>Whether it ends on rigid ground or on the floor of a group, either of which takes shear.</summary>
    private bool EndsInShear => isDepth && (Grid.Nodes[^1] >= footing.Strength.Bottom || footing.Room is not null);

    /// <summary>A spline's coefficients as those of an equation, which has deltas too.</summary>
    public Matrix Same(int order) => Matrix.Identity(Splines[order].Count).Block(0, 0, Slopes[order].Rows, Splines[order].Count);

    /// <summary>The control points that some functions of one order reach.</summary>
    public Range PointsOf(int order, StressRun run) => reaches[order][run.First].First..reaches[order][run.Last].End;

    /// <summary>Each coefficient of an equation of order 0 or 1, as a force.</summary>
    public AxisForce[] Forces(int order)
    {
        Spline spline = Splines[order];
        int[] traces = order == 0 ? [] : [.. Faces.SelectMany(node => new[] { spline.Before(node), spline.After(node) }), 0];
        return
        [
            .. Enumerable.Range(0, spline.Count).Select(at => new AxisForce(
                spline.Integral(at), spline.Integral(at) * spline.Centroid(at), false,
                Grid.Holds(spline.From(at), spline.To(at)), traces.Contains(at))
            {
                Bands = Grid.BandsOf(spline.From(at), spline.To(at)),
            }),
            .. Faces.Select(node => new AxisForce(1, Grid.Nodes[node], true, false, false) { Line = Grid.LineAt(node) }),
        ];
    }

    /// <summary>The modes that are even (+1) or odd (-1) about the middle, or all of them (0).</summary>
    public ChainMode[] Modes(int parity)
    {
        (Spline normal, Spline flat) = (Splines[2], Splines[0]);
        Matrix shear = Slopes[1], ends = EndsInShear ? new(0, normal.Count) : shear.PickRows([Splines[1].Count - 1]);
        if (isDepth && Grid.Joints[0] != Joint.Face)
        {
            ends = Matrix.Stack(ends, normal.Pick(0), shear.PickRows([0]));
        }
        else if (!isDepth && parity == 0)
        {
            ends = Matrix.Stack(ends, shear.PickRows([0]));
        }

        // Soil with no strength at the mudline has no stress of its own there.
        bool isFluidOnTop = isDepth && footing.Strength.At(0) == 0;
        Matrix tensors = GridAxis.Mirrored(normal.Count, parity), scalars = GridAxis.Mirrored(flat.Count, parity);

        // An even shear has no jump on a face in the middle, and the rounding of that jump must not be taken for a condition.
        int middle = Array.FindIndex(Faces, node => Grid.Nodes[node] == 0), jumpInMiddle = parity < 0 && middle >= 0
            ? flat.Count + middle : -1;
        (bool isClosed, Matrix atEnd) = (!isDepth && footing.Room is not null, normal.Pick(normal.Count - 1));
        return ModeChain.Of(new(
            tensors * Factorise.NullSpace(ends * tensors),
            isFluidOnTop ? Factorise.NullSpace(flat.Pick(0)) : scalars,
            Slopes[1],
            Slopes[0].ScaleRows(row => row == jumpInMiddle ? 0 : 1),
            [.. Enumerable.Range(0, 3).Select(order => ForSearch.Weighed(2 - order))])
        {
            ScalarLimits = isFluidOnTop ? flat.Pick(0) : null,
            Imposed = isFluidOnTop && !footing.IsSolid ? flat.Pick(0).Transposed() : null,
            Closed = !isClosed ? null : parity == 0 ? Matrix.Stack(atEnd, normal.Pick(0)) : atEnd,
            NetForce = isClosed && parity <= 0 ? atEnd - normal.Pick(0) : null,
        });
    }

    /// <summary>Of the normal stress. The shear has one less, and the other components two less.</summary>
    public static int Continuity(Joint joint) => joint switch { Joint.Smooth => Degree - 1, Joint.Sharp => 1, _ => -1 };
}

/// <summary>One function of an equation of equilibrium along one axis.</summary>
/// <param name="Size">Its integral.</param>
/// <param name="Moment">The integral of it times the coordinate.</param>
/// <param name="IsFace">Whether it is the delta on a face.</param>
/// <param name="IsInside">Whether it is an ordinary function that is zero beyond the footing's reach.</param>
/// <param name="IsTrace">Whether it ends in a jump that a shear stress cannot follow.</param>
internal readonly record struct AxisForce(double Size, double Moment, bool IsFace, bool IsInside, bool IsTrace)
{
    /// <summary>For an ordinary function in plan: the bands in which it lies.</summary>
    public BandSpan Bands { get; init; }

    /// <summary>For a delta in plan: the number of its line.</summary>
    public int Line { get; init; }
}
