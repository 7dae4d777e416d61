using FastEnvelope.Kernels.Families.AxialPiles;

namespace FastEnvelope;

/// <summary>
/// McClelland's rule for shaft friction, from the first edition of API RP2A. Murff (2012), §4.2.2. The friction is su, up to a
/// fixed limit above some depth, and up to a third of the effective stress below it. Both numbers are in your own units.
/// </summary>
/// <param name="depth">Where the limit changes: 100 ft, or 30.48 m.</param>
/// <param name="friction">The limit above that depth: 1,000 psf, or 47.88 kPa.</param>
public sealed class Api1969Shaft(double depth, double friction)
{
    /// <summary>Where the limit changes.</summary>
    public double Depth { get; } = Require.Positive(depth, nameof(depth));

    /// <summary>The limit above that depth.</summary>
    public double Friction { get; } = Require.Positive(friction, nameof(friction));

    /// <summary>A layer's parts above and below the change, each with its limit in place of the stress.</summary>
    internal IEnumerable<ShaftLayer> Limit(ShaftLayer layer)
    {
        double upper = Math.Clamp(Depth - layer.Top, 0, layer.Thickness);
        ShaftLayer lower = layer.Between(upper, layer.Thickness);
        ShaftLayer[] parts =
        [
            layer with { Thickness = upper, Stress = Friction, StressGradient = 0 },
            lower with { Stress = lower.Stress / 3, StressGradient = lower.StressGradient / 3 },
        ];
        return parts.Where(part => part.Thickness > 0);
    }
}
