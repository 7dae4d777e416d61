using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>A <see cref="FourierSeries"/> as the search uses it, where each row is a class of modes.</summary>
/// <param name="Highest">The most waves. With none, the field is the same all round.</param>
/// <param name="Points">The stations round the circle that a search looks at. It is even, and above twice the most waves.</param>
internal readonly record struct Harmonics(int Highest, int Points)
{
    /// <summary>There is a bit for each row in a <see cref="ModeSymmetry"/>.</summary>
    public const int MostWaves = 30;

    public static Harmonics Axial => new(0, 1);

    public FourierSeries Series => new(Highest, Points);

    public int Rows => Series.Rows;

    public Matrix Waves => Series.Waves;

    /// <summary>The rows that mirror as some of a rectangle's classes do.</summary>
    public ModeSymmetry Within(ModeSymmetry mirrors) => new(
        Enumerable.Range(0, Rows).Where(row => mirrors.Members.Contains((2 * (row % 2)) + ((row + (row / 2)) % 2)))
            .Sum(row => 1L << row),
        false,
        mirrors.FoldsY);

    /// <summary>The column that picks one row.</summary>
    public Matrix Pick(int row) => Matrix.Of(Rows, 1, (at, _) => at == row ? 1 : 0);

    /// <summary>The series at evenly spaced stations.</summary>
    public RoundSample Values() => Sample(Series.Values, _ => 1);

    /// <summary>Its control values at the same.</summary>
    public RoundSample ControlValues() => Sample(Series.ControlValues, Series.Gain);

    private RoundSample Sample(Func<bool, Matrix> map, Func<int, double> gain)
    {
        double step = Math.Tau / Points;
        return new(
            Array.ConvertAll(Series.Angles, angle => new Station(angle, step, Spot.Body, Band: 0)), map(false), map(true),
            [.. Enumerable.Range(0, Rows).Select(row => 1 / (gain(row) * Math.Sqrt(FourierSeries.Norm(row, row == 1))))]);
    }
}

/// <summary>Stations round a circle, the maps to them, and the multiple of each row whose norm over them is 1.</summary>
internal sealed record RoundSample(Station[] Stations, Matrix Across, Matrix Along, double[] Units)
{
    private const int Passes = 20;
    private const double OverRelaxation = 1.8;

    /// <summary>
    /// Raises each column of series until it reaches a column of values at every station. It is raised where it falls short, as
    /// far as its waves can follow, and the rest evenly.
    /// </summary>
    public void LiftAbove(Matrix series, Matrix values)
    {
        Matrix back = Across.Transposed().ScaleRows(row => Units[row] * Units[row] * Stations[0].Measure);
        Matrix Shortfalls() =>
            new(values.Rows, values.Columns, Array.ConvertAll((values - (Across * series)).Values, lack => Math.Max(lack, 0)));
        for (int pass = 0; pass < Passes && Shortfalls() is { Largest: > 0 } lacking; pass++)
        {
            series.Add(back * lacking, OverRelaxation);
        }

        Matrix left = Shortfalls().Transposed();
        for (int column = 0; column < series.Columns; column++)
        {
            series[0, column] += left.Block(column, 0, 1, left.Columns).Largest;
        }
    }
}
