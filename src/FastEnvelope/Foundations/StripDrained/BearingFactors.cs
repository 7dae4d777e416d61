using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>
/// Fedorovsky's estimates of the terms of V = B·(c·Nc + q·Nq + γ·B·Nγ/2), each found with the other two absent. Nγ is about
/// twice the true value. Eccentricities are over the width, and positive towards the side that the load leans to.
/// </summary>
/// <param name="Nc">The factor on cohesion.</param>
/// <param name="Nq">The factor on surcharge.</param>
/// <param name="Ngamma">The factor on weight.</param>
/// <param name="CohesiveLimits">The eccentricities between which the whole base stays in contact, in weightless soil.</param>
/// <param name="HeavyLimits">The same in soil with weight, or null where such soil slides.</param>
public readonly record struct BearingFactors(
    double Nc, double Nq, double Ngamma, (double Least, double Greatest) CohesiveLimits,
    (double Least, double Greatest)? HeavyLimits)
{
    internal static BearingFactors Find(
        Launcher launcher, double friction, double inclination, double eccentricity, EccentricityRule rule, bool oneSided,
        double cohesionRatio)
    {
        Require.FrictionAngle(friction, "frictionAngle");
        Require.ZeroOrPositive(cohesionRatio, nameof(cohesionRatio));
        double slope = double.TanPi(Require.Between(inclination, 0, 89, nameof(inclination)) / 180);
        Load load = new(1, slope, Require.Between(eccentricity, -0.5, 0.5, nameof(eccentricity)));
        double Factor(DrainedSoil soil, double surcharge) => new DrainedStrip(1, soil, surcharge, rule)
            .Model(launcher, sides: soil.UnitWeight > 0 && !oneSided ? 2 : 1).Capacity(load, default).Factor;
        return new(
            Factor(new(1, friction), 0),
            friction > 0 ? Factor(new(0, friction), 1) : slope > 0 ? 0 : 1 - (2 * Math.Abs(eccentricity)),
            friction > 0 ? Factor(new(0, friction, 2), 0) : 0,
            Limits(1, 0) ?? (0, 0),
            friction > inclination || cohesionRatio > 0 ? Limits(cohesionRatio, 1) : null);

        (double, double)? Limits(double cohesion, double weight) =>
            (Limit(-1, cohesion, weight), Limit(1, cohesion, weight)) is (double least, double greatest)
                ? (least, greatest)
                : null;

        // Far beyond a limit, the resultant stands at that limit within the narrowed contact, on which c/γb then depends.
        double? Limit(double sign, double cohesion, double weight)
        {
            const double Gap = 0.01;
            double? contact = 3 * Gap;
            for (int step = cohesion * weight > 0 ? 8 : 1; step > 0 && contact is double width; step--)
            {
                EnvelopeModel side = new DrainedStrip(1, new(cohesion * width, friction, weight)).Model(launcher, sides: 1);
                contact = side.Capacity(new(1, slope, sign * (0.5 - Gap)), default).Parameters is { Count: 3 } line
                    ? line[2]
                    : null;
            }

            return sign * (0.5 - (Gap / contact));
        }
    }
}
