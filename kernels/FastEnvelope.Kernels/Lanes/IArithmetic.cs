namespace FastEnvelope.Kernels.Lanes;

/// <summary>
/// What lanes of single and of double precision share, so that one formula serves both a search and its certifier.
/// A comparison gives a mask, which is fit only for the mask operators, <see cref="Select"/>, <see cref="Keep"/> and
/// <see cref="Any"/>. Zero is the clear mask.
/// </summary>
internal interface IArithmetic<T>
    where T : unmanaged, IArithmetic<T>
{
    static abstract int Count { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    static abstract T operator -(T value);

    static abstract T operator <(T left, T right);

    static abstract T operator >(T left, T right);

    static abstract T operator &(T leftMask, T rightMask);

    static abstract bool Any(T mask);

    static abstract T Select(T mask, T whenSet, T otherwise);

    /// <summary>The value where the mask is set, and zero elsewhere.</summary>
    static abstract T Keep(T mask, T value);

    /// <summary>left · right + addend, fused where the hardware can.</summary>
    static abstract T MulAdd(T left, T right, T addend);

    /// <summary>
    /// A step of Horner's rule. As a primitive, it keeps polynomials within the JIT's inlining limits.
    /// </summary>
    static abstract T MulAdd(T left, T right, double addend);

    /// <summary>Back ends differ when an operand is NaN, so none may be.</summary>
    static abstract T Min(T left, T right);

    /// <inheritdoc cref="Min"/>
    static abstract T Max(T left, T right);

    static abstract T Abs(T value);

    static abstract T Sqrt(T value);
}

/// <summary>One or more numbers in single precision.</summary>
internal interface ISingles<T> : IArithmetic<T>
    where T : unmanaged, ISingles<T>
{
    /// <summary>C# does not look for a conversion in a base interface.</summary>
    static abstract implicit operator T(double value);

    /// <summary>One number in every lane.</summary>
    static abstract T Of(float value);
}
