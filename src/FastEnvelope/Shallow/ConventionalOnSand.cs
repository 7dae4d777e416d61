using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Shallow;

namespace FastEnvelope;

/// <summary>
/// A footing on drained sand, by the formulae of API RP 2GEO: the effective area, Brinch Hansen's factors, and a separate
/// check on sliding. The results are empirical.
/// </summary>
/// <param name="footing">Its base.</param>
/// <param name="soil">The sand.</param>
public sealed class ConventionalOnSand(FootingBase footing, Sand soil) : Foundation
{
    /// <summary>Its base.</summary>
    public FootingBase Footing { get; } = Require.NotNull(footing, nameof(footing));

    /// <summary>The sand.</summary>
    public Sand Soil { get; } = Require.NotNull(soil, nameof(soil));

    internal override EnvelopeModel Model(Launcher launcher)
    {
        ConventionalSandLaw law = new()
        {
            Base = Footing.Footprint,
            Friction = double.DegreesToRadians(Soil.FrictionAngle),
            UnitWeight = Soil.UnitWeight,
        };
        return ModelOf(ModelOf(Soil.UnitWeight * Footing.Width).AxisCapacities.V / Footing.Area);

        RadialModel<ConventionalSandLaw> ModelOf(double pressure) =>
            new(launcher, law, Footing.SizeUnder(pressure), ResultKind.Empirical, FootingBase.Mechanisms);
    }
}
