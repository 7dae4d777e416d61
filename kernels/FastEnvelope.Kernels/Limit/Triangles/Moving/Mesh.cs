using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Triangles;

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
