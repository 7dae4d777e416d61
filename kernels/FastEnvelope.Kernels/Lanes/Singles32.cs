using System.Runtime.CompilerServices;

namespace FastEnvelope.Kernels.Lanes;

/// <summary>A plain single, using only operations that a GPU compiler maps. A mask is 1 or 0.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Singles32(float value) : ISingles<Singles32>
{
    public readonly float Value = value;

    public static int Count => 1;

    [MethodImpl(Jit.Inline)]
    public static implicit operator Singles32(double value) => new((float)value);

    [MethodImpl(Jit.Inline)]
    public static Singles32 operator +(Singles32 left, Singles32 right) => new(left.Value + right.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles32 operator -(Singles32 left, Singles32 right) => new(left.Value - right.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles32 operator *(Singles32 left, Singles32 right) => new(left.Value * right.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles32 operator /(Singles32 left, Singles32 right) => new(left.Value / right.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles32 operator -(Singles32 value) => new(-value.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles32 operator <(Singles32 left, Singles32 right) => new(left.Value < right.Value ? 1f : 0f);

    [MethodImpl(Jit.Inline)]
    public static Singles32 operator >(Singles32 left, Singles32 right) => new(left.Value > right.Value ? 1f : 0f);

    [MethodImpl(Jit.Inline)]
    public static Singles32 operator &(Singles32 leftMask, Singles32 rightMask) => Keep(leftMask, rightMask);

    [MethodImpl(Jit.Inline)]
    public static Singles32 Of(float value) => new(value);

    [MethodImpl(Jit.Inline)]
    public static bool Any(Singles32 mask) => mask.Value != 0;

    [MethodImpl(Jit.Inline)]
    public static Singles32 Select(Singles32 mask, Singles32 whenSet, Singles32 otherwise) =>
        new(mask.Value != 0 ? whenSet.Value : otherwise.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles32 Keep(Singles32 mask, Singles32 value) => new(mask.Value != 0 ? value.Value : 0f);

    [MethodImpl(Jit.Inline)]
    public static Singles32 MulAdd(Singles32 left, Singles32 right, Singles32 addend) =>
        new((left.Value * right.Value) + addend.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles32 MulAdd(Singles32 left, Singles32 right, double addend) =>
        new((left.Value * right.Value) + (float)addend);

    [MethodImpl(Jit.Inline)]
    public static Singles32 Min(Singles32 left, Singles32 right) => new(left.Value < right.Value ? left.Value : right.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles32 Max(Singles32 left, Singles32 right) => new(left.Value > right.Value ? left.Value : right.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles32 Abs(Singles32 value) => new(MathF.Abs(value.Value));

    [MethodImpl(Jit.Inline)]
    public static Singles32 Sqrt(Singles32 value) => new(MathF.Sqrt(value.Value));
}
