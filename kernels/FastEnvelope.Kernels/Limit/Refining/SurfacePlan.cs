using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Refining;

/// <summary>
/// How finely the many rays of a slice or of a whole envelope are solved. A field with friction costs some tens of times as much
/// as one in clay, and gains more from a finer grid than from a neighbour, so there the rays are fewer and the grids are limited
/// by their points. No bound depends on the constants for its truth.
/// </summary>
/// <param name="UpperFineness">That of the mechanisms' grid.</param>
/// <param name="LowerFineness">That of the stress fields' grid.</param>
/// <param name="WarmUpperSteps">The share of the usual steps for a mechanism that starts from another.</param>
/// <param name="WarmLowerSteps">The same for a stress field.</param>
/// <param name="MostPoints">A grid with more points than this is made coarser.</param>
internal sealed record SurfacePlan(
    double UpperFineness, double LowerFineness, double WarmUpperSteps, double WarmLowerSteps,
    double MostPoints = double.PositiveInfinity)
{
    private const double PointsInFrictionalSlice = 1.6e5, PointsInFrictionalWhole = 1.2e5;

    /// <param name="footing">The footing.</param>
    /// <param name="closeness">The usual gap over the one that is asked for.</param>
    public static SurfacePlan OfSlice(Footing footing, double closeness) => footing.Seabed.HasFriction
        ? WithFriction(closeness, PointsInFrictionalSlice)
        : new(
            UpperFineness: Math.Max(0.9 * Math.Pow(Math.Min(closeness, 4), 0.7), 0.6),
            LowerFineness: Math.Max(0.62 * Math.Pow(closeness, 0.8), 0.4),
            WarmUpperSteps: 0.75,
            WarmLowerSteps: 1);

    /// <inheritdoc cref="OfSlice"/>
    public static SurfacePlan OfWhole(Footing footing, double closeness) => footing.Seabed.HasFriction
        ? WithFriction(closeness, PointsInFrictionalWhole)
        : new(
            UpperFineness: Math.Max(0.85 * Math.Pow(closeness, 0.7), 0.4),
            LowerFineness: Math.Max(0.7 * Math.Pow(closeness, 0.7), 0.4),
            WarmUpperSteps: 0.75,
            WarmLowerSteps: 0.6);

    // A bound's error falls about as the square of its fineness, and its points rise about as the cube.
    private static SurfacePlan WithFriction(double closeness, double usualPoints) => new(
        UpperFineness: Math.Max(Math.Sqrt(closeness), 0.4),
        LowerFineness: Math.Max(1.1 * Math.Sqrt(closeness), 0.4),
        WarmUpperSteps: 0.6,
        WarmLowerSteps: 0.6,
        MostPoints: usualPoints * Math.Max(Math.Pow(closeness, 1.5), 0.2));
}
