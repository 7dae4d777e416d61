using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace FastEnvelope.Kernels.Lanes;

/// <summary>
/// A plain double, using only operations that a GPU compiler maps. A mask is 1.0 or 0.0, written as doubles:
/// ILGPU 1.5.3 turns a condition converted to double into the bit pattern 1, which is 5e-324.
/// </summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Lane64(double value) : ILane<Lane64>
{
    public readonly double Value = value;

    public static int Count => 1;

    public static Lane64 Order => 0;

    [MethodImpl(Jit.Inline)]
    public static implicit operator Lane64(double value) => new(value);

    [MethodImpl(Jit.Inline)]
    public static Lane64 operator +(Lane64 left, Lane64 right) => new(left.Value + right.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane64 operator -(Lane64 left, Lane64 right) => new(left.Value - right.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane64 operator *(Lane64 left, Lane64 right) => new(left.Value * right.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane64 operator /(Lane64 left, Lane64 right) => new(left.Value / right.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane64 operator -(Lane64 value) => new(-value.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane64 operator <(Lane64 left, Lane64 right) => new(left.Value < right.Value ? 1.0 : 0.0);

    [MethodImpl(Jit.Inline)]
    public static Lane64 operator >(Lane64 left, Lane64 right) => new(left.Value > right.Value ? 1.0 : 0.0);

    [MethodImpl(Jit.Inline)]
    public static Lane64 operator <=(Lane64 left, Lane64 right) => new(left.Value <= right.Value ? 1.0 : 0.0);

    [MethodImpl(Jit.Inline)]
    public static Lane64 operator >=(Lane64 left, Lane64 right) => new(left.Value >= right.Value ? 1.0 : 0.0);

    [MethodImpl(Jit.Inline)]
    public static Lane64 operator &(Lane64 leftMask, Lane64 rightMask) => Keep(leftMask, rightMask);

    [MethodImpl(Jit.Inline)]
    public static Lane64 operator |(Lane64 leftMask, Lane64 rightMask) => new(leftMask.Value != 0 ? 1 : rightMask.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane64 operator ~(Lane64 mask) => new(mask.Value != 0 ? 0.0 : 1.0);

    [MethodImpl(Jit.Inline)]
    public static int Bits(Lane64 mask) => mask.Value != 0 ? 1 : 0;

    [MethodImpl(Jit.Inline)]
    public static bool Any(Lane64 mask) => mask.Value != 0;

    [MethodImpl(Jit.Inline)]
    public static Lane64 Select(Lane64 mask, Lane64 whenSet, Lane64 otherwise) =>
        new(mask.Value != 0 ? whenSet.Value : otherwise.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane64 Spread(Lane64 value, int lane) => value;

    [MethodImpl(Jit.Inline)]
    public static Lane64 Keep(Lane64 mask, Lane64 value) => new(mask.Value != 0 ? value.Value : 0);

    [MethodImpl(Jit.Inline)]
    public static Lane64 MulAdd(Lane64 left, Lane64 right, Lane64 addend) => new((left.Value * right.Value) + addend.Value);

    [MethodImpl(Jit.Inline)]
    public static Lane64 MulAdd(Lane64 left, Lane64 right, double addend) => new((left.Value * right.Value) + addend);

    [MethodImpl(Jit.Inline)]
    public static Lane64 Linear(Lane64 x, double constant, double slope) => new((x.Value * slope) + constant);

    [MethodImpl(Jit.Inline)]
    public static Lane64 Min(Lane64 left, Lane64 right) => new(Scalar.Min(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane64 Max(Lane64 left, Lane64 right) => new(Scalar.Max(left.Value, right.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane64 Abs(Lane64 value) => new(Math.Abs(value.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane64 Sqrt(Lane64 value) => new(Math.Sqrt(value.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane64 Floor(Lane64 value) => new(Math.Floor(value.Value));

    [MethodImpl(Jit.Inline)]
    public static Lane64 PowerOfTwo(Lane64 exponent) =>
        new(BitConverter.Int64BitsToDouble(((long)exponent.Value + 1023) << 52));

    [MethodImpl(Jit.Inline)]
    public static Lane64 Exponent(Lane64 value) => new((BitConverter.DoubleToInt64Bits(value.Value) >> 52) - 1023);

    [MethodImpl(Jit.Inline)]
    public static ref TState Align<TState>([UnscopedRef] out Padded<TState> room)
        where TState : unmanaged
    {
        room = default;
        return ref room.Value;
    }

    [MethodImpl(Jit.Inline)]
    public static Lane64 Gather(double* source, int stride) => new(*source);

    [MethodImpl(Jit.Inline)]
    public static void LoadRows(
        double* source, int stride, out Lane64 first, out Lane64 second, out Lane64 third, out Lane64 fourth)
    {
        first = Gather(source, stride);
        second = Gather(source + 1, stride);
        third = Gather(source + 2, stride);
        fourth = Gather(source + 3, stride);
    }

    [MethodImpl(Jit.Inline)]
    public static void StoreRows(Lane64 first, Lane64 second, Lane64 third, Lane64 fourth, double* destination) =>
        (destination[0], destination[1], destination[2], destination[3]) =
            (first.Value, second.Value, third.Value, fourth.Value);
}
