using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Shallow;

namespace FastEnvelope;

/// <summary>
/// A footing on undrained clay, by the formulae of API RP 2GEO: the effective area, Davis and Booker's F, and a separate
/// check on sliding. The results are empirical.
/// </summary>
/// <param name="footing">Its base.</param>
/// <param name="soil">The clay, from the surface down.</param>
/// <param name="adhesion">From 0 for a smooth base to 1 for a rough one.</param>
public sealed class ConventionalOnClay(FootingBase footing, Clay soil, double adhesion = 1) : Foundation
{
    /// <summary>Its base.</summary>
    public FootingBase Footing { get; } = Require.NotNull(footing, nameof(footing));

    /// <summary>The clay, from the surface down.</summary>
    public Clay Soil { get; } = Clay.Unlayered(soil, nameof(soil));

    /// <summary>From 0 for a smooth base to 1 for a rough one.</summary>
    public double Adhesion { get; } = Require.Between(adhesion, 0, 1, nameof(adhesion));

    internal override EnvelopeModel Model(Launcher launcher)
    {
        ConventionalClayLaw law = new()
        {
            Base = Footing.Footprint,
            StrengthAtBase = Soil.Su0 + (Soil.Gradient * Footing.Embedment),
            StrengthAbove = Soil.Su0 + (Soil.Gradient * Footing.Embedment / 2),
            Gradient = Soil.Gradient,
            Adhesion = Adhesion,
        };
        Load size = Footing.SizeUnder((6 * law.StrengthAtBase) + (Soil.Gradient * Footing.Width / 3));
        return new RadialModel<ConventionalClayLaw>(launcher, law, size, ResultKind.Empirical, FootingBase.Mechanisms)
        {
            Warn = found => found.Count == 0 ? null
                : Soil.Gradient * found[1] > ConventionalClayLaw.GreatestForF * law.StrengthAtBase
                    ? "kB'/su0 is over 25, beyond the fits for F and for shape. The rest of the gradient counts with F = 1."
                : Soil.Gradient * found[1] > ConventionalClayLaw.GreatestForShape * law.StrengthAtBase
                && Footing.Shape != BaseShape.Strip
                    ? "kB'/su0 is over 10, beyond the fit for shape, whose value at 10 is used."
                : null,
        };
    }
}
