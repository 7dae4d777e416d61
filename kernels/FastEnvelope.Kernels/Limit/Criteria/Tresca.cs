using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Limit.Criteria;

/// <summary>
/// Tresca's criterion, σ1 − σ3 ≤ 2·su. The deviator's principal values are 2r·cos(θ + 2πn/3), where r² = tr(S²)/6 and
/// cos 3θ = tr(S³)/6r³. With the sign that makes cos 3θ positive, the greatest is r·(2 − e), and the other two are
/// −r·(1 − e/2) ± r·√(3e·(4 − e))/2. A polynomial gives e to within 5e-7, so no angle and no eigenvector is needed.
/// </summary>
internal readonly struct Tresca : ICriterion
{
    /// <summary>|ε1| + |ε2| + |ε3| of the deviator, which is the dissipation at unit strength.</summary>
    [MethodImpl(Jit.Inline)]
    public T Dissipation<T>(Tensor<T> rate)
        where T : unmanaged, IArithmetic<T>
    {
        T radius = T.Sqrt(ToDeviator(ref rate) + 1e-60);
        return radius * 2 * (2 - Shortfall(T.Abs(Cube(rate)) / (radius * radius * radius)));
    }

    /// <summary>(σ1 − σ3)/2.</summary>
    [MethodImpl(Jit.Inline)]
    public T StrengthNeeded<T>(Tensor<T> stress)
        where T : unmanaged, IArithmetic<T>
    {
        T radius = T.Sqrt(ToDeviator(ref stress) + 1e-60);
        T e = Shortfall(T.Abs(Cube(stress)) / (radius * radius * radius));
        return radius * 0.5 * (T.MulAdd(e, -1.5, 3) + Split(e));
    }

    /// <summary>Undrained clay keeps its volume.</summary>
    [MethodImpl(Jit.Inline)]
    public T FlowRuleError<T>(in Tensor<T> rate)
        where T : unmanaged, IArithmetic<T> => T.Abs(rate.Trace);

    public (double Dissipation, double FlowRuleError) OnSlipPlane(double opening, double slip) => (slip, Math.Abs(opening));

    [MethodImpl(Jit.Inline)]
    public bool Measure<T>(in Tensor<T> stress, T strength, ref Excess<T> excess)
        where T : unmanaged, IArithmetic<T>
    {
        Tensor<T> deviator = stress;
        T squared = ToDeviator(ref deviator) + 1e-20;
        excess.Squared = squared;
        excess.Cube = Cube(deviator);
        excess.Strength = strength;

        // The greatest shear is at most √3·r, so most of the ground needs no more than this.
        return T.Any(squared * 3 > strength * strength);
    }

    [MethodImpl(Jit.Inline)]
    public void FindPrincipals<T>(ref Excess<T> excess)
        where T : unmanaged, IArithmetic<T>
    {
        T perSquare = 1 / excess.Squared;
        T inverse = excess.Inverse = T.Sqrt(excess.Squared) * perSquare;
        excess.Shortfall = Shortfall(T.Abs(excess.Cube) * perSquare * inverse);
    }

    /// <summary>The quadratic takes each principal value to its own excess, and comes from their divided differences.</summary>
    [MethodImpl(Jit.Inline)]
    public void Project<T>(ref Excess<T> excess)
        where T : unmanaged, IArithmetic<T>
    {
        // In units of r, the principal values are s1 > s2 ≥ s3, and they must fall by x1, x2 and x3.
        T split = Split(excess.Shortfall), inverse = excess.Inverse;
        T s1 = 2 - excess.Shortfall, s2 = T.MulAdd(s1, -0.5, split), range = T.MulAdd(s1, 1.5, split);
        T half = T.Min(excess.Strength * inverse, range * 0.5);
        T x2 = T.Min(T.MulAdd(half, 2.0 / 3, s2), 0);
        T over = T.MulAdd(range, 0.5, -half);
        T upperSlope = T.MulAdd(x2, -1.5, over) * (1 / (s1 - s2));
        T lowerSlope = T.Min(T.Max(T.MulAdd(x2, 1.5, over), 0) * (1 / T.MulAdd(split, 2, 1e-6)), 1);
        T curve = (upperSlope - lowerSlope) * (1 / range);
        excess.Linear = upperSlope - (curve * (s1 + s2));
        excess.Quadratic = curve * T.Select(excess.Cube < 0, -inverse, inverse);
    }

    [MethodImpl(Jit.Inline)]
    public void KeepExcess<T>(ref Tensor<T> stress, in Excess<T> excess)
        where T : unmanaged, IArithmetic<T>
    {
        TakeOutMean(ref stress);
        Tensor<T> square = Square(stress);
        T linear = excess.Linear, quadratic = excess.Quadratic, constant = quadratic * excess.Squared * -2;
        stress.XX = T.MulAdd(stress.XX, linear, T.MulAdd(square.XX, quadratic, constant));
        stress.YY = T.MulAdd(stress.YY, linear, T.MulAdd(square.YY, quadratic, constant));
        stress.ZZ = -(stress.XX + stress.YY);
        stress.XY = T.MulAdd(stress.XY, linear, square.XY * quadratic);
        stress.XZ = T.MulAdd(stress.XZ, linear, square.XZ * quadratic);
        stress.YZ = T.MulAdd(stress.YZ, linear, square.YZ * quadratic);
    }

    [MethodImpl(Jit.Inline)]
    private static void TakeOutMean<T>(ref Tensor<T> s)
        where T : unmanaged, IArithmetic<T>
    {
        T mean = s.Trace * (1.0 / 3);
        s.XX -= mean;
        s.YY -= mean;
        s.ZZ = -(s.XX + s.YY);
    }

    /// <summary>Takes out the mean, and gives r².</summary>
    [MethodImpl(Jit.Inline)]
    private static T ToDeviator<T>(ref Tensor<T> s)
        where T : unmanaged, IArithmetic<T>
    {
        TakeOutMean(ref s);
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

    /// <summary>tr(S³)/6, which is half the determinant.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Cube<T>(in Tensor<T> s)
        where T : unmanaged, IArithmetic<T> =>
        T.MulAdd(
            T.MulAdd(s.XX, (s.YY * s.ZZ) - (s.YZ * s.YZ), -T.MulAdd(s.XY * s.XY, s.ZZ, s.XZ * s.XZ * s.YY)),
            0.5,
            s.XY * s.XZ * s.YZ);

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
