using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.StripClay;

/// <summary>Undrained strength su = Surface + Gradient · z under a strip of unit width.</summary>
internal readonly struct Strength(double surface, double gradient)
{
    public readonly double Surface = surface;
    public readonly double Gradient = gradient;

    /// <summary>The ratio of horizontal to other velocity at which a mechanism is sliding, to within rounding.</summary>
    public readonly double SlidingRatio = 1e17 / surface;

    /// <summary>The integral of su over a line or an area, given its size and the integral of depth over it.</summary>
    [MethodImpl(Jit.Inline)]
    public T Integral<T>(T size, T depthIntegral)
        where T : unmanaged, ILane<T> => T.MulAdd(size, Surface, depthIntegral * Gradient);
}
