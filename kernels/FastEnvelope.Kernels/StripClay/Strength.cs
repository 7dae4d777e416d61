namespace FastEnvelope.Kernels.StripClay;

/// <summary>Undrained strength su = Surface + Gradient · z under a strip of unit width.</summary>
internal readonly struct Strength(double surface, double gradient)
{
    public readonly double Surface = surface;
    public readonly double Gradient = gradient;

    /// <summary>The ratio of horizontal to other velocity at which a mechanism is sliding, to within rounding.</summary>
    public readonly double SlidingRatio = 1e17 / surface;
}
