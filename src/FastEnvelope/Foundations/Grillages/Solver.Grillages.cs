using FastEnvelope.Kernels.Families.Grillages;

namespace FastEnvelope;

public sealed partial class Solver
{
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
