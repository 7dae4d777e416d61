using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Soil;

/// <summary>Undrained strength su = Surface + Gradient · z under a strip of unit width.</summary>
internal readonly struct Strength(double surface, double gradient)
{
    public readonly double Surface = surface;
    public readonly double Gradient = gradient;

    /// <summary>The ratio of horizontal to other velocity at which a mechanism is sliding, to within rounding.</summary>
    public readonly double SlidingRatio = 1e17 / surface;

    /// <summary>The soil of each lane, whose gradient is steeper by some amount.</summary>
    [MethodImpl(Jit.Inline)]
    public Strength<T> Steeper<T>(T stiffening)
        where T : unmanaged, ILane<T> => new(Surface, stiffening + Gradient);
}

/// <summary>A strength whose gradient may differ between lanes.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Strength<T>(double surface, T gradient)
{
    public readonly T Gradient = gradient;
    public readonly double Surface = surface;
}
