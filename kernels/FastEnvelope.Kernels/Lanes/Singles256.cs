using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FastEnvelope.Kernels.Lanes;

/// <summary>Eight singles: AVX2.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Singles256(Vector256<float> value) : ISingles<Singles256>
{
    public readonly Vector256<float> Value = value;

    public static int Count => 8;

    [MethodImpl(Jit.Inline)]
    public static implicit operator Singles256(double value) => new(Vector256.Create((float)value));

    [MethodImpl(Jit.Inline)]
    public static Singles256 operator +(Singles256 left, Singles256 right) => new(left.Value + right.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles256 operator -(Singles256 left, Singles256 right) => new(left.Value - right.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles256 operator *(Singles256 left, Singles256 right) => new(left.Value * right.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles256 operator /(Singles256 left, Singles256 right) => new(left.Value / right.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles256 operator -(Singles256 value) => new(-value.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles256 operator <(Singles256 left, Singles256 right) => new(Vector256.LessThan(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Singles256 operator >(Singles256 left, Singles256 right) => new(Vector256.GreaterThan(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Singles256 operator &(Singles256 leftMask, Singles256 rightMask) => new(leftMask.Value & rightMask.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles256 Of(float value) => new(Vector256.Create(value));

    [MethodImpl(Jit.Inline)]
    public static bool Any(Singles256 mask) => mask.Value.ExtractMostSignificantBits() != 0;

    [MethodImpl(Jit.Inline)]
    public static Singles256 Select(Singles256 mask, Singles256 whenSet, Singles256 otherwise) => new(Avx.IsSupported
        ? Avx.BlendVariable(otherwise.Value, whenSet.Value, mask.Value)
        : Vector256.ConditionalSelect(mask.Value, whenSet.Value, otherwise.Value));

    [MethodImpl(Jit.Inline)]
    public static Singles256 Keep(Singles256 mask, Singles256 value) => new(mask.Value & value.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles256 MulAdd(Singles256 left, Singles256 right, Singles256 addend) =>
        new(Vector256.MultiplyAddEstimate(left.Value, right.Value, addend.Value));

    [MethodImpl(Jit.Inline)]
    public static Singles256 MulAdd(Singles256 left, Singles256 right, double addend) =>
        new(Vector256.MultiplyAddEstimate(left.Value, right.Value, Vector256.Create((float)addend)));

    [MethodImpl(Jit.Inline)]
    public static Singles256 Min(Singles256 left, Singles256 right) => new(Vector256.MinNative(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Singles256 Max(Singles256 left, Singles256 right) => new(Vector256.MaxNative(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Singles256 Abs(Singles256 value) => new(Vector256.Abs(value.Value));

    [MethodImpl(Jit.Inline)]
    public static Singles256 Sqrt(Singles256 value) => new(Vector256.Sqrt(value.Value));
}
