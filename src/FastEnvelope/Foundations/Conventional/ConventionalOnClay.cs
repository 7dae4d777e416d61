using FastEnvelope.Kernels.Families.Conventional;
using FastEnvelope.Kernels.Launch;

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

    internal override bool IsFormula => true;

    internal override Outline Outline => Footing.OutlineOn(Soil);

    internal override LoadBasis Basis => Footing.Basis;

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
        Sentences sentences = new();
        return new RadialModel<ConventionalClayLaw>(launcher, law, size, ResultKind.Empirical, FootingBase.Mechanisms)
        {
            Warn = result => sentences.Join(WarningOfFit(result, law.StrengthAtBase), WarningOfShear(result, law.StrengthAtBase)),
        };
    }

    private string? WarningOfFit(in Capacity result, double strength) =>
        result.Parameters.Count == 0 ? null
        : Soil.Gradient * result.Parameters[1] > ConventionalClayLaw.GreatestForF * strength
            ? "kB'/su0 is over 25, beyond the fits for F and for shape. The rest of the gradient counts with F = 1."
        : Soil.Gradient * result.Parameters[1] > ConventionalClayLaw.GreatestForShape * strength
            && Footing.Shape != BaseShape.Strip
            ? "kB'/su0 is over 10, beyond the fit for shape, whose value at 10 is used."
        : null;

    /// <summary>
    /// API credits the whole base with shear. Beyond the middle third, part of a base without suction has lifted.
    /// </summary>
    private string? WarningOfShear(in Capacity result, double strength)
    {
        (double v, double h, double m) = result.AtFailure;
        double onBase = Math.Abs(h) - Footing.SideResistance;
        if (!(onBase > 0 && result.Factor > 0))
        {
            return null;
        }

        double contact = v <= 0 ? 0
            : (1 - (2 * Math.Abs(m) / v / Footing.Width))
                * (1 - (2 * Math.Abs(Footing.CrossEccentricity) / (Footing.Length ?? Footing.Width)));
        return NoTension.SlidesUnloaded(result) ? NoTension.NoContact
            : contact < 2.0 / 3 && onBase > 0.25 * contact * Footing.Area * strength
            ? "Shear on the base outside the effective area is counted, as API allows, but at this eccentricity part of it may "
                + "have lifted. Without skirts, check sliding on the effective area alone."
            : null;
    }
}
