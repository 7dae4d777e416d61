using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Polytopes;

/// <summary>The half-space Normal · load ≤ Limit. About the polytope's centre it is Pole · x ≤ 1.</summary>
internal readonly record struct Plane(Vhm Pole, Vhm Normal, double Limit);

/// <summary>
/// The table of <see cref="FacetCapacity"/>. Directions fall into square cells on the faces of a cube, and each cell lists
/// the planes that can govern there. A plane is left out only if another beats it at all four corners, and so throughout.
/// </summary>
internal sealed class FacetIndex
{
    public const int Side = 64;
    public const int Cells = 6 * Side * Side;

    /// <summary>
    /// A cell's row: where its list starts and ends, and the gauge up to which a load in it needs no second opinion.
    /// </summary>
    public const int CellWidth = 3;
    public const int Trusted = 2;

    /// <summary>The planes' rows follow the cells', and then come the lists, of where each plane's row starts.</summary>
    public const int Planes = Cells * CellWidth;
    public const int PlaneWidth = 7;
    public const int Normal = 3;

    private readonly Vhm[] poles;
    private readonly List<double> table = [.. new double[Planes]];

    public FacetIndex(Plane[] planes)
    {
        poles = Array.ConvertAll(planes, plane => plane.Pole);
        foreach ((Vhm pole, Vhm normal, double limit) in planes)
        {
            table.AddRange([pole.V, pole.H, pole.M, normal.V, normal.H, normal.M, limit]);
        }

        for (int face = 0; face < 6; face++)
        {
            Divide(face, 0, 0, Side, [.. Enumerable.Range(0, poles.Length)]);
        }
    }

    /// <summary>
    /// For each cell, four points about the centre whose pyramid holds all of the polytope that lies in the cell.
    /// </summary>
    public Vhm[] Caps { get; } = new Vhm[4 * Cells];

    /// <summary>Gives the table, for the gauge that is trusted in each cell.</summary>
    public double[] ToTable(Func<int, double> trusted)
    {
        for (int cell = 0; cell < Cells; cell++)
        {
            table[(cell * CellWidth) + Trusted] = trusted(cell);
        }

        return [.. table];
    }

    /// <summary>Where the row of a direction's cell starts.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Locate<T>(in VhmLanes<T> direction)
        where T : unmanaged, ILane<T>
    {
        T largest = direction.Largest;
        T alongV = T.Abs(direction.V) >= largest;
        T alongH = T.Abs(direction.H) >= largest;
        T facing = T.Select(alongV, direction.V, T.Select(alongH, direction.H, direction.M));
        T face = T.Select(alongV, 0, T.Select(alongH, 2, 4)) + T.Keep(facing < 0, 1);
        T scale = Side / 2 / T.Max(largest, 1e-300);
        T column = T.Floor(LaneMath.Clamp(T.MulAdd(T.Select(alongV, direction.H, direction.V), scale, Side / 2), 0, Side - 1));
        T row =
            T.Floor(LaneMath.Clamp(T.MulAdd(T.Select(alongV | alongH, direction.M, direction.H), scale, Side / 2), 0, Side - 1));
        return T.MulAdd(T.MulAdd(face, Side, row), Side, column) * CellWidth;
    }

    /// <summary>
    /// The row of the plane that a point comes nearest to breaking, in an index that starts somewhere in a table.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static T Govern<T, TRows>(in TRows rows, int start, in VhmLanes<T> point, out T gauge, out T trusted)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        rows.Lookup(Locate(point) + start, out T entry, out T last, out trusted, out _);
        last -= 1;
        T most = -1;
        T winner = Planes;
        for (; T.Any(entry <= last); entry += 1)
        {
            T plane = rows.Lookup(T.Min(entry, last), start);
            rows.Lookup(plane + start, out T v, out T h, out T m, out _);
            T reach = point.Dot(new(v, h, m));
            winner = T.Select(reach > most, plane, winner);
            most = T.Max(reach, most);
        }

        gauge = most;
        return winner;
    }

    private static Vhm Direction(int face, double column, double row)
    {
        (double facing, double s, double t) = (face % 2 == 0 ? 1 : -1, (2 * column / Side) - 1, (2 * row / Side) - 1);
        return face < 2 ? new(facing, s, t) : face < 4 ? new(s, facing, t) : new(s, t, facing);
    }

    [MethodImpl(Jit.Stage)]
    private void Divide(int face, int column, int row, int size, int[] rivals)
    {
        Span<Vhm> corners = stackalloc Vhm[5];
        Span<int> winners = stackalloc int[5];
        for (int i = 0; i < 5; i++)
        {
            corners[i] = Direction(face, column + (size * (i < 4 ? i % 2 : 0.5)), row + (size * (i < 4 ? i / 2 : 0.5)));
            winners[i] = rivals[0];
            foreach (int rival in rivals)
            {
                winners[i] = poles[rival].Dot(corners[i]) > poles[winners[i]].Dot(corners[i]) ? rival : winners[i];
            }
        }

        List<int> kept = [];
        foreach (int rival in rivals)
        {
            if (!IsBeaten(rival, winners, corners))
            {
                kept.Add(rival);
            }
        }

        if (size > 1)
        {
            for (int i = 0; i < 4; i++)
            {
                Divide(face, column + (i % 2 * size / 2), row + (i / 2 * size / 2), size / 2, [.. kept]);
            }

            return;
        }

        int cell = (((face * Side) + row) * Side) + column;
        table[cell * CellWidth] = table.Count;
        kept.ForEach(plane => table.Add(Planes + (plane * PlaneWidth)));
        table[(cell * CellWidth) + 1] = table.Count;
        for (int i = 0; i < 4; i++)
        {
            // A plane that a corner's ray misses gives a point so far out that the cell is not trusted.
            Caps[(4 * cell) + i] = corners[i] * (1 / Math.Max(poles[winners[4]].Dot(corners[i]), 1e-30));
        }
    }

    [MethodImpl(Jit.Inline)]
    private bool IsBeaten(int rival, Span<int> winners, Span<Vhm> corners)
    {
        foreach (int winner in winners)
        {
            Vhm lead = poles[winner] - poles[rival];
            if (lead.Dot(corners[0]) > 0 && lead.Dot(corners[1]) > 0 && lead.Dot(corners[2]) > 0 && lead.Dot(corners[3]) > 0)
            {
                return true;
            }
        }

        return false;
    }
}
