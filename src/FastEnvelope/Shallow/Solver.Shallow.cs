using FastEnvelope.Kernels.Shallow;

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
        FastEnvelope.BearingFactors.Find(Launcher, frictionAngle, inclination, eccentricity, rule, oneSided, cohesionRatio);

    /// <summary>The loads on Fedorovsky's rupture lines, each given by its two angles, as in his Figures 2 and 3.</summary>
    /// <param name="frictionAngle">φ, from 0 to 50 degrees.</param>
    /// <param name="lines">β1 and β2, each from 1 to 90 + φ degrees.</param>
    /// <exception cref="InvalidInputException">An angle is out of range.</exception>
    public IReadOnlyList<RuptureLoads> RuptureLines(double frictionAngle, ReadOnlySpan<(double Beta1, double Beta2)> lines) =>
        RuptureLoads.Find(Launcher, frictionAngle, lines);

    /// <summary>The capacities of many grillages, as one job. It allocates nothing.</summary>
    /// <exception cref="InvalidInputException">The lengths differ.</exception>
    public void GrillageCapacities(
        ReadOnlySpan<GrillageDesign> designs,
        Span<GrillageCapacity> results,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default) =>
        Grillage.Run<GrillageCapacities, GrillageCapacity>(Launcher, designs, [], results, new(progress, cancellation));

    /// <summary>
    /// The vertical effective stress between the tips of each design's grilles while it cores, by Bransby and others' equation
    /// 12. It is an estimate, and +∞ for gaps so narrow that they plug at once.
    /// </summary>
    /// <exception cref="InvalidInputException">The lengths differ.</exception>
    public void GrillageStresses(
        ReadOnlySpan<GrillageDesign> designs,
        Span<double> results,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default) =>
        Grillage.Run<GrillageStresses, double>(Launcher, designs, [], results, new(progress, cancellation));

    /// <summary>The penetrations of many grillages, each with a load of its own, as one job. It allocates nothing.</summary>
    /// <exception cref="InvalidInputException">The lengths differ, or a load is negative.</exception>
    public void GrillagePenetrations(
        ReadOnlySpan<GrillageDesign> designs,
        ReadOnlySpan<double> loads,
        Span<GrillagePenetration> results,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        Require.Length(loads.Length, designs.Length, nameof(loads));
        foreach (double load in loads)
        {
            Require.ZeroOrPositive(load, nameof(loads));
        }

        Grillage.Run<GrillagePenetrations, GrillagePenetration>(Launcher, designs, loads, results, new(progress, cancellation));
    }
}
