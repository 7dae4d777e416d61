using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope;

/// <summary>Two factors on a load of six components, between which the foundation is proved to fail.</summary>
public readonly record struct SpatialCapacity
{
    /// <summary>The upper bound: no greater multiple of the scaled load is carried. It is never NaN.</summary>
    public double Factor { get; internal init; }

    /// <summary>The lower bound: this multiple is carried, and so is any smaller one. Design with it.</summary>
    /// <remarks>Under a solid block, which the soil pushes up, smaller multiples are proved only down to 1.</remarks>
    public double LowerBound { get; internal init; }

    /// <summary>How far the upper bound is above the lower, as a share of the lower.</summary>
    public double Gap => Capacity.GapBetween(LowerBound, Factor);

    /// <summary>One over <see cref="Factor"/>, so the true utilisation is no lower.</summary>
    public double Utilisation => 1 / Factor;

    /// <summary>The held load plus <see cref="Factor"/> times the scaled one.</summary>
    public SpatialLoad AtFailure { get; internal init; }

    /// <summary>The footing's motion in the mechanism of the upper bound, as a unit vector, or zero if nothing fails.</summary>
    public SpatialVelocity Velocity { get; internal init; }

    /// <summary>The kind of that mechanism, or null if nothing fails.</summary>
    public Mechanism? Mechanism { get; internal init; }

    /// <summary>Whether this is an ordinary result.</summary>
    public CapacityStatus Status { get; internal init; }

    /// <summary>What kind of number <see cref="Factor"/> is.</summary>
    public ResultKind Kind { get; internal init; }

    /// <summary>Why these numbers need care, such as a gap that could not be met, or null.</summary>
    public string? Warning { get; internal init; }
}

/// <summary>
/// A rigid motion. Each part is the one on which the component of a <see cref="SpatialLoad"/> in its place works.
/// </summary>
/// <param name="W">The settlement.</param>
/// <param name="Ux">The sliding along x.</param>
/// <param name="Uy">The sliding along y.</param>
/// <param name="OmegaX">The rotation about x.</param>
/// <param name="OmegaY">The rotation about y.</param>
/// <param name="OmegaZ">The twist.</param>
public readonly record struct SpatialVelocity(double W, double Ux, double Uy, double OmegaX, double OmegaY, double OmegaZ)
{
    internal static SpatialVelocity Of(SixVector motion) => new(motion.V, motion.Hx, motion.Hy, motion.Mx, motion.My, motion.T);

    internal SixVector ToVector() => new(W, Ux, Uy, OmegaX, OmegaY, OmegaZ);
}
