using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Algebra;

/// <summary>A <see cref="Point"/> in each lane.</summary>
internal struct LanePoint<T>
    where T : unmanaged, ILane<T>
{
    public T X;
    public T Z;

    [MethodImpl(Jit.Inline)]
    public LanePoint(T x, T z)
    {
        X = x;
        Z = z;
    }

    /// <summary>Turned through a right angle, so that a.Normal · b is a × b.</summary>
    public readonly LanePoint<T> Normal
    {
        [MethodImpl(Jit.Inline)]
        get => new(-Z, X);
    }

    [MethodImpl(Jit.Inline)]
    public static LanePoint<T> operator -(in LanePoint<T> a, in LanePoint<T> b) => new(a.X - b.X, a.Z - b.Z);

    [MethodImpl(Jit.Inline)]
    public static LanePoint<T> operator *(in LanePoint<T> a, T factor) => new(a.X * factor, a.Z * factor);

    /// <summary>This plus a multiple of another.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly LanePoint<T> Plus(T factor, in LanePoint<T> other) =>
        new(T.MulAdd(factor, other.X, X), T.MulAdd(factor, other.Z, Z));

    [MethodImpl(Jit.Inline)]
    public readonly T Dot(in LanePoint<T> other) => T.MulAdd(X, other.X, Z * other.Z);

    [MethodImpl(Jit.Inline)]
    public readonly T Cross(in LanePoint<T> other) => (X * other.Z) - (Z * other.X);
}
