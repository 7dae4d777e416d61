using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Polytopes;

namespace FastEnvelope.Kernels.Families.Systems;

/// <summary>
/// An element whose yield surface is the hull of some points. Its data is their count, and then V, H and M of each.
/// </summary>
internal static class HullElement
{
    // An indexed hull's data: its scale, and then a FacetIndex whose poles are its points.
    private const int Index = 3;

    /// <summary>The data of a hull with so many points that it pays to look among only those that face the velocity.</summary>
    public static double[] Indexed(Vhm[] points)
    {
        Vhm centre = points.Aggregate((sum, point) => sum + point) * (1.0 / points.Length);
        double Reach(Func<Vhm, double> part) => points.Max(point => Math.Abs(part(point - centre)));
        Vhm scale = new(Reach(at => at.V), Reach(at => at.H), Reach(at => at.M));
        Vhm perScale = new(scale.V > 0 ? 1 / scale.V : 0, scale.H > 0 ? 1 / scale.H : 0, scale.M > 0 ? 1 / scale.M : 0);
        FacetIndex index = new(Array.ConvertAll(points, point => new Plane((point - centre) * perScale, point, 0)));
        return [scale.V, scale.H, scale.M, .. index.ToTable(_ => 0)];
    }

    [MethodImpl(Jit.Stage)]
    public static void ResistByIndex<T, TRows>(in TRows rows, int at, in VhmLanes<T> velocity, out VhmLanes<T> force)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        VhmLanes<T> direction = velocity * new VhmLanes<T>(rows.Table(at), rows.Table(at + 1), rows.Table(at + 2));
        rows.Lookup(FacetIndex.Govern(rows, at + Index, direction, out _, out _) + (at + Index + FacetIndex.Normal), out force.V,
            out force.H, out force.M, out _);
    }

    [MethodImpl(Jit.Stage)]
    public static void Resist<T, TRows>(in TRows rows, int at, in VhmLanes<T> velocity, out VhmLanes<T> force)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        VhmLanes<T> moving = velocity;
        T most = -1e300;
        T winner = 0;
        T place = at + 1;
        for (int point = at + 1, end = point + (3 * Scalar.Whole(rows.Table(at))); point < end; point += 3)
        {
            T work = moving.Dot(new(rows.Table(point), rows.Table(point + 1), rows.Table(point + 2)));
            winner = T.Select(work > most, place, winner);
            most = T.Max(work, most);
            place += 3;
        }

        force = new(rows.Lookup(winner, 0), rows.Lookup(winner, 1), rows.Lookup(winner, 2));
    }
}
