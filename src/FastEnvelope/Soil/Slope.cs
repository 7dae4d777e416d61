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

    /// <summary>A weight that acts straight down through a place on the seabed, which is measured along it.</summary>
    internal SpatialLoad WeightAt(double weight, (double X, double Y) place)
    {
        (double sine, double cosine) = double.SinCosPi(Direction / 180);
        double shortening = ((place.X * cosine) + (place.Y * sine)) * (1 - Cosine);
        return new SpatialLoad(weight).ActingAt(place.X - (shortening * cosine), place.Y - (shortening * sine), 0);
    }
}
