using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Search;

/// <summary>
/// Triangles that tile the directions with V ≥ 0 and M ≥ 0, to which symmetry reduces all others. Two faces of the
/// octahedron |V| + |H| + |M| = 1 unfold into a square, with the fold H = 0 along the diagonal that cuts each tile.
/// </summary>
internal static class DirectionGrid
{
    public const int Side = 32;
    public const int Nodes = (Side + 1) * (Side + 1);
    public const int Cells = 2 * Side * Side;

    public static Vhm Direction(int node)
    {
        double s = (double)(node % (Side + 1)) / Side;
        double t = (double)(node / (Side + 1)) / Side;
        double h = s + t - 1;
        return new((1 - Math.Abs(h) + s - t) / 2, h, (1 - Math.Abs(h) - s + t) / 2);
    }

    /// <summary>The node at a cell's corner 0, 1 or 2.</summary>
    [MethodImpl(Jit.Inline)]
    public static int Corner(int cell, int corner)
    {
        int tile = cell >> 1;
        int origin = tile + (int)((uint)tile / Side);
        return origin + (corner == 0 ? (cell & 1) * (Side + 2) : corner == 1 ? 1 : Side + 1);
    }

    /// <summary>The cell that holds a point of the octahedron, and the weights on its corners that give the point.</summary>
    [MethodImpl(Jit.Inline)]
    public static int Locate(in Vhm point, out PerCorner<Lane64> weights)
    {
        double s = (1 + point.H + point.V - point.M) * (Side / 2);
        double t = (1 + point.H - point.V + point.M) * (Side / 2);
        int column = Scalar.Whole(Scalar.Max(Scalar.Min(s, Side - 1), 0));
        int row = Scalar.Whole(Scalar.Max(Scalar.Min(t, Side - 1), 0));
        s -= column;
        t -= row;
        double beyond = s + t - 1;
        double over = Scalar.Max(beyond, 0);
        weights = new(Math.Abs(beyond), s - over, t - over);
        return (2 * ((row * Side) + column)) + (beyond > 0 ? 1 : 0);
    }
}
