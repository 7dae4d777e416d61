using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Grid;

/// <summary>Gives a field round a circular footing along x and y, for pictures and checks.</summary>
internal static class PolarValues
{
    /// <summary>The components at each x and y, which still have a coefficient at each depth.</summary>
    /// <param name="field">The polar components' coefficients.</param>
    /// <param name="x">The places along x.</param>
    /// <param name="y">Those along y.</param>
    /// <param name="radial">For a component and a radius, the row that gives its value.</param>
    /// <param name="isAlong">Whether a component goes as one along the circles.</param>
    /// <param name="turn">For a cosine and a sine, the matrix from the polar components to those along x and y.</param>
    public static Matrix[] At(
        Matrix[] field, double[] x, double[] y, Func<int, double, Matrix> radial, Func<int, bool> isAlong,
        Func<double, double, Matrix> turn)
    {
        int[] levels = [.. field.Select((values, component) => values.Columns / radial(component, 1).Columns)];
        Matrix[] sampled = Array.ConvertAll(levels, count => new Matrix(y.Length, count * x.Length));
        for (int place = 0; place < x.Length * y.Length; place++)
        {
            (int j, int i) = Math.DivRem(place, x.Length);
            (double radius, double angle) = (Math.Max(double.Hypot(x[i], y[j]), 1e-12), Math.Atan2(y[j], x[i]));
            Matrix polar = new(field.Length, levels.Max());
            foreach ((int component, Matrix values) in field.Index())
            {
                Matrix along = radial(component, radius);
                (int first, int end) = along.Band(0);
                for (int row = 0; row < values.Rows; row++)
                {
                    double wave = Harmonics.Value(row, isAlong(component), angle);
                    for (int level = 0; level < levels[component]; level++)
                    {
                        for (int at = first; at < end; at++)
                        {
                            polar[component, level] += wave * along[0, at] * values[row, (level * along.Columns) + at];
                        }
                    }
                }
            }

            Matrix turned = turn(Math.Cos(angle), Math.Sin(angle)) * polar;
            for (int component = 0; component < field.Length; component++)
            {
                for (int level = 0; level < levels[component]; level++)
                {
                    sampled[component][j, (level * x.Length) + i] = turned[component, level];
                }
            }
        }

        return sampled;
    }
}
