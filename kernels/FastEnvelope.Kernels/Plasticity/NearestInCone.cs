using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Plasticity;

/// <summary>Takes a point p to the seven numbers (Linear·p + Offset, Last·p + LastOffset).</summary>
internal struct ConeMap
{
    public SixMatrix Linear;
    public SixVector Offset, Last;
    public double LastOffset;
}

/// <summary>
/// Finds the sum of some columns, with weights that are not negative, that is nearest to (0, 0, 0, 0, 0, 0, 1). This is Lawson
/// and Hanson's (1974) method of non-negative least squares, and it ends exactly. The nearest point of a hull and the nearest
/// point within some half-spaces are both of this form.
/// </summary>
internal static class NearestInCone
{
    public const int Size = SixVector.Count + 1;

    private const int MostSteps = 500;

    /// <summary>Gives how many points have a weight, and writes their numbers and weights.</summary>
    public static int Find(ConvexHull points, in ConeMap map, Span<int> chosen, Span<double> weights)
    {
        Span<Column> columns = stackalloc Column[Size];
        Span<double> wanted = stackalloc double[Size];
        (Column left, int count) = (new(default, 1), 0);
        for (int step = 0; step < MostSteps; step++)
        {
            int next = points.Furthest(map.Linear.TransposeTimes(left.First) + (map.Last * left.Last), double.NegativeInfinity);
            Column column = new(map.Linear.Times(points.Points[next]) + map.Offset, map.Last.Dot(points.Points[next])
                + map.LastOffset);
            if (count == Size || chosen[..count].Contains(next) || !(column.Dot(left) > 1e-13 * Math.Sqrt(column.Dot(column))))
            {
                return count;
            }

            // A column that would not take a weight helps only by rounding.
            (chosen[count], columns[count], weights[count]) = (next, column, 0);
            left = Fit(columns[..(count + 1)], wanted);
            if (!(wanted[count++] > 0))
            {
                return count - 1;
            }

            while (Blocking(weights[..count], wanted) is ( >= 0 and int leaving, double share))
            {
                for (int at = 0; at < count; at++)
                {
                    weights[at] = double.Lerp(weights[at], wanted[at], share);
                }

                count--;
                (chosen[leaving], columns[leaving], weights[leaving]) = (chosen[count], columns[count], weights[count]);
                left = Fit(columns[..count], wanted);
            }

            wanted.CopyTo(weights);
        }

        throw new ArithmeticException("The return mapping did not converge.");
    }

    /// <summary>The first weight to reach zero on the way to those that are wanted, and how far along the way that is.</summary>
    private static (int Leaving, double Share) Blocking(ReadOnlySpan<double> weights, ReadOnlySpan<double> wanted)
    {
        (int leaving, double least) = (-1, double.PositiveInfinity);
        for (int at = 0; at < weights.Length; at++)
        {
            double share = weights[at] > 0 ? weights[at] / (weights[at] - wanted[at]) : 0;
            (leaving, least) = wanted[at] <= 0 && share < least ? (at, share) : (leaving, least);
        }

        return (leaving, least);
    }

    /// <summary>Least squares by Gram and Schmidt, twice over. It gives what is left of the target.</summary>
    private static Column Fit(ReadOnlySpan<Column> columns, Span<double> weights)
    {
        Span<Column> basis = stackalloc Column[Size + 1];
        Span<double> triangle = stackalloc double[(Size + 1) * Size];
        triangle.Clear();
        int count = columns.Length;
        for (int at = 0; at <= count; at++)
        {
            basis[at] = at < count ? columns[at] : new(default, 1);
            for (int pass = 0; pass < 2 * at; pass++)
            {
                Column other = basis[pass % at];
                double overlap = basis[at].Dot(other) / other.Dot(other);
                basis[at] = new(basis[at].First - (other.First * overlap), basis[at].Last - (other.Last * overlap));
                triangle[(at * Size) + (pass % at)] += overlap;
            }
        }

        for (int row = count - 1; row >= 0; row--)
        {
            weights[row] = triangle[(count * Size) + row];
            for (int later = row + 1; later < count; later++)
            {
                weights[row] -= triangle[(later * Size) + row] * weights[later];
            }
        }

        return basis[count];
    }

    private readonly record struct Column(SixVector First, double Last)
    {
        public double Dot(in Column other) => First.Dot(other.First) + (Last * other.Last);
    }
}
