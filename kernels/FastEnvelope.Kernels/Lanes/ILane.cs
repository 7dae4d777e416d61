using System.Diagnostics.CodeAnalysis;

namespace FastEnvelope.Kernels.Lanes;

/// <summary>
/// One or more doubles that are worked on together. Every formula is written once against this interface.
/// A comparison gives a mask, which is fit only for the mask operators, <see cref="Select"/>, <see cref="Keep"/> and
/// <see cref="Any"/>.
/// Zero is the clear mask.
/// </summary>
internal unsafe interface ILane<T>
    where T : unmanaged, ILane<T>
{
    static abstract int Count { get; }

    /// <summary>Each lane's own number, from zero.</summary>
    static abstract T Order { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    static abstract T operator -(T value);

    static abstract T operator <(T left, T right);

    static abstract T operator >(T left, T right);

    static abstract T operator <=(T left, T right);

    static abstract T operator >=(T left, T right);

    static abstract T operator &(T leftMask, T rightMask);

    static abstract T operator |(T leftMask, T rightMask);

    static abstract T operator ~(T mask);

    static abstract bool Any(T mask);

    /// <summary>A bit for each lane of a mask, from the lowest.</summary>
    static abstract int Bits(T mask);

    static abstract T Select(T mask, T whenSet, T otherwise);

    /// <summary>The value where the mask is set, and zero elsewhere.</summary>
    static abstract T Keep(T mask, T value);

    /// <summary>One lane's value in all of them. This alone lets a lane affect another.</summary>
    static abstract T Spread(T value, int lane);

    /// <summary>left · right + addend, fused where the hardware can.</summary>
    static abstract T MulAdd(T left, T right, T addend);

    /// <summary>
    /// A step of Horner's rule. As primitives, this and the next keep polynomials within the JIT's inlining limits.
    /// </summary>
    static abstract T MulAdd(T left, T right, double addend);

    /// <summary>constant + slope · x.</summary>
    static abstract T Linear(T x, double constant, double slope);

    /// <summary>Back ends differ when an operand is NaN, so none may be.</summary>
    static abstract T Min(T left, T right);

    /// <inheritdoc cref="Min"/>
    static abstract T Max(T left, T right);

    static abstract T Abs(T value);

    static abstract T Sqrt(T value);

    static abstract T Floor(T value);

    /// <summary>2 to the power of a whole number from -1022 to 1023.</summary>
    static abstract T PowerOfTwo(T exponent);

    /// <summary>The whole part of the logarithm to base 2 of a positive, normal number.</summary>
    static abstract T Exponent(T value);

    /// <summary>The place within some room that suits this width. What it holds is undefined.</summary>
    static abstract ref TState Align<TState>([UnscopedRef] out Padded<TState> room)
        where TState : unmanaged;

    /// <summary>Reads <see cref="Count"/> values that lie <paramref name="stride"/> doubles apart.</summary>
    static abstract T Gather(double* source, int stride);

    /// <summary>Reads four consecutive doubles from each of <see cref="Count"/> rows.</summary>
    static abstract void LoadRows(double* source, int stride, out T first, out T second, out T third, out T fourth);

    /// <summary>Writes <see cref="Count"/> rows of four doubles, one row from each lane.</summary>
    static abstract void StoreRows(T first, T second, T third, T fourth, double* destination);
}
