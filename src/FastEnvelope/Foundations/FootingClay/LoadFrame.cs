using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope;

/// <summary>
/// Takes loads from the caller's axes, which are level, to a footing's own. Those lie in the seabed, are turned in it, and have
/// their origin at the footing's middle. Motions go the other way, so that work is the same in both.
/// </summary>
internal sealed class LoadFrame
{
    // A component below this share of the terms that make it up is only their rounding, which would hide a symmetry.
    private const double Rounding = 1e-14;

    private readonly SixVector[] toOwn;
    private readonly SixVector[] toCaller;

    /// <param name="slope">The seabed's angle, in half turns.</param>
    /// <param name="direction">The way that it falls, in half turns from x.</param>
    /// <param name="angle">The angle from x to the footing's own x, in the seabed.</param>
    /// <param name="middle">Its origin, along its own axes.</param>
    public LoadFrame(double slope, double direction, double angle, (double X, double Y) middle)
    {
        IsCallers = slope == 0 && angle == 0 && middle == default;
        direction = slope == 0 ? 0 : direction;
        SixVector ToOwn(SixVector load) =>
            SpatialLoad.Of(Turned(Tilted(Turned(load, direction), slope), angle - direction)).ActingAt(-middle.X, -middle.Y, 0)
                .ToVector();
        SixVector ToCaller(SixVector load) => Turned(
            Tilted(Turned(SpatialLoad.Of(load).ActingAt(middle.X, middle.Y, 0).ToVector(), direction - angle), -slope),
            -direction);
        (toOwn, toCaller) = (RowsOf(ToOwn), RowsOf(ToCaller));
    }

    /// <summary>Whether the footing's axes are the caller's.</summary>
    public bool IsCallers { get; }

    public SixVector LoadToOwn(SixVector load) => Times(toOwn, load);

    public SixVector LoadToCaller(SixVector load) => Times(toCaller, load);

    public SixVector MotionToOwn(SixVector motion) => TransposeTimes(toCaller, motion);

    public SixVector MotionToCaller(SixVector motion) => TransposeTimes(toOwn, motion);

    private static SixVector[] RowsOf(Func<SixVector, SixVector> map) =>
        [.. Enumerable.Range(0, SixVector.Count).Select(row => SixVector.Of(column => map(SixVector.Along(column))[row]))];

    /// <summary>The same load along axes that are turned anticlockwise in plan.</summary>
    private static SixVector Turned(SixVector load, double angle)
    {
        (double sine, double cosine) = double.SinCosPi(angle);
        return load with
        {
            Hx = (cosine * load.Hx) + (sine * load.Hy),
            Hy = (cosine * load.Hy) - (sine * load.Hx),
            Mx = (cosine * load.Mx) + (sine * load.My),
            My = (cosine * load.My) - (sine * load.Mx),
        };
    }

    /// <summary>
    /// The same along axes whose x falls at an angle. V is positive down, while T is about the axis that points up.
    /// </summary>
    private static SixVector Tilted(SixVector load, double angle)
    {
        (double sine, double cosine) = double.SinCosPi(angle);
        return load with
        {
            V = (cosine * load.V) - (sine * load.Hx),
            Hx = (cosine * load.Hx) + (sine * load.V),
            Mx = (cosine * load.Mx) - (sine * load.T),
            T = (cosine * load.T) + (sine * load.Mx),
        };
    }

    private static double Sum(SixVector terms)
    {
        double sum = terms.Dot(new(1, 1, 1, 1, 1, 1));
        return Math.Abs(sum) < Rounding * terms.Largest ? 0 : sum;
    }

    private SixVector Times(SixVector[] rows, SixVector vector) =>
        IsCallers ? vector : SixVector.Of(row => Sum(rows[row] * vector));

    private SixVector TransposeTimes(SixVector[] rows, SixVector vector) =>
        IsCallers ? vector : SixVector.Of(column => Sum(SixVector.Of(row => rows[row][column]) * vector));
}
