using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FastEnvelope.Kernels.Lanes;

/// <summary>Sixteen singles: AVX-512.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Singles512(Vector512<float> value) : ISingles<Singles512>
{
    public readonly Vector512<float> Value = value;

    public static int Count => 16;

    [MethodImpl(Jit.Inline)]
    public static implicit operator Singles512(double value) => new(Vector512.Create((float)value));

    [MethodImpl(Jit.Inline)]
    public static Singles512 operator +(Singles512 left, Singles512 right) => new(left.Value + right.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles512 operator -(Singles512 left, Singles512 right) => new(left.Value - right.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles512 operator *(Singles512 left, Singles512 right) => new(left.Value * right.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles512 operator /(Singles512 left, Singles512 right) => new(left.Value / right.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles512 operator -(Singles512 value) => new(-value.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles512 operator <(Singles512 left, Singles512 right) => new(Vector512.LessThan(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Singles512 operator >(Singles512 left, Singles512 right) => new(Vector512.GreaterThan(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Singles512 operator &(Singles512 leftMask, Singles512 rightMask) => new(leftMask.Value & rightMask.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles512 Of(float value) => new(Vector512.Create(value));

    [MethodImpl(Jit.Inline)]
    public static bool Any(Singles512 mask) => mask.Value.ExtractMostSignificantBits() != 0;

    [MethodImpl(Jit.Inline)]
    public static Singles512 Select(Singles512 mask, Singles512 whenSet, Singles512 otherwise) =>
        new(Vector512.ConditionalSelect(mask.Value, whenSet.Value, otherwise.Value));

    [MethodImpl(Jit.Inline)]
    public static Singles512 Keep(Singles512 mask, Singles512 value) => new(mask.Value & value.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles512 MulAdd(Singles512 left, Singles512 right, Singles512 addend) =>
        new(Vector512.MultiplyAddEstimate(left.Value, right.Value, addend.Value));

    [MethodImpl(Jit.Inline)]
    public static Singles512 MulAdd(Singles512 left, Singles512 right, double addend) =>
        new(Vector512.MultiplyAddEstimate(left.Value, right.Value, Vector512.Create((float)addend)));

    [MethodImpl(Jit.Inline)]
    public static Singles512 Min(Singles512 left, Singles512 right) => new(Vector512.MinNative(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Singles512 Max(Singles512 left, Singles512 right) => new(Vector512.MaxNative(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Singles512 Abs(Singles512 value) => new(Vector512.Abs(value.Value));

    [MethodImpl(Jit.Inline)]
    public static Singles512 Sqrt(Singles512 value) => new(Vector512.Sqrt(value.Value));
}
