namespace FastEnvelope;

/// <summary>
/// The slope of a seabed that has no end. A footing's base lies on it, and depths are square to it. Loads keep their true
/// vertical and horizontal axes. The default is level.
/// </summary>
/// <param name="Angle">From 0 to 20 degrees.</param>
/// <param name="Direction">The way that it falls, in degrees anticlockwise from x.</param>
public readonly record struct Slope(double Angle, double Direction = 0)
{
    internal const double Steepest = 20;

    /// <summary>The share of a weight that presses on the slope.</summary>
    internal double Cosine => double.CosPi(Angle / 180);

    /// <summary>The share that acts down it.</summary>
    internal double Sine => double.SinPi(Angle / 180);
}
