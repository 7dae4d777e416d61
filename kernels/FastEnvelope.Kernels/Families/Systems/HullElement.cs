using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Families.Systems;

/// <summary>
/// An element whose yield surface is the hull of some points. Its data is their count, and then V, H and M of each.
/// </summary>
internal static class HullElement
{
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
