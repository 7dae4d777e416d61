using FastEnvelope.Kernels.Families.Conventional;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>
/// A footing on drained sand, by the formulae of API RP 2GEO: the effective area, Brinch Hansen's factors, and a separate
/// check on sliding. The results are empirical.
/// </summary>
/// <param name="footing">Its base.</param>
/// <param name="soil">The sand.</param>
public sealed class ConventionalOnSand(FootingBase footing, Sand soil) : Foundation
{
    // How far below φ the angle of a steel or concrete base is often taken, in degrees.
    private const double UsualLoss = 5;

    private const string AssumesRoughBase =
        "The base is taken to slide at φ, as API has it for skirts or a rough base, and would be sliding at φ − 5°. "
        + "Give interfaceAngle.";

    /// <summary>Its base.</summary>
    public FootingBase Footing { get; } = Require.NotNull(footing, nameof(footing));

    /// <summary>The sand.</summary>
    public Sand Soil { get; } = Require.NotNull(soil, nameof(soil));

    /// <summary>The friction angle between the base and the sand, in degrees, or null to take the sand's own.</summary>
    /// <exception cref="InvalidInputException">It is negative, or above the sand's.</exception>
    public double? InterfaceAngle
    {
        get;
        init => field = value is double given ? Require.Between(given, 0, Soil.FrictionAngle, "interfaceAngle") : null;
    }

    internal override bool IsDrained => true;

    internal override Outline Outline => Footing.OutlineOn(null);

    internal override LoadBasis Basis => Footing.Basis;

    internal override EnvelopeModel Model(Launcher launcher)
    {
        ConventionalSandLaw law = new()
        {
            Base = Footing.Footprint,
            Friction = double.DegreesToRadians(Soil.FrictionAngle),
            BaseFriction = double.TanPi((InterfaceAngle ?? Soil.FrictionAngle) / 180),
            UnitWeight = Soil.UnitWeight,
        };
        double usualFriction = double.TanPi(Math.Max(Soil.FrictionAngle - UsualLoss, 0) / 180);
        return ModelOf(ModelOf(Soil.UnitWeight * Footing.Width).AxisCapacities.V / Footing.Area);

        RadialModel<ConventionalSandLaw> ModelOf(double pressure) =>
            new(launcher, law, Footing.SizeUnder(pressure), ResultKind.Empirical, FootingBase.Mechanisms)
            {
                Warn = InterfaceAngle is not null ? null : result =>
                    result.Factor > 0
                        && Math.Abs(result.AtFailure.H) - Footing.SideResistance > result.AtFailure.V * usualFriction
                        ? AssumesRoughBase
                        : null,
            };
    }
}
