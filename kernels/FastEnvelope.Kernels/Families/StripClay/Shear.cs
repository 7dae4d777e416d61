using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>A running integral of slip and shear over a mechanism. Its dissipation follows for any linear strength.</summary>
internal struct Shear<T>
    where T : unmanaged, ILane<T>
{
    /// <summary>The dissipation at unit strength.</summary>
    public T Amount;

    /// <summary>The same, weighted by depth.</summary>
    public T Moment;

    [MethodImpl(Jit.Inline)]
    public static Shear<T> operator +(in Shear<T> a, in Shear<T> b) => Of(a.Amount + b.Amount, a.Moment + b.Moment);

    [MethodImpl(Jit.Inline)]
    public static Shear<T> Of(T amount, T moment)
    {
        Shear<T> shear;
        shear.Amount = amount;
        shear.Moment = moment;
        return shear;
    }

    [MethodImpl(Jit.Inline)]
    public readonly Shear<T> Plus(T factor, in Shear<T> other) =>
        Of(T.MulAdd(factor, other.Amount, Amount), T.MulAdd(factor, other.Moment, Moment));

    [MethodImpl(Jit.Inline)]
    public readonly T Dissipation(in Strength<T> su) => T.MulAdd(Amount, su.Surface, Moment * su.Gradient);
}
