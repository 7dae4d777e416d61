using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FastEnvelope.Kernels.Lanes;

/// <summary>Four doubles: AVX2.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Lane256(Vector256<double> value) : ILane<Lane256>
{
    public readonly Vector256<double> Value = value;

    public static int Count => 4;

    public static Lane256 Order => new(Vector256<double>.Indices);

    [MethodImpl(Jit.Inline)]
    public static implicit operator Lane256(double value) => new(Vector256.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lane256 operator +(Lane256 left, Lane256 right) => new(left.Value + right.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane256 operator -(Lane256 left, Lane256 right) => new(left.Value - right.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane256 operator *(Lane256 left, Lane256 right) => new(left.Value * right.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane256 operator /(Lane256 left, Lane256 right) => new(left.Value / right.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane256 operator -(Lane256 value) => new(-value.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane256 operator <(Lane256 left, Lane256 right) => new(Vector256.LessThan(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane256 operator >(Lane256 left, Lane256 right) => new(Vector256.GreaterThan(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane256 operator <=(Lane256 left, Lane256 right) => new(Vector256.LessThanOrEqual(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane256 operator >=(Lane256 left, Lane256 right) =>
        new(Vector256.GreaterThanOrEqual(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane256 operator &(Lane256 leftMask, Lane256 rightMask) => new(leftMask.Value & rightMask.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane256 operator |(Lane256 leftMask, Lane256 rightMask) => new(leftMask.Value | rightMask.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane256 operator ~(Lane256 mask) => new(~mask.Value);

    [MethodImpl(Jit.Inline)]
    public static int Bits(Lane256 mask) => (int)mask.Value.ExtractMostSignificantBits();

    [MethodImpl(Jit.Inline)]
    public static bool Any(Lane256 mask) => mask.Value.ExtractMostSignificantBits() != 0;

    [MethodImpl(Jit.Inline)]
    public static Lane256 Select(Lane256 mask, Lane256 whenSet, Lane256 otherwise) => new(Avx.IsSupported
        ? Avx.BlendVariable(otherwise.Value, whenSet.Value, mask.Value)
        : Vector256.ConditionalSelect(mask.Value, whenSet.Value, otherwise.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane256 Spread(Lane256 value, int lane) => value.Value[lane];

    [MethodImpl(Jit.Inline)]
    public static Lane256 Keep(Lane256 mask, Lane256 value) => new(mask.Value & value.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane256 MulAdd(Lane256 left, Lane256 right, Lane256 addend) =>
        new(Vector256.MultiplyAddEstimate(left.Value, right.Value, addend.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane256 MulAdd(Lane256 left, Lane256 right, double addend) =>
        new(Vector256.MultiplyAddEstimate(left.Value, right.Value, Vector256.Create(addend)));

    [MethodImpl(Jit.Inline)]
    public static Lane256 Linear(Lane256 x, double constant, double slope) =>
        new(Vector256.MultiplyAddEstimate(x.Value, Vector256.Create(slope), Vector256.Create(constant)));

    [MethodImpl(Jit.Inline)]
    public static Lane256 Min(Lane256 left, Lane256 right) => new(Vector256.MinNative(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane256 Max(Lane256 left, Lane256 right) => new(Vector256.MaxNative(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane256 Abs(Lane256 value) => new(Vector256.Abs(value.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane256 Sqrt(Lane256 value) => new(Vector256.Sqrt(value.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane256 Floor(Lane256 value) => new(Vector256.Floor(value.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane256 PowerOfTwo(Lane256 exponent) =>
        new(((exponent.Value + Vector256.Create(LaneMath.ExponentBias)).AsInt64() << 52).AsDouble());

    [MethodImpl(Jit.Inline)]
    public static Lane256 Exponent(Lane256 value) =>
        new(((value.Value.AsUInt64() >> 52).AsDouble() | Vector256.Create(LaneMath.ExponentBias - 1023))
            - Vector256.Create(LaneMath.ExponentBias));

    [MethodImpl(Jit.Inline)]
    public static ref TState Align<TState>([UnscopedRef] out Padded<TState> room)
        where TState : unmanaged => ref Padded<TState>.Align(out room);

    [MethodImpl(Jit.Inline)]
    public static Lane256 Gather(double* source, int stride) =>
        new(Vector256.Create(Lane128.Gather(source, stride).Value, Lane128.Gather(source + (2 * stride), stride).Value));

    [MethodImpl(Jit.Inline)]
    public static void LoadRows(
        double* source, int stride, out Lane256 first, out Lane256 second, out Lane256 third, out Lane256 fourth)
    {
        if (Avx.IsSupported)
        {
            Vector256<double> even = Pairs(source, 2 * stride);
            Vector256<double> odd = Pairs(source + stride, 2 * stride);
            first = new(Avx.UnpackLow(even, odd));
            second = new(Avx.UnpackHigh(even, odd));
            even = Pairs(source + 2, 2 * stride);
            odd = Pairs(source + 2 + stride, 2 * stride);
            third = new(Avx.UnpackLow(even, odd));
            fourth = new(Avx.UnpackHigh(even, odd));
            return;
        }

        first = Gather(source, stride);
        second = Gather(source + 1, stride);
        third = Gather(source + 2, stride);
        fourth = Gather(source + 3, stride);
    }

    [MethodImpl(Jit.Inline)]
    public static void StoreRows(Lane256 first, Lane256 second, Lane256 third, Lane256 fourth, double* destination)
    {
        if (Avx.IsSupported)
        {
            StoreTwoRows(Avx.UnpackLow(first.Value, second.Value), Avx.UnpackLow(third.Value, fourth.Value), destination);
            StoreTwoRows(Avx.UnpackHigh(first.Value, second.Value), Avx.UnpackHigh(third.Value, fourth.Value), destination + 4);
            return;
        }

        Lane128.StoreRows(Lower(first), Lower(second), Lower(third), Lower(fourth), destination);
        Lane128.StoreRows(Upper(first), Upper(second), Upper(third), Upper(fourth), destination + 8);
    }

    [MethodImpl(Jit.Inline)]
    private static void StoreTwoRows(Vector256<double> starts, Vector256<double> ends, double* destination)
    {
        Avx.Permute2x128(starts, ends, 0x20).Store(destination);
        Avx.Permute2x128(starts, ends, 0x31).Store(destination + 8);
    }

    [MethodImpl(Jit.Inline)]
    private static Lane128 Lower(Lane256 lanes) => new(lanes.Value.GetLower());

    [MethodImpl(Jit.Inline)]
    private static Lane128 Upper(Lane256 lanes) => new(lanes.Value.GetUpper());

    [MethodImpl(Jit.Inline)]
    internal static Vector256<double> Pairs(double* source, int stride) =>
        Vector256.Create(Vector128.Load(source), Vector128.Load(source + stride));
}
