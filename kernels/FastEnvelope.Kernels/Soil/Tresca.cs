using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Soil;

/// <summary>A soil's strength in three dimensions, as the splitting solver needs it.</summary>
internal interface ICriterion
{
    /// <summary>
    /// Replaces a stress by the part of it that lies beyond yield: itself less the nearest stress that the soil can carry.
    /// </summary>
    void KeepExcess<T>(ref Tensor<T> stress, T strength)
        where T : unmanaged, IArithmetic<T>;
}

/// <summary>
/// Tresca's criterion, σ1 − σ3 ≤ 2·su. The deviator's principal values are 2r·cos(θ + 2πn/3), where r² = tr(S²)/6 and
/// cos 3θ = tr(S³)/6r³. With the sign that makes cos 3θ positive, the greatest is r·(2 − e), and the other two are
/// −r·(1 − e/2) ± r·√(3e·(4 − e))/2. A polynomial gives e to within 5e-7, so no angle and no eigenvector is needed.
/// </summary>
internal readonly struct Tresca : ICriterion
{
    /// <summary>What the certifiers multiply by, to cover that polynomial's error and all rounding.</summary>
    public const double Allowance = 1 + 1e-6;

    /// <summary>|ε1| + |ε2| + |ε3| of the deviator, which is the dissipation at unit strength.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Dissipation<T>(Tensor<T> rate)
        where T : unmanaged, IArithmetic<T>
    {
        T radius = T.Sqrt(ToDeviator(ref rate) + 1e-60);
        return radius * 2 * (2 - Shortfall(T.Abs(Cube(rate, Square(rate))) / (radius * radius * radius)));
    }

    /// <summary>(σ1 − σ3)/2.</summary>
    [MethodImpl(Jit.Inline)]
    public static T GreatestShear<T>(Tensor<T> stress)
        where T : unmanaged, IArithmetic<T>
    {
        T radius = T.Sqrt(ToDeviator(ref stress) + 1e-60);
        T e = Shortfall(T.Abs(Cube(stress, Square(stress))) / (radius * radius * radius));
        return radius * 0.5 * (T.MulAdd(e, -1.5, 3) + Split(e));
    }

    [MethodImpl(Jit.Inline)]
    public void KeepExcess<T>(ref Tensor<T> stress, T strength)
        where T : unmanaged, IArithmetic<T>
    {
        // The greatest shear is at most √3·r, so most of the ground needs no more than this.
        T squared = ToDeviator(ref stress) + 1e-20;
        if (!T.Any(squared * 3 > strength * strength))
        {
            stress = default;
            return;
        }

        Tensor<T> square = Square(stress);
        T radius = T.Sqrt(squared), inverse = 1 / radius;
        T cosine = Cube(stress, square) * inverse * inverse * inverse;
        T e = Shortfall(T.Abs(cosine)), split = Split(e);

        // In units of r, the principal values are s1 > s2 ≥ s3, and they must fall by x1, x2 and x3.
        T s1 = 2 - e, s2 = split - (s1 * 0.5), range = T.MulAdd(s1, 1.5, split);
        T half = T.Min(strength * inverse, range * 0.5);
        T x2 = T.Min(T.MulAdd(half, 2.0 / 3, s2), 0);
        T over = T.MulAdd(range, 0.5, -half), x1 = T.MulAdd(x2, -0.5, over);

        // The excess is the quadratic in the tensor that takes each s to its x. It comes from their divided differences.
        T upperGap = s1 - s2, lowerGap = T.MulAdd(split, 2, 1e-6);
        T common = 1 / (upperGap * lowerGap * range);
        T upperSlope = (x1 - x2) * lowerGap * range * common;
        T lowerSlope = T.Min(T.Max(T.MulAdd(x2, 1.5, over), 0) * upperGap * range * common, 1);
        T curve = (upperSlope - lowerSlope) * upperGap * lowerGap * common;
        T linear = upperSlope - (curve * (s1 + s2));
        T quadratic = T.Select(cosine < 0, -curve, curve) * inverse;
        T constant = quadratic * squared * -2;
        stress.XX = T.MulAdd(stress.XX, linear, T.MulAdd(square.XX, quadratic, constant));
        stress.YY = T.MulAdd(stress.YY, linear, T.MulAdd(square.YY, quadratic, constant));
        stress.ZZ = -(stress.XX + stress.YY);
        stress.XY = T.MulAdd(stress.XY, linear, square.XY * quadratic);
        stress.XZ = T.MulAdd(stress.XZ, linear, square.XZ * quadratic);
        stress.YZ = T.MulAdd(stress.YZ, linear, square.YZ * quadratic);
    }

    /// <summary>Takes out the mean, and gives r².</summary>
    [MethodImpl(Jit.Inline)]
    private static T ToDeviator<T>(ref Tensor<T> s)
        where T : unmanaged, IArithmetic<T>
    {
        T mean = s.Trace * (1.0 / 3);
        s.XX -= mean;
        s.YY -= mean;
        s.ZZ = -(s.XX + s.YY);
        return T.MulAdd(s.ZZ, s.ZZ, s.ShearSquared - (s.XX * s.YY)) * (1.0 / 3);
    }

    /// <summary>The square of a deviator.</summary>
    [MethodImpl(Jit.Inline)]
    private static Tensor<T> Square<T>(in Tensor<T> s)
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

    /// <summary>tr(S³)/6, which is half the determinant. The shear components of the square are also cofactors.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Cube<T>(in Tensor<T> s, in Tensor<T> square)
        where T : unmanaged, IArithmetic<T> =>
        T.MulAdd(s.XX, (s.YY * s.ZZ) - (s.YZ * s.YZ), T.MulAdd(s.XY, square.XY, s.XZ * square.XZ)) * 0.5;

    /// <summary>e = 2 − 2·cos θ, from cos 3θ between 0 and 1.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Shortfall<T>(T c)
        where T : unmanaged, IArithmetic<T>
    {
        T squared = c * c;
        T high = T.MulAdd(T.MulAdd(c, -0.00159181572, 0.00709409648), squared, T.MulAdd(c, -0.0162532551, 0.0303712945));
        return T.Max(1 - c, 0) * T.MulAdd(high, squared, T.MulAdd(c, -0.0653471722, 0.267948708));
    }

    [MethodImpl(Jit.Inline)]
    private static T Split<T>(T e)
        where T : unmanaged, IArithmetic<T> => T.Sqrt(e * T.MulAdd(e, -0.75, 3));
}
