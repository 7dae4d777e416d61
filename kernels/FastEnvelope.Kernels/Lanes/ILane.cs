using System.Diagnostics.CodeAnalysis;

namespace FastEnvelope.Kernels.Lanes;

/// <summary>One or more doubles that are worked on together. Every formula is written once against this interface.</summary>
internal unsafe interface ILane<T> : IArithmetic<T>
    where T : unmanaged, ILane<T>
{
    /// <summary>Each lane's own number, from zero.</summary>
    static abstract T Order { get; }

    /// <summary>C# does not look for a conversion in a base interface.</summary>
    static abstract implicit operator T(double value);

    static abstract T operator <=(T left, T right);

    static abstract T operator >=(T left, T right);

    static abstract T operator |(T leftMask, T rightMask);

    static abstract T operator ~(T mask);

    /// <summary>A bit for each lane of a mask, from the lowest.</summary>
    static abstract int Bits(T mask);

    /// <summary>One lane's value in all of them. This alone lets a lane affect another.</summary>
    static abstract T Spread(T value, int lane);

    /// <summary>constant + slope · x.</summary>
    static abstract T Linear(T x, double constant, double slope);

    static abstract T Floor(T value);

    /// <summary>2 to the power of a whole number from -1022 to 1023.</summary>
    static abstract T PowerOfTwo(T exponent);

    /// <summary>The whole part of the logarithm to base 2 of a positive, normal number.</summary>
    static abstract T Exponent(T value);

    /// <summary>The place within some room that suits this width. What it holds is undefined.</summary>
    static abstract ref TState Align<TState>([UnscopedRef] out Padded<TState> room)
        where TState : unmanaged;

    /// <summary>Reads <see cref="IArithmetic{T}.Count"/> values that lie <paramref name="stride"/> doubles apart.</summary>
    static abstract T Gather(double* source, int stride);

    /// <summary>Reads four consecutive doubles from each of <see cref="IArithmetic{T}.Count"/> rows.</summary>
    static abstract void LoadRows(double* source, int stride, out T first, out T second, out T third, out T fourth);

    /// <summary>Writes <see cref="IArithmetic{T}.Count"/> rows of four doubles, one row from each lane.</summary>
    static abstract void StoreRows(T first, T second, T third, T fourth, double* destination);
}
