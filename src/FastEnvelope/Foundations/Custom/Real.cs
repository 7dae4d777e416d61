using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope;

/// <summary>Shows a lane type to a user's mechanism, so that the lanes themselves stay free to change.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Real<T>(T lanes) : IReal<Real<T>>
    where T : unmanaged, ILane<T>
{
    public readonly T Lanes = lanes;

    [MethodImpl(Jit.Inline)]
    public static implicit operator Real<T>(double value) => new(value);

    [MethodImpl(Jit.Inline)]
    public static Real<T> operator +(Real<T> left, Real<T> right) => new(left.Lanes + right.Lanes);

    [MethodImpl(Jit.Inline)]
    public static Real<T> operator -(Real<T> left, Real<T> right) => new(left.Lanes - right.Lanes);

    [MethodImpl(Jit.Inline)]
    public static Real<T> operator *(Real<T> left, Real<T> right) => new(left.Lanes * right.Lanes);

    [MethodImpl(Jit.Inline)]
    public static Real<T> operator /(Real<T> left, Real<T> right) => new(left.Lanes / right.Lanes);

    [MethodImpl(Jit.Inline)]
    public static Real<T> operator <(Real<T> left, Real<T> right) => new(left.Lanes < right.Lanes);

    [MethodImpl(Jit.Inline)]
    public static Real<T> operator >(Real<T> left, Real<T> right) => new(left.Lanes > right.Lanes);

    [MethodImpl(Jit.Inline)]
    public static Real<T> operator &(Real<T> left, Real<T> right) => new(left.Lanes & right.Lanes);

    [MethodImpl(Jit.Inline)]
    public static Real<T> operator |(Real<T> left, Real<T> right) => new(left.Lanes | right.Lanes);

    [MethodImpl(Jit.Inline)]
    public static Real<T> operator -(Real<T> value) => new(-value.Lanes);

    [MethodImpl(Jit.Inline)]
    public static Real<T> Choose(Real<T> mask, Real<T> whenSet, Real<T> otherwise) =>
        new(T.Select(mask.Lanes, whenSet.Lanes, otherwise.Lanes));

    [MethodImpl(Jit.Inline)]
    public static bool Any(Real<T> mask) => T.Any(mask.Lanes);

    [MethodImpl(Jit.Inline)]
    public static Real<T> Min(Real<T> left, Real<T> right) => new(T.Min(left.Lanes, right.Lanes));

    [MethodImpl(Jit.Inline)]
    public static Real<T> Max(Real<T> left, Real<T> right) => new(T.Max(left.Lanes, right.Lanes));

    [MethodImpl(Jit.Inline)]
    public static Real<T> Abs(Real<T> value) => new(T.Abs(value.Lanes));

    [MethodImpl(Jit.Inline)]
    public static Real<T> Sqrt(Real<T> value) => new(T.Sqrt(value.Lanes));

    [MethodImpl(Jit.Stage)]
    public static void SinCos(Real<T> angle, out Real<T> sin, out Real<T> cos)
    {
        T reduced = T.MulAdd(T.Floor(T.Linear(angle.Lanes, 0.5, 1 / Math.Tau)), -Math.Tau, angle.Lanes);
        LaneMath.SinCos(T.Abs(reduced), out T odd, out T even);
        sin = new(LaneMath.Signed(odd, reduced));
        cos = new(even);
    }

    [MethodImpl(Jit.Stage)]
    public static Real<T> Atan2(Real<T> y, Real<T> x) =>
        new(LaneMath.Signed(Arctangent<T>.Of(T.Abs(y.Lanes), x.Lanes).Angle, y.Lanes));

    [MethodImpl(Jit.Stage)]
    public static Real<T> Exp(Real<T> value) => new(T.Select(T.Abs(value.Lanes) <= 700, LaneMath.Exp(value.Lanes), double.NaN));

    [MethodImpl(Jit.Stage)]
    public static Real<T> Log(Real<T> value) =>
        new(T.Select((value.Lanes >= 1e-300) & (value.Lanes <= 1e300), LaneMath.Log(value.Lanes), double.NaN));
}
