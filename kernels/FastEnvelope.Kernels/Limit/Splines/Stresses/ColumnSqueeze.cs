using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// A horizontal stress that is 1 in all directions over a footing's plan, and has no traction on the sides of its column. It
/// comes from Airy's function φ = F(x)·g(y) + f(x)·G(y), with σxx = ∂²φ/∂y², σyy = ∂²φ/∂x² and σxy = −∂²φ/∂x∂y. Over the plan, F
/// and G are 1, and f and g have a curvature of 1. All four end with no value and no slope.
/// </summary>
internal static class ColumnSqueeze
{
    /// <summary>The coefficients of σxx, σyy and σxy.</summary>
    public static Matrix[] Of(StressAxis x, StressAxis y)
    {
        (Matrix[] levelX, Matrix[] curvedX) = (Shape(x, order: 2), Shape(x, order: 0));
        (Matrix[] levelY, Matrix[] curvedY) = (Shape(y, order: 2), Shape(y, order: 0));
        Matrix Sum(int alongX, int alongY) =>
            (curvedY[alongY] * levelX[alongX].Transposed()) + (levelY[alongY] * curvedX[alongX].Transposed());
        return [Sum(2, 0), Sum(0, 2), -1 * Sum(1, 1)];
    }

    /// <summary>
    /// By order, the curvature, the slope and the value of the least curved function that has one of them equal to 1 over the
    /// plan and just beside it.
    /// </summary>
    private static Matrix[] Shape(StressAxis axis, int order)
    {
        Matrix slope = axis.Slopes[1].Block(0, 0, axis.Splines[1].Count, axis.Splines[2].Count);
        Matrix curvature = axis.Slopes[0] * slope;
        Matrix[] maps = [curvature.Block(0, 0, axis.Splines[0].Count, slope.Columns), slope, Matrix.Identity(slope.Columns)];
        static Matrix Ends(Matrix map) => map.PickRows([0, map.Rows - 1]);
        static Matrix Jumps(Matrix map, int rows) => map.PickRows(Enumerable.Range(rows, map.Rows - rows));
        Spline own = axis.Splines[order];
        Matrix overPlan = maps[order].PickRows(
            Enumerable.Range(0, own.Count).Where(at => own.From(at) <= axis.Grid.Edge && own.To(at) >= -axis.Grid.Edge));

        // These are the smooth functions that end well, and whose coefficients over the plan are all the same.
        Matrix first = overPlan.PickRows(Enumerable.Repeat(0, overPlan.Rows - 1));
        Matrix conditions = Matrix.Stack(
            Ends(maps[2]), Ends(slope), Jumps(axis.Slopes[1], slope.Rows), Jumps(curvature, maps[0].Rows),
            Jumps(overPlan, 1) - first);
        Matrix allowed = Factorise.NullSpace(conditions.ScaleRows(row => 1 / Factorise.Length(conditions.Row(row))));
        allowed = Factorise.Orthonormal(allowed, maps[0].ScaleRows(at => Math.Sqrt(axis.Splines[0].Integral(at))));
        Matrix values = first.PickRows([0]) * allowed;
        double size = Matrix.Dot(values.Values, values.Values);
        Matrix least = (size > 0 ? 1 / size : 0) * (allowed * values.Transposed());
        return Array.ConvertAll(maps, map => map * least);
    }
}
