using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FastEnvelope.Kernels.Lanes;

/// <summary>Eight doubles: AVX-512.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Lane512(Vector512<double> value) : ILane<Lane512>
{
    public readonly Vector512<double> Value = value;

    public static int Count => 8;

    public static Lane512 Order => new(Vector512<double>.Indices);

    [MethodImpl(Jit.Inline)]
    public static implicit operator Lane512(double value) => new(Vector512.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lane512 operator +(Lane512 left, Lane512 right) => new(left.Value + right.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane512 operator -(Lane512 left, Lane512 right) => new(left.Value - right.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane512 operator *(Lane512 left, Lane512 right) => new(left.Value * right.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane512 operator /(Lane512 left, Lane512 right) => new(left.Value / right.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane512 operator -(Lane512 value) => new(-value.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane512 operator <(Lane512 left, Lane512 right) => new(Vector512.LessThan(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane512 operator >(Lane512 left, Lane512 right) => new(Vector512.GreaterThan(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane512 operator <=(Lane512 left, Lane512 right) => new(Vector512.LessThanOrEqual(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane512 operator >=(Lane512 left, Lane512 right) =>
        new(Vector512.GreaterThanOrEqual(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane512 operator &(Lane512 leftMask, Lane512 rightMask) => new(leftMask.Value & rightMask.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane512 operator |(Lane512 leftMask, Lane512 rightMask) => new(leftMask.Value | rightMask.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane512 operator ~(Lane512 mask) => new(~mask.Value);

    [MethodImpl(Jit.Inline)]
    public static int Bits(Lane512 mask) => (int)mask.Value.ExtractMostSignificantBits();

    [MethodImpl(Jit.Inline)]
    public static bool Any(Lane512 mask) => mask.Value.ExtractMostSignificantBits() != 0;

    [MethodImpl(Jit.Inline)]
    public static Lane512 Select(Lane512 mask, Lane512 whenSet, Lane512 otherwise) =>
        new(Vector512.ConditionalSelect(mask.Value, whenSet.Value, otherwise.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane512 Spread(Lane512 value, int lane) => value.Value[lane];

    [MethodImpl(Jit.Inline)]
    public static Lane512 Keep(Lane512 mask, Lane512 value) => new(mask.Value & value.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane512 MulAdd(Lane512 left, Lane512 right, Lane512 addend) =>
        new(Vector512.MultiplyAddEstimate(left.Value, right.Value, addend.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane512 MulAdd(Lane512 left, Lane512 right, double addend) =>
        new(Vector512.MultiplyAddEstimate(left.Value, right.Value, Vector512.Create(addend)));

    [MethodImpl(Jit.Inline)]
    public static Lane512 Linear(Lane512 x, double constant, double slope) =>
        new(Vector512.MultiplyAddEstimate(x.Value, Vector512.Create(slope), Vector512.Create(constant)));

    [MethodImpl(Jit.Inline)]
    public static Lane512 Min(Lane512 left, Lane512 right) => new(Vector512.MinNative(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane512 Max(Lane512 left, Lane512 right) => new(Vector512.MaxNative(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane512 Abs(Lane512 value) => new(Vector512.Abs(value.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane512 Sqrt(Lane512 value) => new(Vector512.Sqrt(value.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane512 Floor(Lane512 value) => new(Vector512.Floor(value.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane512 PowerOfTwo(Lane512 exponent) =>
        new(((exponent.Value + Vector512.Create(LaneMath.ExponentBias)).AsInt64() << 52).AsDouble());

    [MethodImpl(Jit.Inline)]
    public static Lane512 Exponent(Lane512 value) =>
        new(((value.Value.AsUInt64() >> 52).AsDouble() | Vector512.Create(LaneMath.ExponentBias - 1023))
            - Vector512.Create(LaneMath.ExponentBias));

    [MethodImpl(Jit.Inline)]
    public static ref TState Align<TState>([UnscopedRef] out Padded<TState> room)
        where TState : unmanaged => ref Padded<TState>.Align(out room);

    [MethodImpl(Jit.Inline)]
    public static Lane512 Gather(double* source, int stride) => new(stride == 2 && Avx512F.IsSupported
        ? Avx512F.PermuteVar8x64x2(
            Vector512.Load(source), Vector512.Create(0, 2, 4, 6, 9, 11, 13, 15L), Vector512.Load(source + 7))
        : Vector512.Create(Lane256.Gather(source, stride).Value, Lane256.Gather(source + (4 * stride), stride).Value));

    [MethodImpl(Jit.Inline)]
    public static void LoadRows(
        double* source, int stride, out Lane512 first, out Lane512 second, out Lane512 third, out Lane512 fourth)
    {
        if (Avx512F.IsSupported)
        {
            Vector512<double> even = Pairs(source, 2 * stride);
            Vector512<double> odd = Pairs(source + stride, 2 * stride);
            first = new(Avx512F.UnpackLow(even, odd));
            second = new(Avx512F.UnpackHigh(even, odd));
            even = Pairs(source + 2, 2 * stride);
            odd = Pairs(source + 2 + stride, 2 * stride);
            third = new(Avx512F.UnpackLow(even, odd));
            fourth = new(Avx512F.UnpackHigh(even, odd));
            return;
        }

        first = Gather(source, stride);
        second = Gather(source + 1, stride);
        third = Gather(source + 2, stride);
        fourth = Gather(source + 3, stride);
    }

    [MethodImpl(Jit.Inline)]
    public static void StoreRows(Lane512 first, Lane512 second, Lane512 third, Lane512 fourth, double* destination)
    {
        if (Avx512F.IsSupported)
        {
            var low = Vector512.Create(0, 8, 1, 9, 2, 10, 3, 11L);
            var high = Vector512.Create(4, 12, 5, 13, 6, 14, 7, 15L);
            Vector512<double> left = Avx512F.PermuteVar8x64x2(first.Value, low, third.Value);
            Vector512<double> right = Avx512F.PermuteVar8x64x2(second.Value, low, fourth.Value);
            Avx512F.PermuteVar8x64x2(left, low, right).Store(destination);
            Avx512F.PermuteVar8x64x2(left, high, right).Store(destination + 8);
            left = Avx512F.PermuteVar8x64x2(first.Value, high, third.Value);
            right = Avx512F.PermuteVar8x64x2(second.Value, high, fourth.Value);
            Avx512F.PermuteVar8x64x2(left, low, right).Store(destination + 16);
            Avx512F.PermuteVar8x64x2(left, high, right).Store(destination + 24);
            return;
        }

        Lane256.StoreRows(Lower(first), Lower(second), Lower(third), Lower(fourth), destination);
        Lane256.StoreRows(Upper(first), Upper(second), Upper(third), Upper(fourth), destination + 16);
    }

    [MethodImpl(Jit.Inline)]
    private static Lane256 Lower(Lane512 lanes) => new(lanes.Value.GetLower());

    [MethodImpl(Jit.Inline)]
    private static Lane256 Upper(Lane512 lanes) => new(lanes.Value.GetUpper());

    [MethodImpl(Jit.Inline)]
    private static Vector512<double> Pairs(double* source, int stride) =>
        Vector512.Create(Lane256.Pairs(source, stride), Lane256.Pairs(source + (2 * stride), stride));
}
