using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FastEnvelope.Kernels.Lanes;

/// <summary>Two doubles: SSE on x86, NEON on ARM.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Lane128(Vector128<double> value) : ILane<Lane128>
{
    public readonly Vector128<double> Value = value;

    public static int Count => 2;

    public static Lane128 Order => new(Vector128<double>.Indices);

    [MethodImpl(Jit.Inline)]
    public static implicit operator Lane128(double value) => new(Vector128.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lane128 operator +(Lane128 left, Lane128 right) => new(left.Value + right.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane128 operator -(Lane128 left, Lane128 right) => new(left.Value - right.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane128 operator *(Lane128 left, Lane128 right) => new(left.Value * right.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane128 operator /(Lane128 left, Lane128 right) => new(left.Value / right.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane128 operator -(Lane128 value) => new(-value.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane128 operator <(Lane128 left, Lane128 right) => new(Vector128.LessThan(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane128 operator >(Lane128 left, Lane128 right) => new(Vector128.GreaterThan(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane128 operator <=(Lane128 left, Lane128 right) => new(Vector128.LessThanOrEqual(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane128 operator >=(Lane128 left, Lane128 right) =>
        new(Vector128.GreaterThanOrEqual(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane128 operator &(Lane128 leftMask, Lane128 rightMask) => new(leftMask.Value & rightMask.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane128 operator |(Lane128 leftMask, Lane128 rightMask) => new(leftMask.Value | rightMask.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane128 operator ~(Lane128 mask) => new(~mask.Value);

    [MethodImpl(Jit.Inline)]
    public static int Bits(Lane128 mask) => (int)mask.Value.ExtractMostSignificantBits();

    [MethodImpl(Jit.Inline)]
    public static bool Any(Lane128 mask) => mask.Value.ExtractMostSignificantBits() != 0;

    [MethodImpl(Jit.Inline)]
    public static Lane128 Select(Lane128 mask, Lane128 whenSet, Lane128 otherwise) => new(Sse41.IsSupported
        ? Sse41.BlendVariable(otherwise.Value, whenSet.Value, mask.Value)
        : Vector128.ConditionalSelect(mask.Value, whenSet.Value, otherwise.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane128 Spread(Lane128 value, int lane) => value.Value[lane];

    [MethodImpl(Jit.Inline)]
    public static Lane128 Keep(Lane128 mask, Lane128 value) => new(mask.Value & value.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane128 MulAdd(Lane128 left, Lane128 right, Lane128 addend) =>
        new(Vector128.MultiplyAddEstimate(left.Value, right.Value, addend.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane128 MulAdd(Lane128 left, Lane128 right, double addend) =>
        new(Vector128.MultiplyAddEstimate(left.Value, right.Value, Vector128.Create(addend)));

    [MethodImpl(Jit.Inline)]
    public static Lane128 Linear(Lane128 x, double constant, double slope) =>
        new(Vector128.MultiplyAddEstimate(x.Value, Vector128.Create(slope), Vector128.Create(constant)));

    [MethodImpl(Jit.Inline)]
    public static Lane128 Min(Lane128 left, Lane128 right) => new(Vector128.MinNative(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane128 Max(Lane128 left, Lane128 right) => new(Vector128.MaxNative(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane128 Abs(Lane128 value) => new(Vector128.Abs(value.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane128 Sqrt(Lane128 value) => new(Vector128.Sqrt(value.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane128 Floor(Lane128 value) => new(Vector128.Floor(value.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane128 PowerOfTwo(Lane128 exponent) =>
        new(((exponent.Value + Vector128.Create(LaneMath.ExponentBias)).AsInt64() << 52).AsDouble());

    [MethodImpl(Jit.Inline)]
    public static Lane128 Exponent(Lane128 value) =>
        new(((value.Value.AsUInt64() >> 52).AsDouble() | Vector128.Create(LaneMath.ExponentBias - 1023))
            - Vector128.Create(LaneMath.ExponentBias));

    [MethodImpl(Jit.Inline)]
    public static ref TState Align<TState>([UnscopedRef] out Padded<TState> room)
        where TState : unmanaged => ref Padded<TState>.Align(out room);

    [MethodImpl(Jit.Inline)]
    public static Lane128 Gather(double* source, int stride) => new(Vector128.Create(source[0], source[stride]));

    [MethodImpl(Jit.Inline)]
    public static void LoadRows(
        double* source, int stride, out Lane128 first, out Lane128 second, out Lane128 third, out Lane128 fourth)
    {
        first = Gather(source, stride);
        second = Gather(source + 1, stride);
        third = Gather(source + 2, stride);
        fourth = Gather(source + 3, stride);
    }

    [MethodImpl(Jit.Inline)]
    public static void StoreRows(Lane128 first, Lane128 second, Lane128 third, Lane128 fourth, double* destination)
    {
        Zip(first, second, destination);
        Zip(third, fourth, destination + 2);
    }

    [MethodImpl(Jit.Inline)]
    private static void Zip(Lane128 left, Lane128 right, double* destination)
    {
        (Sse2.IsSupported ? Sse2.UnpackLow(left.Value, right.Value) : left.Value.WithElement(1, right.Value[0]))
            .Store(destination);
        (Sse2.IsSupported ? Sse2.UnpackHigh(left.Value, right.Value) : right.Value.WithElement(0, left.Value[1]))
            .Store(destination + 4);
    }
}
