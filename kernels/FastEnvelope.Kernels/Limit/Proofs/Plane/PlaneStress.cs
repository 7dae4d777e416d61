using System.Numerics;
using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>A stress in excess of the overburden, with tension positive and z down.</summary>
internal readonly record struct PlaneStress<TValue>(TValue XX, TValue ZZ, TValue XZ)
    where TValue : struct, IAdditionOperators<TValue, TValue, TValue>, IMultiplyOperators<TValue, double, TValue>
{
    /// <summary>The traction on a face with one normal, along another direction.</summary>
    public TValue On(Point normal, Point along) =>
        (XX * (normal.X * along.X)) + (ZZ * (normal.Z * along.Z)) + (XZ * ((normal.X * along.Z) + (normal.Z * along.X)));
}

/// <summary>
/// Stresses that are linear in each third of each triangle, where a third lies between a side and the triangle's middle.
/// </summary>
/// <param name="Mesh">The triangles.</param>
/// <param name="Values">For each triangle: at the start and the end of each side in turn, and then at its middle.</param>
internal sealed record StressField(TriangleMesh Mesh, PlaneStress<double>[] Values)
{
    public const int PerTriangle = 7;

    /// <summary>How far the strength of each triangle holds back the load that this field carries.</summary>
    public double[] Prices { get; init; } = [];

    /// <summary>The place in <see cref="Values"/> of the start (0) or the end (1) of a side.</summary>
    public static int IndexOf(int side, int end) => (side / 3 * PerTriangle) + (side % 3 * 2) + end;

    /// <summary>The stress at the start (0) or the end (1) of a side.</summary>
    public PlaneStress<double> At(int side, int end) => Values[IndexOf(side, end)];

    public PlaneStress<double> AtMiddle(int triangle) => Values[((triangle + 1) * PerTriangle) - 1];
}
