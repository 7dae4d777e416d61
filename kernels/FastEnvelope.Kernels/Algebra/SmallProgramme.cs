using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Algebra;

/// <summary>A column of a linear programme with seven rows, and the cost of a unit of it.</summary>
internal readonly record struct Column(SixVector Six, double Seventh = 0, double Cost = 0)
{
    public double this[int row] => row < SixVector.Count ? Six[row] : Seventh;

    public double Largest => Math.Max(Six.Largest, Math.Abs(Seventh));

    public static Column Along(int row) => new(SixVector.Along(row), row == SixVector.Count ? 1 : 0);

    public double Dot(in Column other) => Six.Dot(other.Six) + (Seventh * other.Seventh);

    public Column Plus(double factor, in Column other) => new(Six + (other.Six * factor), Seventh + (other.Seventh * factor));
}

/// <summary>The cheapest weights that a programme found, with the price of each row.</summary>
internal readonly record struct Blend((int Column, double Weight)[] Weights, Column Prices);

/// <summary>
/// The simplex method for the cheapest sum of some columns, with weights that are not negative, that makes a target. What the
/// columns cannot make is bought at a penalty, so there are always prices. It proves nothing: its callers check its weights.
/// </summary>
internal static class SmallProgramme
{
    private const int Rows = SixVector.Count + 1, MostPivots = 400;
    private const double Penalty = 1e6, Tolerance = 1e-11, LeastPivot = 1e-9;

    // Ties are decided as if the target had been moved a little in this direction, which has no symmetry.
    private const double Nudge = 1e-14;
    private static readonly Column Uneven = new(new(0.53, 0.97, 0.61, 0.83, 0.71, 0.89), 0.67);

    /// <param name="columns">The columns.</param>
    /// <param name="target">What they must add up to.</param>
    /// <param name="favourites">The numbers of the columns that served for like targets. They are tried first, and added
    /// to.</param>
    [MethodImpl(Jit.Stage)]
    public static Blend Solve(ReadOnlySpan<Column> columns, in Column target, List<int>? favourites = null)
    {
        // The basis starts from penalised steps along the axes, which have no number.
        Span<Column> inverse = stackalloc Column[Rows];
        Span<int> basis = stackalloc int[Rows];
        (Column nudged, Column prices) = (target, default);
        for (int row = 0; row < Rows; row++)
        {
            (inverse[row], basis[row]) = (default(Column).Plus(target[row] < 0 ? -1 : 1, Column.Along(row)), -1);
            nudged = nudged.Plus(Nudge * Uneven[row] * target.Largest, inverse[row]);
        }

        for (int pivot = 0; pivot < MostPivots; pivot++)
        {
            prices = default;
            for (int row = 0; row < Rows; row++)
            {
                prices = prices.Plus(basis[row] < 0 ? Penalty : columns[basis[row]].Cost, inverse[row]);
            }

            (int entering, Column column) = Entering(columns, prices, basis, favourites);
            if (column == default || Leaving(inverse, column, nudged) is not (>= 0 and int leaving))
            {
                break;
            }

            Column kept = default(Column).Plus(1 / inverse[leaving].Dot(column), inverse[leaving]);
            for (int row = 0; row < Rows; row++)
            {
                inverse[row] = row == leaving ? kept : inverse[row].Plus(-inverse[row].Dot(column), kept);
            }

            basis[leaving] = entering;
        }

        return new(WeightsOf(columns, target, inverse, basis), prices);
    }

    /// <summary>The later passes take out the rounding that the pivots have gathered.</summary>
    private static (int, double)[] WeightsOf(
        ReadOnlySpan<Column> columns, in Column target, ReadOnlySpan<Column> inverse, ReadOnlySpan<int> basis)
    {
        (double[] weights, Column rest) = (new double[Rows], target);
        for (int pass = 0; pass < 3; pass++)
        {
            (Column wanted, rest) = (rest, target);
            for (int row = 0; row < Rows; row++)
            {
                weights[row] = basis[row] < 0 ? 0 : weights[row] + inverse[row].Dot(wanted);
                rest = basis[row] < 0 ? rest : rest.Plus(-weights[row], columns[basis[row]]);
            }
        }

        return [.. basis.ToArray().Zip(weights).Where(part => part.Second > 0)];
    }

    /// <summary>The column that saves most, or else a penalised step that would pay, or else nothing.</summary>
    [MethodImpl(Jit.Stage)]
    private static (int Number, Column Column) Entering(
        ReadOnlySpan<Column> columns, in Column prices, ReadOnlySpan<int> basis, List<int>? favourites)
    {
        (int best, double most) = (-1, Tolerance * (1 + prices.Largest));
        for (int at = 0; at < favourites?.Count; at++)
        {
            double saving = prices.Dot(columns[favourites[at]]) - columns[favourites[at]].Cost;
            (best, most) = saving > most && !basis.Contains(favourites[at]) ? (favourites[at], saving) : (best, most);
        }

        if (best >= 0)
        {
            return (best, columns[best]);
        }

        for (int at = 0; at < columns.Length; at++)
        {
            double saving = prices.Dot(columns[at]) - columns[at].Cost;
            if (saving > most && !basis.Contains(at))
            {
                (best, most) = (at, saving);
            }
        }

        if (best >= 0)
        {
            favourites?.Add(best);
            return (best, columns[best]);
        }

        for (int row = 0; row < Rows; row++)
        {
            if (Math.Abs(prices[row]) > Penalty * (1 + 1e-6))
            {
                return (-1, default(Column).Plus(Math.Sign(prices[row]), Column.Along(row)));
            }
        }

        return (-1, default);
    }

    /// <summary>The weight that falls to zero first. Among equals, the largest pivot is best.</summary>
    private static int Leaving(ReadOnlySpan<Column> inverse, in Column column, in Column target)
    {
        (int leaving, double least, double largest) = (-1, double.PositiveInfinity, 0);
        for (int row = 0; row < Rows; row++)
        {
            double rate = inverse[row].Dot(column), step = Math.Max(inverse[row].Dot(target), 0) / rate;
            if (rate > LeastPivot * inverse[row].Largest * column.Largest && (step < least || (step == least && rate > largest)))
            {
                (leaving, least, largest) = (row, step, rate);
            }
        }

        return leaving;
    }
}
