using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Algebra;

/// <summary>A load in each lane, or the velocity (w, u, ω) that is conjugate to one.</summary>
[method: MethodImpl(Jit.Inline)]
internal struct VhmLanes<T>(T v, T h, T m)
    where T : unmanaged, ILane<T>
{
    public T V = v;
    public T H = h;
    public T M = m;

    public readonly T Largest
    {
        [MethodImpl(Jit.Inline)]
        get => T.Max(T.Abs(V), T.Max(T.Abs(H), T.Abs(M)));
    }

    [MethodImpl(Jit.Inline)]
    public static VhmLanes<T> operator +(in VhmLanes<T> a, in VhmLanes<T> b) => new(a.V + b.V, a.H + b.H, a.M + b.M);

    [MethodImpl(Jit.Inline)]
    public static VhmLanes<T> operator -(in VhmLanes<T> a, in VhmLanes<T> b) => new(a.V - b.V, a.H - b.H, a.M - b.M);

    [MethodImpl(Jit.Inline)]
    public static VhmLanes<T> operator *(in VhmLanes<T> a, in VhmLanes<T> b) => new(a.V * b.V, a.H * b.H, a.M * b.M);

    [MethodImpl(Jit.Inline)]
    public static VhmLanes<T> operator *(in VhmLanes<T> a, T factor) => new(a.V * factor, a.H * factor, a.M * factor);

    [MethodImpl(Jit.Inline)]
    public static VhmLanes<T> operator /(in VhmLanes<T> a, T divisor) => new(a.V / divisor, a.H / divisor, a.M / divisor);

    [MethodImpl(Jit.Inline)]
    public static VhmLanes<T> Select(T mask, in VhmLanes<T> whenSet, in VhmLanes<T> otherwise) => new(
        T.Select(mask, whenSet.V, otherwise.V), T.Select(mask, whenSet.H, otherwise.H), T.Select(mask, whenSet.M, otherwise.M));

    [MethodImpl(Jit.Inline)]
    public readonly T Dot(in VhmLanes<T> other) => T.MulAdd(V, other.V, T.MulAdd(H, other.H, M * other.M));

    /// <summary>This plus a multiple of another.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly VhmLanes<T> Plus(T factor, in VhmLanes<T> other) =>
        new(T.MulAdd(factor, other.V, V), T.MulAdd(factor, other.H, H), T.MulAdd(factor, other.M, M));
}
