namespace FastEnvelope;

/// <summary>
/// How a foundation gives way, whichever part of the load was scaled to find it. The order is that of a check's columns.
/// </summary>
internal enum FailureKind
{
    Bearing,
    Sliding,
    Overturning,
    Uplift,
}

/// <summary>Names a mechanism by the loads that do its work.</summary>
internal static class FailureKinds
{
    // A footing that slides hardly settles. Once V and M do this share of the work of H, the soil beneath it is failing.
    private const double BearingShare = 0.5;

    public static FailureKind? Of(in Capacity result, Foundation foundation)
    {
        (Load load, Velocity motion) = (result.AtFailure, result.Velocity);
        return Of(foundation, result.Mechanism, new(load.V * motion.W, load.H * motion.U, load.M * motion.Omega), motion.W);
    }

    public static FailureKind? Of(in SpatialCapacity result, Foundation foundation)
    {
        (SpatialLoad load, SpatialVelocity motion) = (result.AtFailure, result.Velocity);
        Load work = new(
            load.V * motion.W,
            (load.Hx * motion.Ux) + (load.Hy * motion.Uy) + (load.T * motion.OmegaZ),
            (load.Mx * motion.OmegaX) + (load.My * motion.OmegaY));
        return Of(foundation, result.Mechanism, work, motion.W);
    }

    /// <summary>It is null if nothing fails, and for a pile or a caisson, whose mechanisms these words do not describe.</summary>
    private static FailureKind? Of(Foundation foundation, Mechanism? mechanism, Load work, double settlement)
    {
        if (mechanism is null || foundation.Outline is { Shape: null })
        {
            return null;
        }

        (double ofV, double ofM) = (Math.Max(work.V, 0), Math.Max(work.M, 0));
        return mechanism.Name switch
        {
            "bearing" => FailureKind.Bearing,
            "sliding" or "base-sliding" => FailureKind.Sliding,
            "overturning" => FailureKind.Overturning,
            "uplift" => FailureKind.Uplift,

            // Sand dilates, so a footing on it can rise even as the soil beneath it fails.
            _ when foundation is { IsDrained: true, IsStructure: false } => FailureKind.Bearing,
            _ when ofV + ofM < BearingShare * work.H => FailureKind.Sliding,
            _ when ofV > 0 && settlement > 0 => FailureKind.Bearing,
            _ when ofM > ofV => FailureKind.Overturning,
            _ => ofV > 0 ? FailureKind.Uplift : null,
        };
    }
}
