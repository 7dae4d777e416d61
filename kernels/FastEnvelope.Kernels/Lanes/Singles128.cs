using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FastEnvelope.Kernels.Lanes;

/// <summary>Four singles: SSE or NEON.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Singles128(Vector128<float> value) : ISingles<Singles128>
{
    public readonly Vector128<float> Value = value;

    public static int Count => 4;

    [MethodImpl(Jit.Inline)]
    public static implicit operator Singles128(double value) => new(Vector128.Create((float)value));

    [MethodImpl(Jit.Inline)]
    public static Singles128 operator +(Singles128 left, Singles128 right) => new(left.Value + right.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles128 operator -(Singles128 left, Singles128 right) => new(left.Value - right.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles128 operator *(Singles128 left, Singles128 right) => new(left.Value * right.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles128 operator /(Singles128 left, Singles128 right) => new(left.Value / right.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles128 operator -(Singles128 value) => new(-value.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles128 operator <(Singles128 left, Singles128 right) => new(Vector128.LessThan(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Singles128 operator >(Singles128 left, Singles128 right) => new(Vector128.GreaterThan(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Singles128 operator &(Singles128 leftMask, Singles128 rightMask) => new(leftMask.Value & rightMask.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles128 Of(float value) => new(Vector128.Create(value));

    [MethodImpl(Jit.Inline)]
    public static bool Any(Singles128 mask) => mask.Value.ExtractMostSignificantBits() != 0;

    [MethodImpl(Jit.Inline)]
    public static Singles128 Select(Singles128 mask, Singles128 whenSet, Singles128 otherwise) => new(Sse41.IsSupported
        ? Sse41.BlendVariable(otherwise.Value, whenSet.Value, mask.Value)
        : Vector128.ConditionalSelect(mask.Value, whenSet.Value, otherwise.Value));

    [MethodImpl(Jit.Inline)]
    public static Singles128 Keep(Singles128 mask, Singles128 value) => new(mask.Value & value.Value);

    [MethodImpl(Jit.Inline)]
    public static Singles128 MulAdd(Singles128 left, Singles128 right, Singles128 addend) =>
        new(Vector128.MultiplyAddEstimate(left.Value, right.Value, addend.Value));

    [MethodImpl(Jit.Inline)]
    public static Singles128 MulAdd(Singles128 left, Singles128 right, double addend) =>
        new(Vector128.MultiplyAddEstimate(left.Value, right.Value, Vector128.Create((float)addend)));

    [MethodImpl(Jit.Inline)]
    public static Singles128 Min(Singles128 left, Singles128 right) => new(Vector128.MinNative(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Singles128 Max(Singles128 left, Singles128 right) => new(Vector128.MaxNative(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Singles128 Abs(Singles128 value) => new(Vector128.Abs(value.Value));

    [MethodImpl(Jit.Inline)]
    public static Singles128 Sqrt(Singles128 value) => new(Vector128.Sqrt(value.Value));
}
