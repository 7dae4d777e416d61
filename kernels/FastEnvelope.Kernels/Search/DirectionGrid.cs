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

    public static Vhm Direction(int node, int side = Side)
    {
        double s = (double)(node % (side + 1)) / side;
        double t = (double)(node / (side + 1)) / side;
        double h = s + t - 1;
        return new((1 - Math.Abs(h) + s - t) / 2, h, (1 - Math.Abs(h) - s + t) / 2);
    }

    /// <summary>The node at a cell's corner 0, 1 or 2.</summary>
    public static int Corner(int cell, int corner)
    {
        int tile = cell >> 1;
        int origin = tile + (int)((uint)tile / Side);
        return origin + (corner == 0 ? (cell & 1) * (Side + 2) : corner == 1 ? 1 : Side + 1);
    }
}

/// <summary>A cell of the <see cref="DirectionGrid"/> in each lane.</summary>
internal struct GridCell<T>
    where T : unmanaged, ILane<T>
{
    private double side;
    private T column;
    private T row;

    // 1 in the upper triangle of a tile, and 0 in the lower.
    private T upper;

    public readonly T Number
    {
        [MethodImpl(Jit.Inline)]
        get => (((row * side) + column) * 2) + upper;
    }

    /// <summary>As <see cref="DirectionGrid.Corner"/> gives them.</summary>
    public readonly PerCorner<T> Nodes
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            T origin = (row * (side + 1)) + column;
            return new(origin + (upper * (side + 2)), origin + 1, origin + (side + 1));
        }
    }

    /// <summary>The cell of a direction with V ≥ 0 and M ≥ 0 that is not zero.</summary>
    [MethodImpl(Jit.Inline)]
    public static GridCell<T> Of(in VhmLanes<T> point, double side = DirectionGrid.Side)
    {
        GridCell<T> cell;
        cell.side = side;
        T size = point.V + T.Abs(point.H) + point.M;
        T scale = (side * 0.5) / T.Max(size, 1e-300);
        T s = (size + point.H + (point.V - point.M)) * scale;
        T t = (size + point.H - (point.V - point.M)) * scale;
        cell.column = T.Floor(LaneMath.Clamp(s, 0, side - 1));
        cell.row = T.Floor(LaneMath.Clamp(t, 0, side - 1));
        cell.upper = T.Keep(s - cell.column + (t - cell.row) > 1, 1);
        return cell;
    }

    /// <summary>
    /// The multiples of its corners' directions that sum to a point. One is negative if the point lies outside.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public readonly PerCorner<T> Weights(in VhmLanes<T> point)
    {
        T size = point.V + point.M + T.Select(column + row + upper > side - 0.5, point.H, -point.H);
        T s = ((size + point.H + (point.V - point.M)) * (side * 0.5)) - (column * size);
        T t = ((size + point.H - (point.V - point.M)) * (side * 0.5)) - (row * size);
        T beyond = s + t - size;
        T over = beyond * upper;
        return new(over + over - beyond, s - over, t - over);
    }
}
