using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope;

/// <summary>
/// Where an envelope lies: a load well inside it, and the ellipsoid that it resembles. Rays along the ellipsoid's axes
/// meet even a slender or a flat envelope squarely.
/// </summary>
internal sealed class EnvelopeFrame
{
    // A spread this small, after those of earlier axes are taken out, is rounding.
    private const double Flat = 1e-13;

    private readonly double[,] spread;

    private EnvelopeFrame(Load centre, Load scale, double[,] spread) => (Centre, Scale, this.spread) = (centre, scale, spread);

    /// <summary>Directions all round, each with its opposite and its mirror image, so that a symmetric frame stays so.</summary>
    public static Vhm[] Directions { get; } =
    [
        .. from v in new[] { -1.1, -0.37, 0.37, 1.1 }
           from h in new[] { -1, -0.29, 0.29, 1 }
           from m in new[] { -0.9, -0.23, 0.23, 0.9 }
           select new Vhm(v, h, m),
        new(1, 0, 0), new(-1, 0, 0), new(0, 1, 0), new(0, -1, 0), new(0, 0, 1), new(0, 0, -1),
    ];

    public Load Centre { get; }

    /// <summary>The size along each axis: zero if the envelope has none, and +∞ if it has no end.</summary>
    public Load Scale { get; }

    public static EnvelopeFrame AboutOrigin(Load capacities) =>
        new(default, capacities, new double[,] { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } });

    /// <summary>From points all round the envelope.</summary>
    public static EnvelopeFrame Around(IReadOnlyList<Load> points)
    {
        Load centre = points.Aggregate(default(Load), (sum, point) => sum.Plus(1.0 / points.Count, point));
        Load scale = new(HalfRange(Axis.V), HalfRange(Axis.H), HalfRange(Axis.M));
        double[,] spread = new double[3, 3];
        foreach (Load point in points)
        {
            Load scaled = Load.Of(Scaled(point.Plus(-1, centre), scale));
            for (int i = 0; i < 9; i++)
            {
                spread[i / 3, i % 3] += scaled[(Axis)(i / 3)] * scaled[(Axis)(i % 3)] / points.Count;
            }
        }

        return new(centre, scale, spread);

        double HalfRange(Axis axis) => (points.Max(point => point[axis]) - points.Min(point => point[axis])) / 2;
    }

    /// <summary>The two other axes, in order.</summary>
    public static (Axis First, Axis Second) Across(Axis axis) =>
        (axis == Axis.V ? Axis.H : Axis.V, axis == Axis.M ? Axis.H : Axis.M);

    public Vhm Scaled(Load load) => Scaled(load, Scale);

    /// <summary>Conjugate axes of the ellipsoid, of which the last two keep the given component fixed.</summary>
    public RayBasis Basis(Axis axis)
    {
        // Cholesky's factorisation.
        Axis[] order = [axis, Across(axis).First, Across(axis).Second];
        double[,] left = (double[,])spread.Clone();
        var columns = new Load[3];
        for (int step = 0; step < 3; step++)
        {
            int pivot = (int)order[step];
            double inverse = left[pivot, pivot] > Flat ? 1 / Math.Sqrt(left[pivot, pivot]) : 0;
            double[] column = new double[3];
            foreach (Axis later in order[step..])
            {
                column[(int)later] = left[(int)later, pivot] * inverse;
                columns[step] = columns[step].With(later, column[(int)later] == 0 ? 0 : column[(int)later] * Scale[later]);
            }

            for (int i = 0; i < 9; i++)
            {
                left[i / 3, i % 3] -= column[i / 3] * column[i % 3];
            }
        }

        int flat = Array.LastIndexOf(columns, default);
        return new(columns[0], columns[1], columns[2], flat < 0 ? null : order[flat]);
    }

    private static Vhm Scaled(Load load, Load scale) =>
        new(scale.V > 0 ? load.V / scale.V : 0, scale.H > 0 ? load.H / scale.H : 0, scale.M > 0 ? load.M / scale.M : 0);
}

/// <summary>
/// Three directions that span an envelope. If it is flat, one or more are zero, and it has no extent along an axis.
/// </summary>
internal readonly record struct RayBasis(Load Along, Load First, Load Second, Axis? FlatAxis)
{
    public Load Combine(double along, double first, double second) =>
        default(Load).Plus(along, Along).Plus(first, First).Plus(second, Second);

    /// <summary>The same, but never zero.</summary>
    public Load Ray(double along, double first, double second) =>
        Combine(along, first, second) is var ray && ray != default ? ray : default(Load).With(FlatAxis ?? Axis.H, 1);
}
