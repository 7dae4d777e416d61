using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Algebra;

/// <summary>
/// The geometry of the points x with p · x ≤ 1, for some poles p and their images under some changes of sign.
/// </summary>
internal static class Facets
{
    // Stands for the edge of a facet that nothing closes.
    private const double Far = 1e4;

    /// <summary>The corners of each pole's facet, or none if it misses. Clipping needs no care where many planes meet.</summary>
    [MethodImpl(Jit.Stage)]
    public static Vhm[][] Corners(Vhm[] poles, Vhm[] signs)
    {
        Vhm[] all = [.. poles.SelectMany(pole => signs.Select(sign => pole * sign))];
        var facets = new Vhm[poles.Length][];
        (Vhm[] polygon, Vhm[] spare) = (new Vhm[(2 * all.Length) + 4], new Vhm[(2 * all.Length) + 4]);
        for (int facet = 0; facet < poles.Length; facet++)
        {
            int count = Square(poles[facet], polygon);
            for (int other = 0; other < all.Length && count > 0; other++)
            {
                int outside = 0;
                for (int corner = 0; corner < count; corner++)
                {
                    outside += Excess(all[other], polygon[corner]) > 0 ? 1 : 0;
                }

                if (outside > 0)
                {
                    count = Clip(polygon.AsSpan(0, count), all[other], spare);
                    (polygon, spare) = (spare, polygon);
                }
            }

            facets[facet] = polygon[..count];
        }

        return facets;
    }

    /// <summary>The greatest p · x, which is 1 on the surface.</summary>
    [MethodImpl(Jit.Stage)]
    public static double Gauge(ReadOnlySpan<Vhm> poles, bool reversible, Vhm point)
    {
        double most = 0;
        foreach (Vhm pole in poles)
        {
            double work =
                reversible ? point.BestWork(pole) : (point.V * pole.V) + Math.Abs((point.H * pole.H) + (point.M * pole.M));
            most = work > most ? work : most;
        }

        return most;
    }

    [MethodImpl(Jit.Inline)]
    private static double Excess(in Vhm pole, in Vhm point) => pole.Dot(point) - (1 + 1e-10);

    private static int Square(Vhm pole, Vhm[] polygon)
    {
        Vhm first = pole.Cross(Math.Abs(pole.V) < pole.Size / 2 ? new(1, 0, 0) : new(0, 1, 0));
        Vhm second = pole.Cross(first);
        (Vhm foot, first, second) = (pole * (1 / pole.Dot(pole)), first * (Far / first.Size), second * (Far / second.Size));
        (polygon[0], polygon[1], polygon[2], polygon[3]) = (foot + first, foot + second, foot - first, foot - second);
        return 4;
    }

    [MethodImpl(Jit.Stage)]
    private static int Clip(ReadOnlySpan<Vhm> polygon, Vhm pole, Vhm[] clipped)
    {
        int count = 0;
        Vhm from = polygon[^1];
        foreach (Vhm to in polygon)
        {
            (double before, double after) = (Excess(pole, from), Excess(pole, to));
            if (before > 0 != after > 0)
            {
                clipped[count++] = from + ((to - from) * (before / (before - after)));
            }

            if (after <= 0)
            {
                clipped[count++] = to;
            }

            from = to;
        }

        return count;
    }
}
