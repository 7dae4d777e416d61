using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FastEnvelope.Kernels.Lanes;

/// <summary>
/// Two AVX2 vectors, as <see cref="Lane1024"/> is two of AVX-512. There are only sixteen registers, so a formula that is to gain
/// from it needs stages of about a hundred operations.
/// </summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Lane256Pair(Vector256<double> low, Vector256<double> high) : ILane<Lane256Pair>
{
    // Bare vectors, because formulae run several times slower when the halves are Lane256.
    private readonly Vector256<double> low = low;
    private readonly Vector256<double> high = high;

    public static int Count => 8;

    public static Lane256Pair Order => new(Vector256<double>.Indices, Vector256<double>.Indices + Vector256.Create(4.0));

    [MethodImpl(Jit.Inline)]
    public static implicit operator Lane256Pair(double value) => new(Vector256.Create(value), Vector256.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair operator +(Lane256Pair left, Lane256Pair right) =>
        new(left.low + right.low, left.high + right.high);

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair operator -(Lane256Pair left, Lane256Pair right) =>
        new(left.low - right.low, left.high - right.high);

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair operator *(Lane256Pair left, Lane256Pair right) =>
        new(left.low * right.low, left.high * right.high);

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair operator /(Lane256Pair left, Lane256Pair right) =>
        new(left.low / right.low, left.high / right.high);

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair operator &(Lane256Pair left, Lane256Pair right) =>
        new(left.low & right.low, left.high & right.high);

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair operator |(Lane256Pair left, Lane256Pair right) =>
        new(left.low | right.low, left.high | right.high);

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair operator -(Lane256Pair value) => new(-value.low, -value.high);

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair operator ~(Lane256Pair value) => new(~value.low, ~value.high);

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair operator <(Lane256Pair left, Lane256Pair right) =>
        new(Vector256.LessThan(left.low, right.low), Vector256.LessThan(left.high, right.high));

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair operator >(Lane256Pair left, Lane256Pair right) =>
        new(Vector256.GreaterThan(left.low, right.low), Vector256.GreaterThan(left.high, right.high));

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair operator <=(Lane256Pair left, Lane256Pair right) =>
        new(Vector256.LessThanOrEqual(left.low, right.low), Vector256.LessThanOrEqual(left.high, right.high));

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair operator >=(Lane256Pair left, Lane256Pair right) =>
        new(Vector256.GreaterThanOrEqual(left.low, right.low), Vector256.GreaterThanOrEqual(left.high, right.high));

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair Select(Lane256Pair mask, Lane256Pair whenSet, Lane256Pair otherwise) => new(
        Avx.BlendVariable(otherwise.low, whenSet.low, mask.low), Avx.BlendVariable(otherwise.high, whenSet.high, mask.high));

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair Keep(Lane256Pair mask, Lane256Pair value) => new(mask.low & value.low, mask.high & value.high);

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair MulAdd(Lane256Pair left, Lane256Pair right, Lane256Pair addend) => new(
        Vector256.MultiplyAddEstimate(left.low, right.low, addend.low),
        Vector256.MultiplyAddEstimate(left.high, right.high, addend.high));

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair MulAdd(Lane256Pair left, Lane256Pair right, double addend) => new(
        Vector256.MultiplyAddEstimate(left.low, right.low, Vector256.Create(addend)),
        Vector256.MultiplyAddEstimate(left.high, right.high, Vector256.Create(addend)));

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair Linear(Lane256Pair x, double constant, double slope) => new(
        Vector256.MultiplyAddEstimate(x.low, Vector256.Create(slope), Vector256.Create(constant)),
        Vector256.MultiplyAddEstimate(x.high, Vector256.Create(slope), Vector256.Create(constant)));

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair Min(Lane256Pair left, Lane256Pair right) =>
        new(Vector256.MinNative(left.low, right.low), Vector256.MinNative(left.high, right.high));

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair Max(Lane256Pair left, Lane256Pair right) =>
        new(Vector256.MaxNative(left.low, right.low), Vector256.MaxNative(left.high, right.high));

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair Abs(Lane256Pair value) => new(Vector256.Abs(value.low), Vector256.Abs(value.high));

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair Sqrt(Lane256Pair value) => new(Vector256.Sqrt(value.low), Vector256.Sqrt(value.high));

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair Floor(Lane256Pair value) => new(Vector256.Floor(value.low), Vector256.Floor(value.high));

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair PowerOfTwo(Lane256Pair exponent) =>
        new(Lane256.PowerOfTwo(new(exponent.low)).Value, Lane256.PowerOfTwo(new(exponent.high)).Value);

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair Exponent(Lane256Pair value) =>
        new(Lane256.Exponent(new(value.low)).Value, Lane256.Exponent(new(value.high)).Value);

    [MethodImpl(Jit.Inline)]
    public static int Bits(Lane256Pair mask) =>
        (int)(mask.low.ExtractMostSignificantBits() | (mask.high.ExtractMostSignificantBits() << 4));

    [MethodImpl(Jit.Inline)]
    public static bool Any(Lane256Pair mask) => (mask.low | mask.high).ExtractMostSignificantBits() != 0;

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair Spread(Lane256Pair value, int lane) => lane < 4 ? value.low[lane] : value.high[lane - 4];

    [MethodImpl(Jit.Inline)]
    public static ref TState Align<TState>([UnscopedRef] out Padded<TState> room)
        where TState : unmanaged => ref Padded<TState>.Align(out room);

    [MethodImpl(Jit.Inline)]
    public static Lane256Pair Gather(double* source, int stride) =>
        new(Lane256.Gather(source, stride).Value, Lane256.Gather(source + (4 * stride), stride).Value);

    [MethodImpl(Jit.Inline)]
    public static void LoadRows(
        double* source, int stride, out Lane256Pair first, out Lane256Pair second, out Lane256Pair third, out Lane256Pair fourth)
    {
        Lane256.LoadRows(source, stride, out Lane256 a, out Lane256 b, out Lane256 c, out Lane256 d);
        Lane256.LoadRows(source + (4 * stride), stride, out Lane256 e, out Lane256 f, out Lane256 g, out Lane256 h);
        first = new(a.Value, e.Value);
        second = new(b.Value, f.Value);
        third = new(c.Value, g.Value);
        fourth = new(d.Value, h.Value);
    }

    [MethodImpl(Jit.Inline)]
    public static void StoreRows(
        Lane256Pair first, Lane256Pair second, Lane256Pair third, Lane256Pair fourth, double* destination)
    {
        Lane256.StoreRows(new(first.low), new(second.low), new(third.low), new(fourth.low), destination);
        Lane256.StoreRows(new(first.high), new(second.high), new(third.high), new(fourth.high), destination + 16);
    }
}
