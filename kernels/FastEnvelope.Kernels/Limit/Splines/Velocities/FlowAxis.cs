using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>What the plane of a <see cref="Gap"/> is, where it lies within the footing's reach.</summary>
internal enum GapKind
{
    Soil,
    OuterFace,
    InnerFace,
}

/// <summary>The two coefficients of a normal velocity between which a plane can open, and the sign of its opening.</summary>
internal readonly record struct Gap(int Face, int Soil, int Sign, GapKind Kind);

/// <summary>
/// A velocity's coefficients along one axis, seen as a staggered grid. Each spline across the axis is a cell, and the splines
/// along it are the nodes between them. The divergence's coefficient in a cell is then the net flow out of it.
/// </summary>
/// <param name="Outflow">From the coefficients along the axis to each cell's net outflow.</param>
/// <param name="Area">From those across it to each cell's value times its width.</param>
/// <param name="Nodes">From the nodes that can move to the coefficients. The two sides of a face are one node.</param>
/// <param name="Roles">For the coefficients across the axis and then along it.</param>
/// <param name="Gaps">The planes on which it can open.</param>
internal sealed record FlowAxis(Matrix Outflow, Matrix Area, Matrix Nodes, Role[][] Roles, Gap[] Gaps)
{
    /// <summary>Each cell's outflow for a unit flow at each node.</summary>
    public Matrix Steps { get; } = Outflow * Nodes;

    /// <summary>From the cells to the coefficients across the axis.</summary>
    public Matrix Cells { get; } = Matrix.Of(Area.Columns, Area.Rows, (at, cell) => Area[cell, at] != 0 ? 1 : 0);

    public double[] Widths => field ??= [.. Enumerable.Range(0, Area.Rows).Select(cell => Area.Row(cell).ToArray().Sum())];

    /// <summary>The length that each node stands for.</summary>
    public double[] Lengths => field ??=
        [.. Enumerable.Range(0, Steps.Columns)
            .Select(node => Widths.Select((width, cell) => Steps[cell, node] != 0 ? width / 2 : 0).Sum())];

    public static FlowAxis Of(VelocityAxis axis)
    {
        (VelocitySpline along, Spline cells) = (axis.Along, axis.Across.Spline);
        List<Gap> gaps = [];
        for (int node = 0; node <= axis.Grid.Cells; node++)
        {
            int outward = axis.Grid.Nodes[node] < 0 ? -1 : 1;
            if (axis.Grid.Joints[node] == Joint.Face)
            {
                int face = along.OnFace(node);
                gaps.AddRange(face != along.Outer(node) ? [new(face, along.Outer(node), outward, GapKind.OuterFace)] : []);
                gaps.AddRange(
                    node > 0 && face != along.Inner(node) ? [new(face, along.Inner(node), -outward, GapKind.InnerFace)] : []);
            }
            else if (node > 0 && node < axis.Grid.Cells && along.Spline.ContinuityAt(node) < 0)
            {
                gaps.Add(new(along.Inner(node), along.Outer(node), outward, GapKind.Soil));
            }
        }

        int[] moving = [.. Enumerable.Range(axis.IsDepth ? 0 : 1, along.Count - (axis.IsDepth ? 1 : 2))
            .Except(gaps.Select(gap => gap.Soil))];
        return new(
            along.FromSpline(along.Spline.Into(cells, derivative: 1).ScaleRows(cells.Integral)),
            axis.Across.FromSpline(Matrix.Identity(cells.Count).ScaleRows(cells.Integral)),
            Matrix.Of(along.Count, moving.Length, (at, node) =>
                at == moving[node] || gaps.Any(gap => gap.Face == moving[node] && gap.Soil == at) ? 1 : 0),
            [.. new[] { axis.Across, along }.Select(spline => Enumerable.Range(0, spline.Count).Select(spline.RoleOf).ToArray())],
            [.. gaps]);
    }

    /// <summary>The modes of a pressure in the cells, and their wave numbers squared.</summary>
    public (double[] Values, Matrix Modes) PressureModes(int parity)
    {
        (double[] values, Matrix modes) = Factorise.Modes(
            GridAxis.Mirrored(Widths.Length, parity),
            Matrix.Identity(Widths.Length).ScaleRows(cell => Math.Sqrt(Widths[cell])),
            Steps.Transposed().ScaleRows(node => 1 / Math.Sqrt(Lengths[node])));
        return (Array.ConvertAll(values, value => value * value), modes);
    }

    /// <summary>The roles of the cells, or of the nodes.</summary>
    public Role[] RolesOf(bool nodes)
    {
        Matrix own = (nodes ? Nodes : Cells).Transposed();
        return [.. Enumerable.Range(0, own.Rows).Select(row => Roles[nodes ? 1 : 0].Where((_, at) => own[row, at] != 0)
            .Aggregate((a, b) => new(a.IsInside || b.IsInside, Math.Max(a.Line, b.Line), a.Bands.With(b.Bands))))];
    }

    public FlowAxis WithoutFirstCell() => new(
        Outflow.Block(1, 0, Outflow.Rows - 1, Outflow.Columns), Area.Block(1, 0, Area.Rows - 1, Area.Columns),
        Nodes.Block(0, 1, Nodes.Rows, Nodes.Columns - 1), Roles, Gaps);
}
