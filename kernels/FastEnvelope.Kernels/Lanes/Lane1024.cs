using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FastEnvelope.Kernels.Lanes;

/// <summary>
/// Two AVX-512 vectors whose instructions alternate, so that one runs while the other waits. It suits a formula with long
/// chains and few live values. Any other spills registers, and is slower than on <see cref="Lane512"/>.
/// </summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Lane1024(Vector512<double> low, Vector512<double> high) : ILane<Lane1024>
{
    // Bare vectors, because formulae run several times slower when the halves are Lane512.
    private readonly Vector512<double> low = low;
    private readonly Vector512<double> high = high;

    public static int Count => 16;

    public static Lane1024 Order => new(Vector512<double>.Indices, Vector512<double>.Indices + Vector512.Create(8.0));

    [MethodImpl(Jit.Inline)]
    public static implicit operator Lane1024(double value) => new(Vector512.Create(value), Vector512.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lane1024 operator +(Lane1024 left, Lane1024 right) => new(left.low + right.low, left.high + right.high);

    [MethodImpl(Jit.Inline)]
    public static Lane1024 operator -(Lane1024 left, Lane1024 right) => new(left.low - right.low, left.high - right.high);

    [MethodImpl(Jit.Inline)]
    public static Lane1024 operator *(Lane1024 left, Lane1024 right) => new(left.low * right.low, left.high * right.high);

    [MethodImpl(Jit.Inline)]
    public static Lane1024 operator /(Lane1024 left, Lane1024 right) => new(left.low / right.low, left.high / right.high);

    [MethodImpl(Jit.Inline)]
    public static Lane1024 operator &(Lane1024 left, Lane1024 right) => new(left.low & right.low, left.high & right.high);

    [MethodImpl(Jit.Inline)]
    public static Lane1024 operator |(Lane1024 left, Lane1024 right) => new(left.low | right.low, left.high | right.high);

    [MethodImpl(Jit.Inline)]
    public static Lane1024 operator -(Lane1024 value) => new(-value.low, -value.high);

    [MethodImpl(Jit.Inline)]
    public static Lane1024 operator ~(Lane1024 value) => new(~value.low, ~value.high);

    [MethodImpl(Jit.Inline)]
    public static Lane1024 operator <(Lane1024 left, Lane1024 right) =>
        new(Vector512.LessThan(left.low, right.low), Vector512.LessThan(left.high, right.high));

    [MethodImpl(Jit.Inline)]
    public static Lane1024 operator >(Lane1024 left, Lane1024 right) =>
        new(Vector512.GreaterThan(left.low, right.low), Vector512.GreaterThan(left.high, right.high));

    [MethodImpl(Jit.Inline)]
    public static Lane1024 operator <=(Lane1024 left, Lane1024 right) =>
        new(Vector512.LessThanOrEqual(left.low, right.low), Vector512.LessThanOrEqual(left.high, right.high));

    [MethodImpl(Jit.Inline)]
    public static Lane1024 operator >=(Lane1024 left, Lane1024 right) =>
        new(Vector512.GreaterThanOrEqual(left.low, right.low), Vector512.GreaterThanOrEqual(left.high, right.high));

    [MethodImpl(Jit.Inline)]
    public static Lane1024 Select(Lane1024 mask, Lane1024 whenSet, Lane1024 otherwise) => new(
        Vector512.ConditionalSelect(mask.low, whenSet.low, otherwise.low),
        Vector512.ConditionalSelect(mask.high, whenSet.high, otherwise.high));

    [MethodImpl(Jit.Inline)]
    public static Lane1024 Keep(Lane1024 mask, Lane1024 value) => new(mask.low & value.low, mask.high & value.high);

    [MethodImpl(Jit.Inline)]
    public static Lane1024 MulAdd(Lane1024 left, Lane1024 right, Lane1024 addend) => new(
        Vector512.MultiplyAddEstimate(left.low, right.low, addend.low),
        Vector512.MultiplyAddEstimate(left.high, right.high, addend.high));

    [MethodImpl(Jit.Inline)]
    public static Lane1024 MulAdd(Lane1024 left, Lane1024 right, double addend) => new(
        Vector512.MultiplyAddEstimate(left.low, right.low, Vector512.Create(addend)),
        Vector512.MultiplyAddEstimate(left.high, right.high, Vector512.Create(addend)));

    [MethodImpl(Jit.Inline)]
    public static Lane1024 Linear(Lane1024 x, double constant, double slope) => new(
        Vector512.MultiplyAddEstimate(x.low, Vector512.Create(slope), Vector512.Create(constant)),
        Vector512.MultiplyAddEstimate(x.high, Vector512.Create(slope), Vector512.Create(constant)));

    [MethodImpl(Jit.Inline)]
    public static Lane1024 Min(Lane1024 left, Lane1024 right) =>
        new(Vector512.MinNative(left.low, right.low), Vector512.MinNative(left.high, right.high));

    [MethodImpl(Jit.Inline)]
    public static Lane1024 Max(Lane1024 left, Lane1024 right) =>
        new(Vector512.MaxNative(left.low, right.low), Vector512.MaxNative(left.high, right.high));

    [MethodImpl(Jit.Inline)]
    public static Lane1024 Abs(Lane1024 value) => new(Vector512.Abs(value.low), Vector512.Abs(value.high));

    [MethodImpl(Jit.Inline)]
    public static Lane1024 Sqrt(Lane1024 value) => new(Vector512.Sqrt(value.low), Vector512.Sqrt(value.high));

    [MethodImpl(Jit.Inline)]
    public static Lane1024 Floor(Lane1024 value) => new(Vector512.Floor(value.low), Vector512.Floor(value.high));

    [MethodImpl(Jit.Inline)]
    public static Lane1024 PowerOfTwo(Lane1024 exponent) =>
        new(Lane512.PowerOfTwo(new(exponent.low)).Value, Lane512.PowerOfTwo(new(exponent.high)).Value);

    [MethodImpl(Jit.Inline)]
    public static Lane1024 Exponent(Lane1024 value) =>
        new(Lane512.Exponent(new(value.low)).Value, Lane512.Exponent(new(value.high)).Value);

    [MethodImpl(Jit.Inline)]
    public static int Bits(Lane1024 mask) =>
        (int)(mask.low.ExtractMostSignificantBits() | (mask.high.ExtractMostSignificantBits() << 8));

    [MethodImpl(Jit.Inline)]
    public static bool Any(Lane1024 mask) => (mask.low | mask.high).ExtractMostSignificantBits() != 0;

    [MethodImpl(Jit.Inline)]
    public static Lane1024 Spread(Lane1024 value, int lane) => lane < 8 ? value.low[lane] : value.high[lane - 8];

    [MethodImpl(Jit.Inline)]
    public static ref TState Align<TState>([UnscopedRef] out Padded<TState> room)
        where TState : unmanaged => ref Padded<TState>.Align(out room);

    [MethodImpl(Jit.Inline)]
    public static Lane1024 Gather(double* source, int stride) =>
        new(Lane512.Gather(source, stride).Value, Lane512.Gather(source + (8 * stride), stride).Value);

    [MethodImpl(Jit.Inline)]
    public static void LoadRows(
        double* source, int stride, out Lane1024 first, out Lane1024 second, out Lane1024 third, out Lane1024 fourth)
    {
        Lane512.LoadRows(source, stride, out Lane512 a, out Lane512 b, out Lane512 c, out Lane512 d);
        Lane512.LoadRows(source + (8 * stride), stride, out Lane512 e, out Lane512 f, out Lane512 g, out Lane512 h);
        first = new(a.Value, e.Value);
        second = new(b.Value, f.Value);
        third = new(c.Value, g.Value);
        fourth = new(d.Value, h.Value);
    }

    [MethodImpl(Jit.Inline)]
    public static void StoreRows(Lane1024 first, Lane1024 second, Lane1024 third, Lane1024 fourth, double* destination)
    {
        Lane512.StoreRows(new(first.low), new(second.low), new(third.low), new(fourth.low), destination);
        Lane512.StoreRows(new(first.high), new(second.high), new(third.high), new(fourth.high), destination + 32);
    }
}
