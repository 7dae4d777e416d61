namespace FastEnvelope;

/// <summary>
/// The number type of an <see cref="IMechanism"/>: one double on a GPU, and up to eight side by side on a processor. A
/// comparison gives a mask, which is fit only for the mask operators, <see cref="Choose"/> and <see cref="Any"/>.
/// </summary>
/// <typeparam name="T">The type itself.</typeparam>
public interface IReal<T>
    where T : unmanaged, IReal<T>
{
    /// <summary>The same value in every lane.</summary>
    static abstract implicit operator T(double value);

    /// <summary>The sum.</summary>
    static abstract T operator +(T left, T right);

    /// <summary>The difference.</summary>
    static abstract T operator -(T left, T right);

    /// <summary>The product.</summary>
    static abstract T operator *(T left, T right);

    /// <summary>The quotient.</summary>
    static abstract T operator /(T left, T right);

    /// <summary>A mask of the lanes where the left is less.</summary>
    static abstract T operator <(T left, T right);

    /// <summary>A mask of the lanes where the left is greater.</summary>
    static abstract T operator >(T left, T right);

    /// <summary>The lanes in both masks.</summary>
    static abstract T operator &(T left, T right);

    /// <summary>The lanes in either mask.</summary>
    static abstract T operator |(T left, T right);

    /// <summary>The negative.</summary>
    static abstract T operator -(T value);

    /// <summary>Takes the place of a branch. Both values are computed, and the one not chosen may be NaN.</summary>
    static abstract T Choose(T mask, T whenSet, T otherwise);

    /// <summary>Whether any lane of a mask is set, to end a loop. No lane's result may depend on it.</summary>
    static abstract bool Any(T mask);

    /// <summary>The lesser. Neither may be NaN.</summary>
    static abstract T Min(T left, T right);

    /// <summary>The greater. Neither may be NaN.</summary>
    static abstract T Max(T left, T right);

    /// <summary>The size.</summary>
    static abstract T Abs(T value);

    /// <summary>The square root.</summary>
    static abstract T Sqrt(T value);

    /// <summary>Sine and cosine, of radians. The error is 2 ULP from -π to π, and beyond that 2e-16 of the angle.</summary>
    static abstract void SinCos(T angle, out T sin, out T cos);

    /// <summary>The angle of the point (x, y), from -π to π. The error is 3 ULP.</summary>
    static abstract T Atan2(T y, T x);

    /// <summary>The exponential, from -700 to 700, and NaN beyond. The error is 2 ULP.</summary>
    static abstract T Exp(T value);

    /// <summary>The natural logarithm, from 1e-300 to 1e300, and NaN beyond. The error is 3 ULP.</summary>
    static abstract T Log(T value);
}

/// <summary>
/// A mechanism of your own, for <see cref="CustomFoundation"/>. Write it as a struct that holds only numbers. For a GPU it
/// must be public, and have no <see cref="bool"/> field, array, exception or recursion.
/// </summary>
public interface IMechanism
{
    /// <summary>
    /// The motion for some parameters. All within their ranges must be admissible, and the motion smooth in them.
    /// </summary>
    /// <typeparam name="T">The number type.</typeparam>
    /// <param name="first">The first parameter.</param>
    /// <param name="second">The second, or 0 if there is none.</param>
    /// <param name="w">The rate of work of a unit of V.</param>
    /// <param name="u">That of a unit of H.</param>
    /// <param name="omega">That of a unit of M.</param>
    /// <param name="dissipation">The rate of dissipation, less the work of any fixed loads. It must be above 0.</param>
    void Evaluate<T>(T first, T second, out T w, out T u, out T omega, out T dissipation)
        where T : unmanaged, IReal<T>;
}
