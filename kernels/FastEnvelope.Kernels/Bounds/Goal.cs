namespace FastEnvelope.Kernels.Bounds;

/// <summary>What is wanted of some rays' bounds.</summary>
/// <param name="Gap">The share of the lower bound by which the upper may exceed it.</param>
/// <param name="EveryRay">Whether that is asked of each ray, or only of the least factor among them.</param>
/// <param name="MostWork">The points or cones, times steps, after which no further search is begun.</param>
internal sealed record Goal(double Gap, bool EveryRay, double MostWork)
{
    /// <summary>Bounds this close need be no closer, however small they are.</summary>
    public const double Negligible = 1e-3;

    /// <summary>Whether a ray is also left as soon as both of its bounds lie on one side of 1.</summary>
    public bool Decides { get; init; }

    /// <summary>Whether to stop at the mechanism that this gap would call for, and seek no stress field.</summary>
    public bool UpperOnly { get; init; }

    /// <summary>
    /// The lower bound that would do, beside an upper bound. With no load to scale, the held load must be proved.
    /// </summary>
    public double Needed(double upper) =>
        double.IsInfinity(upper) ? 1
        : Decides ? (upper < 1 ? 0 : Math.Min(1, upper / (1 + Gap)))
        : Math.Min(upper / (1 + Gap), upper - (EveryRay ? Negligible : 0));
}
