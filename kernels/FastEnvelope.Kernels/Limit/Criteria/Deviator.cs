using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Limit.Criteria;

/// <summary>
/// The principal values of a deviator S. They are 2r·cos(θ + 2πn/3), where r² = tr(S²)/6 and cos 3θ = tr(S³)/6r³. With the sign
/// that makes cos 3θ positive, the greatest is r·(2 − e), and the other two are −r·(1 − e/2) ± r·√(3e·(4 − e))/2. A polynomial
/// gives e to within 5e-7, so no angle and no eigenvector is needed.
/// </summary>
internal static class Deviator
{
    [MethodImpl(Jit.Inline)]
    public static void TakeOutMean<T>(ref Tensor<T> s)
        where T : unmanaged, IArithmetic<T>
    {
        T mean = s.Trace * (1.0 / 3);
        s.XX -= mean;
        s.YY -= mean;
        s.ZZ = -(s.XX + s.YY);
    }

    /// <summary>Takes out the mean, and gives r².</summary>
    [MethodImpl(Jit.Inline)]
    public static T ToDeviator<T>(ref Tensor<T> s)
        where T : unmanaged, IArithmetic<T>
    {
        TakeOutMean(ref s);
        return T.MulAdd(s.ZZ, s.ZZ, s.ShearSquared - (s.XX * s.YY)) * (1.0 / 3);
    }

    /// <summary>The square of a deviator.</summary>
    [MethodImpl(Jit.Inline)]
    public static Tensor<T> Square<T>(in Tensor<T> s)
        where T : unmanaged, IArithmetic<T>
    {
        Tensor<T> square;
        square.XX = T.MulAdd(s.XX, s.XX, T.MulAdd(s.XY, s.XY, s.XZ * s.XZ));
        square.YY = T.MulAdd(s.YY, s.YY, T.MulAdd(s.XY, s.XY, s.YZ * s.YZ));
        square.ZZ = T.MulAdd(s.ZZ, s.ZZ, T.MulAdd(s.XZ, s.XZ, s.YZ * s.YZ));
        square.XY = (s.XZ * s.YZ) - (s.XY * s.ZZ);
        square.XZ = (s.XY * s.YZ) - (s.XZ * s.YY);
        square.YZ = (s.XY * s.XZ) - (s.YZ * s.XX);
        return square;
    }

    /// <summary>tr(S³)/6, which is half the determinant.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Cube<T>(in Tensor<T> s)
        where T : unmanaged, IArithmetic<T> =>
        T.MulAdd(
            T.MulAdd(s.XX, (s.YY * s.ZZ) - (s.YZ * s.YZ), -T.MulAdd(s.XY * s.XY, s.ZZ, s.XZ * s.XZ * s.YY)),
            0.5,
            s.XY * s.XZ * s.YZ);

    /// <summary>e = 2 − 2·cos θ, from cos 3θ between 0 and 1.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Shortfall<T>(T c)
        where T : unmanaged, IArithmetic<T>
    {
        T squared = c * c;
        T high = T.MulAdd(T.MulAdd(c, -0.00159181572, 0.00709409648), squared, T.MulAdd(c, -0.0162532551, 0.0303712945));
        return T.Max(1 - c, 0) * T.MulAdd(high, squared, T.MulAdd(c, -0.0653471722, 0.267948708));
    }

    [MethodImpl(Jit.Inline)]
    public static T Split<T>(T e)
        where T : unmanaged, IArithmetic<T> => T.Sqrt(e * T.MulAdd(e, -0.75, 3));
}
