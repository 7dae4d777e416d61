using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>The values of a proved field at every point of a grid, for pictures and checks.</summary>
internal static class FieldSamples
{
    /// <summary>
    /// The velocities along x, along y and down, or else the stresses xx, yy, xy, xz, yz and zz in excess of the overburden, with
    /// tension positive. Each is laid out as <see cref="Boxes"/> are, and is zero beyond the field's own grid.
    /// </summary>
    public static Matrix[] ValuesAt(this SplineField field, double[] x, double[] y, double[] z)
    {
        Matrix Map(int axis, int component, double[] places) =>
            Matrix.Stack(places.Select(field.Basis.Splines[axis][component].At));
        Matrix[] inPlan = field.Basis.Round is not null ? Round(field, x, y)
            : [.. field.Coefficients.Select((values, part) =>
                Map(Direction.Y, part, y) * values.AlongX(Map(Direction.X, part, x)))];
        return [.. inPlan.Select((levels, part) => levels.AlongZ(Map(Direction.Z, part, z)))];
    }

    /// <summary>
    /// A circle's components along x and y at each place in plan, which still have a coefficient at each depth.
    /// </summary>
    private static Matrix[] Round(SplineField field, double[] x, double[] y)
    {
        bool isVelocity = field.Coefficients.Length == 3;
        int[] levels = Array.ConvertAll(field.Basis.Splines[Direction.Z], spline => spline.Count);
        Matrix[] sampled = Array.ConvertAll(levels, count => new Matrix(y.Length, count * x.Length));
        for (int place = 0; place < x.Length * y.Length; place++)
        {
            (int j, int i) = Math.DivRem(place, x.Length);
            (double radius, double angle) = (Math.Max(double.Hypot(x[i], y[j]), 1e-12), Math.Atan2(y[j], x[i]));
            Matrix polar = new(levels.Length, levels.Max());
            foreach ((int part, Matrix values) in field.Coefficients.Index())
            {
                Matrix along = field.Basis.Splines[Direction.X][part].At(radius);
                (int first, int end) = along.Band(0);
                double divisor = !isVelocity ? radius * radius : part == Direction.Y ? 1 : radius;
                for (int row = 0; row < values.Rows; row++)
                {
                    double wave = FourierSeries.Value(row, field.Basis.IsCircling(part), angle) / divisor;
                    for (int level = 0; level < levels[part]; level++)
                    {
                        for (int at = first; at < end; at++)
                        {
                            polar[part, level] += wave * along[0, at] * values[row, (level * along.Columns) + at];
                        }
                    }
                }
            }

            Matrix turned = FromPolar(isVelocity, Math.Cos(angle), Math.Sin(angle)) * polar;
            for (int part = 0; part < levels.Length; part++)
            {
                for (int level = 0; level < levels[part]; level++)
                {
                    sampled[part][j, (level * x.Length) + i] = turned[part, level];
                }
            }
        }

        return sampled;
    }

    private static Matrix FromPolar(bool isVelocity, double c, double s) => isVelocity ? new(3, 3, [c, -s, 0, s, c, 0, 0, 0, 1])
        : new(6, 6,
        [
            c * c, s * s, -2 * s * c, 0, 0, 0,
            s * s, c * c, 2 * s * c, 0, 0, 0,
            s * c, -s * c, (c * c) - (s * s), 0, 0, 0,
            0, 0, 0, c, -s, 0,
            0, 0, 0, s, c, 0,
            0, 0, 0, 0, 0, 1,
        ]);
}
