using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Families.Systems;

/// <summary>
/// A rigid caisson whose lateral and axial resistance interact at each level, as |p/p0|ⁿ + |t/t0|ⁿ = 1. Murff (2012), §4.4.2.
/// Its data is n, its weight, the count of levels, and then each level's depth below the load, p0 and t0, as forces.
/// </summary>
internal static class ShaftElement
{
    [MethodImpl(Jit.Stage)]
    public static void Resist<T, TRows>(in TRows rows, int at, in VhmLanes<T> velocity, out VhmLanes<T> force)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        double exponent = rows.Table(at);
        VhmLanes<T> sum = new(-rows.Table(at + 1), 0, 0);
        for (int level = at + 3, end = level + (3 * Scalar.Whole(rows.Table(at + 2))); level < end; level += 3)
        {
            T lateral = T.MulAdd(velocity.M, -rows.Table(level), velocity.H) * rows.Table(level + 1);
            T axial = velocity.V * rows.Table(level + 2);
            T scale = 1 / (T.Max(T.Abs(lateral), T.Abs(axial)) + 1e-290);
            Share(exponent, lateral * scale, axial * scale, out lateral, out axial);
            lateral *= rows.Table(level + 1);
            sum += new VhmLanes<T>(axial * rows.Table(level + 2), lateral, lateral * -rows.Table(level));
        }

        force = sum;
    }

    /// <summary>The point of the unit surface whose normal is the given pair.</summary>
    [MethodImpl(Jit.Stage)]
    private static void Share<T>(double exponent, T first, T second, out T ofFirst, out T ofSecond)
        where T : unmanaged, ILane<T>
    {
        T scale;
        if (exponent == 2)
        {
            ofFirst = first;
            ofSecond = second;
            scale = 1 / T.Sqrt(T.MulAdd(first, first, T.MulAdd(second, second, 1e-200)));
        }
        else
        {
            ofFirst = LaneMath.Signed(Power(T.Abs(first), 1 / (exponent - 1)), first);
            ofSecond = LaneMath.Signed(Power(T.Abs(second), 1 / (exponent - 1)), second);
            scale = Power(T.Max(T.MulAdd(first, ofFirst, second * ofSecond), 1), -1 / exponent);
        }

        ofFirst *= scale;
        ofSecond *= scale;
    }

    [MethodImpl(Jit.Stage)]
    private static T Power<T>(T value, double power)
        where T : unmanaged, ILane<T> => LaneMath.Exp(T.Max(LaneMath.Log(T.Max(value, 1e-300)) * power, -300));
}
