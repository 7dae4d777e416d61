using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// Writes E, which goes from the modes to spline coefficients and on to the points, as a product along one axis at a time. EᵀW
/// comes back by the transposes of the same products, in the opposite order.
/// </summary>
internal sealed class PointMaps(
    ProgramBuilder builder, FieldSpace space, ClassMemory[] classes, Sampling points, PointLayout layout)
{
    private readonly Stack<WayBack> waysBack = [];

    // Each variable at every level, which can add to several components.
    private readonly Dictionary<(ClassMemory, int), Region> variablesAtLevels = [];

    public void WriteToPoints()
    {
        for (int component = 0; component < space.DepthModes.Length; component++)
        {
            // A term that is zero is kept, since its product clears its sheet. Half of a symmetric field's coefficients reach no
            // point.
            PlanTerm[] terms = Array.FindAll(points.Terms, term => term.Component == component);
            (int[] xs, int[] ys) = (Reached(terms.Select(term => term.X)), Reached(terms.Select(term => term.Y)));
            WriteSheets(terms, WriteCoefficients(component, xs, ys), xs, ys);
        }
    }

    public void WriteBackToModes()
    {
        foreach ((Region to, Region from, Matrix weighted, bool isOnLeft) in waysBack)
        {
            if (isOnLeft)
            {
                builder.Multiply(to, weighted.Transposed(), from);
            }
            else
            {
                builder.Multiply(to, from, weighted);
            }
        }
    }

    private static int[] Reached(IEnumerable<Matrix> maps)
    {
        Matrix columns = Matrix.Stack(maps).Transposed();
        return [.. Enumerable.Range(0, columns.Rows).Where(at => columns.Band(at).First < columns.Columns)];
    }

    /// <summary>From the modes to one component's coefficients: in depth, then along x, and then along y.</summary>
    private Region WriteCoefficients(int component, int[] xs, int[] ys)
    {
        (int levels, int length) = (space.DepthModes[component].Rows, builder.Padded(xs.Length));
        IGrouping<Matrix[], ClassMemory>[] groups = [.. classes.GroupBy(part => part.Class.Modes.Y)];
        Region rows = builder.Reserve(groups.Sum(group => group.Key[0].Columns), levels * length);
        int start = 0;
        foreach (IGrouping<Matrix[], ClassMemory> group in groups)
        {
            Region own = rows.RowsFrom(start, group.Key[0].Columns).RowsAsLayers(length);
            foreach (ClassMemory part in group)
            {
                foreach (ModeShape shape in part.Class.Modes.Shapes.Where(shape => shape.Component == component))
                {
                    OnRight(own, AtLevels(part, shape.Variable, levels).ColumnsAsLayers(part.RowLength), shape.X.PickRows(xs));
                }
            }

            start += group.Key[0].Columns;
        }

        Region coefficients = builder.Reserve(ys.Length, levels * length);
        OnLeft(coefficients, Matrix.Beside(groups.Select(group => group.Key[component])).PickRows(ys), rows);
        return coefficients;
    }

    private Region AtLevels(ClassMemory part, int variable, int levels)
    {
        if (!variablesAtLevels.TryGetValue((part, variable), out Region atLevels))
        {
            Matrix modes = space.DepthModes[variable];
            (int first, int count) = (variable * space.DepthModes[0].Columns, space.DepthModes[0].Columns);
            variablesAtLevels[(part, variable)] = atLevels = builder.Reserve(levels, part.Field.Columns);
            OnLeft(atLevels, modes, part.Ahead.RowsFrom(first, count), backTo: part.Forces.RowsFrom(first, count));
        }

        return atLevels;
    }

    /// <summary>From the coefficients to the points in plan. The criterion's stage takes them on in depth.</summary>
    private void WriteSheets(PlanTerm[] terms, Region coefficients, int[] xs, int[] ys)
    {
        int levels = coefficients.Columns / builder.Padded(xs.Length);
        foreach (IGrouping<Matrix, PlanTerm> shared in terms.GroupBy(term => term.X))
        {
            Region alongX = builder.Reserve(ys.Length, levels * builder.Padded(points.X.Length));
            Matrix x = shared.Key.PickColumns(xs);
            OnRight(
                alongX.InRows(ys.Length * levels), coefficients.InRows(ys.Length * levels), x,
                weighted: x.ScaleRows(at => points.X[at].Weight));
            foreach (PlanTerm term in shared)
            {
                // Each shear component stands twice in a tensor.
                int times = term.Sheet is TensorPart.XX or TensorPart.YY or TensorPart.ZZ ? 1 : 2;
                Matrix y = term.Y.PickColumns(ys);
                OnLeft(layout.Sheet(term.Sheet), y, alongX, weighted: y.ScaleRows(at => points.Y[at].Weight * times));
            }
        }
    }

    private void OnLeft(Region output, Matrix map, Region input, Matrix? weighted = null, Region? backTo = null)
    {
        builder.Multiply(output, map, input);
        waysBack.Push(new(backTo ?? input, output, weighted ?? map, IsOnLeft: true));
    }

    private void OnRight(Region output, Region input, Matrix map, Matrix? weighted = null)
    {
        builder.Multiply(output, input, map.Transposed());
        waysBack.Push(new(input, output, weighted ?? map, IsOnLeft: false));
    }

    /// <summary>The transpose of one product, whose matrix has the points' weights in it.</summary>
    private readonly record struct WayBack(Region To, Region From, Matrix Weighted, bool IsOnLeft);
}
