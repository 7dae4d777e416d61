using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Search;

/// <summary>
/// An envelope in H and M that is a convex polygon, symmetric about the origin. The table has a row for each side over half
/// a turn: the corner at which it starts, and its velocity at unit dissipation. The first parameter found is the side's number.
/// </summary>
internal readonly struct PolygonLaw(int sides) : IRadialLaw
{
    public const int Width = 4;

    /// <summary>The load at which two sides meet. Each limits H·U + M·Omega to its dissipation.</summary>
    public static (double H, double M) Corner((double U, double Omega, double Dissipation) a,
        (double U, double Omega, double Dissipation) b)
    {
        double cross = (a.U * b.Omega) - (a.Omega * b.U);
        return (((a.Dissipation * b.Omega) - (b.Dissipation * a.Omega)) / cross,
            ((a.U * b.Dissipation) - (b.U * a.Dissipation)) / cross);
    }

    [MethodImpl(Jit.Stage)]
    public void Assess<T, TRows>(in TRows rows, in VhmLanes<T> load, out Finding<T> finding)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        T sense = (load.M * rows.Table(0)) - (load.H * rows.Table(1));
        T h = LaneMath.Signed(load.H, sense);
        T m = LaneMath.Signed(load.M, sense);
        T side = 0;
        for (int span = sides; span > 1; span -= span / 2)
        {
            T next = side + (span / 2);
            side = T.Select(m * rows.Lookup(next * Width, 0) >= h * rows.Lookup(next * Width, 1), next, side);
        }

        finding = default;
        finding.Factor = 1 / T.Max(T.Abs(T.MulAdd(h, rows.Lookup(side * Width, 2), m * rows.Lookup(side * Width, 3))), 1e-200);
        finding.First = side;
    }
}
