namespace FastEnvelope.Kernels.Limit.Plane;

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

/// <summary>Triangles that meet edge to edge, as they lie before the search moves their corners.</summary>
/// <param name="Points">The corners.</param>
/// <param name="Triangles">Three corners each, in the order that gives a positive area.</param>
/// <param name="Crosses">The four corners of a quadrilateral, and then the point that stays where its diagonals cross.</param>
/// <param name="Levels">The depths that a point never leaves: the surface, and boundaries between layers.</param>
/// <param name="Contact">As <see cref="MeshPlan"/> has it.</param>
internal sealed record Mesh(Point[] Points, int[][] Triangles, int[][] Crosses, IReadOnlySet<double> Levels, double Contact)
{
    public bool IsOnBase(int point) => Points[point].Z == 0 && Math.Abs(Points[point].X) <= 0.5;
}
