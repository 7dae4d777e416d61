namespace FastEnvelope.Kernels.Search;

/// <summary>Minimises over a box with ever finer grids, each of which is one batch for a kernel.</summary>
internal static class GridSearch
{
    public delegate void Evaluate(double[] points, double[] values);

    public static (double Least, double[] At) Minimise(Evaluate evaluate, params (double Low, double High)[] box)
    {
        int side = box.Length == 1 ? 257 : 33;
        int count = (int)Math.Pow(side, box.Length);
        (double Low, double High)[] window = [.. box];
        (double[] points, double[] values) = (new double[count * box.Length], new double[count]);
        int best = 0;
        for (double size = 1; size > 1e-7; size *= 4.0 / (side - 1))
        {
            for (int i = 0; i < points.Length; i++)
            {
                (int point, int axis) = Math.DivRem(i, box.Length);
                points[i] = double.Lerp(
                    window[axis].Low, window[axis].High, point / (int)Math.Pow(side, axis) % side / (side - 1.0));
            }

            evaluate(points, values);
            best = Array.IndexOf(values, values.Min());
            for (int axis = 0; axis < box.Length; axis++)
            {
                (double at, double reach) =
                    (points[(best * box.Length) + axis], 2 * (window[axis].High - window[axis].Low) / (side - 1));
                window[axis] = (Math.Max(at - reach, box[axis].Low), Math.Min(at + reach, box[axis].High));
            }
        }

        return (values[best], points[(best * box.Length)..((best + 1) * box.Length)]);
    }
}
