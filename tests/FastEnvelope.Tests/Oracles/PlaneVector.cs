namespace FastEnvelope.Tests.Oracles;

/// <summary>A point or a velocity, x to the right and z down. Positive angles turn from x towards z.</summary>
internal readonly record struct PlaneVector(double X, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public PlaneVector Unit => 1 / Length * this;

    /// <summary>Also the velocity at this offset from a centre of unit rotation.</summary>
    public PlaneVector QuarterTurn => new(-Z, X);

    public static PlaneVector operator +(PlaneVector a, PlaneVector b) => new(a.X + b.X, a.Z + b.Z);

    public static PlaneVector operator -(PlaneVector a, PlaneVector b) => new(a.X - b.X, a.Z - b.Z);

    public static PlaneVector operator *(double scale, PlaneVector a) => new(scale * a.X, scale * a.Z);

    public static PlaneVector Direction(double radians) => new(Math.Cos(radians), Math.Sin(radians));

    public double Dot(PlaneVector other) => X * other.X + Z * other.Z;

    public double Cross(PlaneVector other) => X * other.Z - Z * other.X;

    public double AngleTo(PlaneVector other) => Math.Atan2(Cross(other), Dot(other));

    public PlaneVector Turned(double radians) => Math.Cos(radians) * this + Math.Sin(radians) * QuarterTurn;
}
