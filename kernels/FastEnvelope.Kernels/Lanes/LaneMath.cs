using System.Runtime.CompilerServices;

namespace FastEnvelope.Kernels.Lanes;

/// <summary>
/// Elementary functions as polynomials over lanes, so that every back end runs the same arithmetic.
/// The coefficients are Chebyshev fits on the reduced ranges. The errors hold with or without fused multiply-add.
/// </summary>
internal static class LaneMath
{
    /// <summary>2^52 + 1023: adding it leaves a whole number's biased exponent in the low bits.</summary>
    public const double ExponentBias = 4503599627371519;

    /// <summary>Sine and cosine. Range: 0 to π. Error: 2 ULP.</summary>
    [MethodImpl(Jit.Inline)]
    public static void SinCos<T>(T angle, out T sin, out T cos)
        where T : unmanaged, ILane<T>
    {
        T quarters = T.Floor(T.Linear(angle, 0.5, 2 / Math.PI));

        // π/2 in two parts; the multiples 0, 1 and 2 of each are exact.
        T x = T.MulAdd(quarters, -6.123233995736766e-17, T.MulAdd(quarters, -Math.PI / 2, angle));
        SmallSinCos(x, out T odd, out T even);
        T first = quarters < 0.5;
        T last = quarters > 1.5;
        sin = T.Select(first, odd, T.Select(last, -odd, even));
        cos = T.Select(first, even, -T.Select(last, even, odd));
    }

    /// <summary>Sine and cosine without reduction. Range: -50° to 50°. Error: 20 ULP, and 2 within 45°.</summary>
    [MethodImpl(Jit.Inline)]
    public static void SmallSinCos<T>(T x, out T sin, out T cos)
        where T : unmanaged, ILane<T>
    {
        T s = x * x;
        T s2 = s * s;
        T odd = T.Linear(s, -2.5051129896450185e-08, 1.5917988979397435e-10);
        odd = T.MulAdd(odd, s2, T.Linear(s, -0.00019841269836740532, 2.7557316093198404e-06));
        sin = T.MulAdd(x * s, T.MulAdd(odd, s2, T.Linear(s, -0.16666666666666666, 0.008333333333330936)), x);
        T even = T.Linear(s, 2.0875885001628906e-09, -1.136789634714201e-11);
        even = T.MulAdd(even, s2, T.Linear(s, 2.480158729366189e-05, -2.7557315555381283e-07));
        even = T.MulAdd(even, s2, T.Linear(s, 0.04166666666666664, -0.0013888888888880734));
        cos = T.MulAdd(even, s2, T.Linear(s, 1, -0.5));
    }

    /// <summary>The exponential. Range: -700 to 700. Error: 2 ULP.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Exp<T>(T x)
        where T : unmanaged, ILane<T> => Exp(x, out _);

    /// <summary>(exp x − 1 − x)/x², which is 1/2 at zero. Range: -700 to 700. Error: 40 ULP.</summary>
    [MethodImpl(Jit.Inline)]
    public static T ExpTail<T>(T x)
        where T : unmanaged, ILane<T>
    {
        // A small x needs no reduction, so the reduced number's tail is its own.
        T inverse = 1 / T.Max(x * x, 0.1);
        T large = (Exp(x, out T small) - (x + 1)) * inverse;
        return T.Select(T.Abs(x) < 0.34, small, large);
    }

    /// <summary>The natural logarithm. Range: 1e-300 to 1e300. Error: 3 ULP.</summary>
    [MethodImpl(Jit.Stage)]
    public static T Log<T>(T x)
        where T : unmanaged, ILane<T>
    {
        T doublings = T.Exponent(x * 1.4142135623730951);
        T excess = (x * T.PowerOfTwo(-doublings)) - 1;
        T ratio = excess / (excess + 2);
        T s = ratio * ratio;
        T s2 = s * s;
        T series = T.MulAdd(T.Linear(s, 2.0 / 19, 2.0 / 21), s2, T.Linear(s, 2.0 / 15, 2.0 / 17));
        series = T.MulAdd(T.MulAdd(series, s2, T.Linear(s, 2.0 / 11, 2.0 / 13)), s2, T.Linear(s, 2.0 / 7, 2.0 / 9));
        series = T.MulAdd(series, s2, T.Linear(s, 2.0 / 3, 2.0 / 5));
        return T.MulAdd(doublings, 0.6931471805599453, T.MulAdd(ratio, (series * s) - excess, excess));
    }

    /// <summary>ln(1 + x)/x, which is 1 at zero. Range: 0 to 1e300. Error: 5 ULP.</summary>
    [MethodImpl(Jit.Inline)]
    public static T LogRatio<T>(T x)
        where T : unmanaged, ILane<T>
    {
        // The rounding of the sum cancels between the two uses of it. Max stops a compiler from undoing the sum.
        T sum = T.Max(x + 1, 1.0000000000000002);
        return Log(sum) / (sum - 1);
    }

    [MethodImpl(Jit.Inline)]
    public static T Hypot<T>(T x, T y)
        where T : unmanaged, ILane<T> => T.Sqrt(T.MulAdd(x, x, y * y));

    [MethodImpl(Jit.Inline)]
    public static T Clamp<T>(T value, T low, T high)
        where T : unmanaged, ILane<T> => T.Min(T.Max(value, low), high);

    /// <summary>The size, negated where the sign is below zero.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Signed<T>(T size, T sign)
        where T : unmanaged, ILane<T> => T.Select(sign < 0, -size, size);

    [MethodImpl(Jit.Inline)]
    private static T Exp<T>(T x, out T reducedTail)
        where T : unmanaged, ILane<T>
    {
        T doublings = T.Floor(T.Linear(x, 0.5, 1.4426950408889634));

        // ln 2 in two parts, the first short enough for its multiples to be exact.
        T r = T.MulAdd(doublings, -1.9082149292705877e-10, T.MulAdd(doublings, -0.6931471803691238, x));
        reducedTail = SmallExpTail(r);
        return (T.MulAdd(reducedTail, r * r, r) + 1) * T.PowerOfTwo(doublings);
    }

    [MethodImpl(Jit.Inline)]
    private static T SmallExpTail<T>(T r)
        where T : unmanaged, ILane<T>
    {
        T r2 = r * r;
        T series = T.Linear(r, 2.7620201591031547e-07, 2.5100472505694996e-08);
        series = T.MulAdd(series, r2, T.Linear(r, 2.4801521057868204e-05, 2.7557268276905696e-06));
        series = T.MulAdd(series, r2, T.Linear(r, 0.0013888888917367081, 0.00019841269863171557));
        series = T.MulAdd(series, r2, T.Linear(r, 0.041666666666623824, 0.008333333333330039));
        return T.MulAdd(series, r2, T.Linear(r, 0.5000000000000001, 0.16666666666666669));
    }
}
