using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Grid;

/// <summary>
/// The Fourier series round a circular footing, with θ from x towards y. Rows 2n and 2n + 1 have n waves. In them a component
/// across the circles, such as the radial velocity, goes as cos nθ and sin nθ, and one along them as sin nθ and −cos nθ. So a
/// slope with θ stays in its row: that of the first kind is −n times the second, and that of the second is n times the first.
/// Each row is a class of modes.
/// </summary>
/// <param name="Highest">The most waves. With none, the field is the same all round.</param>
/// <param name="Points">The stations round the circle that a search looks at. It is even, and above twice the most waves.</param>
internal readonly record struct Harmonics(int Highest, int Points)
{
    /// <summary>There is a bit for each row in a <see cref="Symmetry"/>.</summary>
    public const int MostWaves = 30;

    public static Harmonics Axial => new(0, 1);

    public int Rows => 2 * (Highest + 1);

    /// <summary>Multiplies each row by its number of waves.</summary>
    public Matrix Waves => Matrix.Identity(Rows).ScaleRows(row => row / 2);

    public static double Value(int row, bool isAlong, double angle) => Math.SinCos(row / 2 * angle) is var (sine, cosine)
        ? (row % 2 == 0 ? (isAlong ? sine : cosine) : isAlong ? -cosine : sine)
        : 0;

    /// <summary>The integral of a row's square round the circle. With no waves, one of the two kinds is zero.</summary>
    public static double Norm(int row, bool isAlong) => row > 1 ? Math.PI : isAlong == (row == 1) ? Math.Tau : 0;

    /// <summary>As <see cref="Footing.Motions"/>, for one row of the radial, the circling or the downward component.</summary>
    public static (double[] Level, double[] Tilt) Motions(int component, int row, double one, double radius) =>
        (component, row) switch
        {
            (0, 2 or 3) => Footing.Motions(row - 2, one, 0, 0),
            (1, 2 or 3) => Footing.Motions(row - 2, -one, 0, 0),
            (1, 1) => Footing.Motions(1, 0, -radius, 0),
            (2, _) => Footing.Motions(2, row == 0 ? one : 0, row == 2 ? radius : 0, row == 3 ? radius : 0),
            _ => Footing.Motions(2, 0, 0, 0),
        };

    /// <summary>The rows that mirror as some of a rectangle's classes do.</summary>
    public Symmetry Within(Symmetry mirrors) => new(
        Enumerable.Range(0, Rows).Where(row => mirrors.Members.Contains((2 * (row % 2)) + ((row + (row / 2)) % 2)))
            .Sum(row => 1L << row),
        false,
        mirrors.FoldsY);

    /// <summary>The column that picks one row.</summary>
    public Matrix Pick(int row) => Matrix.Of(Rows, 1, (at, _) => at == row ? 1 : 0);

    /// <summary>The series at evenly spaced stations.</summary>
    public RoundSample Values() => Sample(Points, _ => 1);

    /// <summary>
    /// Control values at M evenly spaced stations, of which the series is a blend everywhere, as a polynomial is of its Bernstein
    /// coefficients. The weights are Fejér and Korovkin's kernel, K(θ) = |Σ cₖ·exp(ikθ)|², which is never negative. Blending by
    /// it shrinks n waves by λₙ = Σ cₖ·cₖ₊ₙ / Σ cₖ², so the control values have each row divided by λₙ. The stations' sum is the
    /// exact integral because the degrees of K and of the series add up to less than M.
    /// </summary>
    public RoundSample Hull(int count)
    {
        double[] terms = [.. Enumerable.Range(1, count - Highest)];
        terms = Array.ConvertAll(terms, k => Math.Sin(Math.PI * k / (terms.Length + 1)));
        return Sample(count, waves => Matrix.Dot(terms, terms) / Matrix.Dot(terms[waves..], terms));
    }

    private RoundSample Sample(int count, Func<int, double> gain)
    {
        Station[] stations = [.. Enumerable.Range(0, count).Select(at =>
            new Station(Math.PI * ((2 * at) + 1 - count) / count, Math.Tau / count, Spot.Body, true))];
        int rows = Rows;
        Matrix Map(bool isAlong) =>
            Matrix.Of(count, rows, (at, row) => Value(row, isAlong, stations[at].At)).ScaleColumns(row => gain(row / 2));
        return new(stations, Map(false), Map(true), [.. Enumerable.Range(0, rows).Select(row =>
            1 / (gain(row / 2) * Math.Sqrt(Norm(row, row == 1))))]);
    }
}

/// <summary>Stations round a circle, the maps to them, and the multiple of each row whose norm over them is 1.</summary>
internal sealed record RoundSample(Station[] Stations, Matrix Across, Matrix Along, double[] Units)
{
    private const int Passes = 20;

    /// <summary>
    /// Raises each column of series until it reaches a column of values at every station. It is raised where it falls short, as
    /// far as its waves can follow, and the rest evenly.
    /// </summary>
    public void LiftAbove(Matrix series, Matrix values)
    {
        Matrix back = Across.Transposed().ScaleRows(row => Units[row] * Units[row] * Stations[0].Measure);
        Matrix Shortfalls() => values - (Across * series) is var lacking
            ? new(lacking.Rows, lacking.Columns, Array.ConvertAll(lacking.Values, lack => Math.Max(lack, 0)))
            : values;
        for (int pass = 0; pass < Passes && Shortfalls() is { Largest: > 0 } lacking; pass++)
        {
            series.Add(back * lacking, 1.8);
        }

        Matrix left = Shortfalls().Transposed();
        for (int column = 0; column < series.Columns; column++)
        {
            series[0, column] += left.Block(column, 0, 1, left.Columns).Largest;
        }
    }
}
