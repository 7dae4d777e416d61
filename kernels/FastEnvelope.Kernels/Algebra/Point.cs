namespace FastEnvelope.Kernels.Algebra;

/// <summary>A position, or a velocity: x to the right and z down.</summary>
internal readonly record struct Point(double X, double Z)
{
    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Z + b.Z);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Z - b.Z);

    public static Point operator *(Point a, double factor) => new(a.X * factor, a.Z * factor);

    public double Length => Math.Sqrt((X * X) + (Z * Z));

    public double Dot(Point other) => (X * other.X) + (Z * other.Z);

    public double Cross(Point other) => (X * other.Z) - (Z * other.X);
}
