namespace FastEnvelope;

public sealed partial class Solver
{
    /// <summary>Fedorovsky's bearing factors and limit eccentricities for a strip.</summary>
    /// <param name="frictionAngle">φ, from 0 to 50 degrees.</param>
    /// <param name="inclination">The load's angle to the vertical, δ, from 0 to 89 degrees.</param>
    /// <param name="eccentricity">e/B, positive towards the side that the load leans to.</param>
    /// <param name="rule">How eccentricity is allowed for.</param>
    /// <param name="oneSided">
    /// Keeps the line to the side that the load leans to, as the paper does. The other may be weaker.
    /// </param>
    /// <param name="cohesionRatio">c/γB, for <see cref="FastEnvelope.BearingFactors.HeavyLimits"/> alone.</param>
    /// <exception cref="InvalidInputException">A number is out of range.</exception>
    public BearingFactors BearingFactors(
        double frictionAngle,
        double inclination = 0,
        double eccentricity = 0,
        EccentricityRule rule = EccentricityRule.Fedorovsky,
        bool oneSided = false,
        double cohesionRatio = 0) =>
        rule == EccentricityRule.Bounds
            ? throw new InvalidInputException(
                nameof(rule), $"must be Fedorovsky or Gersevanov. Bounds come from a DrainedStrip's envelope.")
            : FastEnvelope.BearingFactors.Find(Launcher, frictionAngle, inclination, eccentricity, rule, oneSided, cohesionRatio);

    /// <summary>The loads on Fedorovsky's rupture lines, each given by its two angles, as in his Figures 2 and 3.</summary>
    /// <param name="frictionAngle">φ, from 0 to 50 degrees.</param>
    /// <param name="lines">β1 and β2, each from 1 to 90 + φ degrees.</param>
    /// <exception cref="InvalidInputException">An angle is out of range.</exception>
    public IReadOnlyList<RuptureLoads> RuptureLines(double frictionAngle, ReadOnlySpan<(double Beta1, double Beta2)> lines) =>
        RuptureLoads.Find(Launcher, frictionAngle, lines);
}
