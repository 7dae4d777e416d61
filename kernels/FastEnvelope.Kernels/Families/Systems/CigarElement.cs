using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Families.Systems;

/// <summary>
/// A footing whose yield surface is a parabola in V and an ellipse in H and M: Murff (2012), equations 62 and 64, and
/// Butterfield and Gottardi (1996), equation 2.
/// <code>
///        . - ` ` - .
///   -Vt +-----------+ Vc      h² + m² + 2·C·h·m ≤ ((Vc − V)(V + Vt))², with h = H/a and m = M/b
///        ` - . . - '
/// </code>
/// </summary>
internal static class CigarElement
{
    public static double[] Data(double compression, double tension, double a, double b, double coupling)
    {
        double root = Math.Sqrt((1 - coupling) * (1 + coupling));
        return [compression, tension, a / root, b / root, coupling];
    }

    [MethodImpl(Jit.Stage)]
    public static void Resist<T, TRows>(in TRows rows, int at, in VhmLanes<T> velocity, out VhmLanes<T> force)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        double compression = rows.Table(at);
        double tension = rows.Table(at + 1);
        double coupling = rows.Table(at + 4);
        T sliding = velocity.H * rows.Table(at + 2);
        T turning = velocity.M * rows.Table(at + 3);
        T skewed = T.MulAdd(turning, -coupling, sliding);
        T inverse = 1 / T.Sqrt(T.MulAdd(skewed, skewed, T.MulAdd(turning * turning, (1 - coupling) * (1 + coupling), 1e-280)));
        force.V = LaneMath.Clamp(T.Linear(velocity.V * inverse, (compression - tension) * 0.5, 0.5), -tension, compression);
        T radius = (compression - force.V) * (force.V + tension);
        force.H = radius * rows.Table(at + 2) * (skewed * inverse);
        force.M = radius * rows.Table(at + 3) * (T.MulAdd(sliding, -coupling, turning) * inverse);
    }
}
