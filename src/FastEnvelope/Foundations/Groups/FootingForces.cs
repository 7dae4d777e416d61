namespace FastEnvelope;

/// <summary>What one footing of a group does as the group fails. Both are at its own place, along the group's axes.</summary>
/// <param name="Load">Its load in the stress field of the lower bound. The footings' loads add up to the group's at that
/// bound.</param>
/// <param name="Velocity">Its motion in the mechanism of the upper bound, on the scale of the structure's.</param>
public readonly record struct FootingForces(SpatialLoad Load, SpatialVelocity Velocity)
{
    // A footing slides if it moves sideways this many times as fast as up or down, and is idle below this share of the fastest.
    private const double SlidingRatio = 3, Idle = 0.03;

    /// <summary>In a word, what each of some footings does in their mechanism.</summary>
    internal static string[] Roles(IReadOnlyList<FootingForces> all, FootingGroup group)
    {
        (double Down, double Along, double Rocking)[] speeds = [.. all.Zip(group.Footings, (own, placed) =>
        {
            (SpatialVelocity motion, double radius) = (own.Velocity, placed.Footing.Body.Breadth / 2);
            return (motion.W, double.Hypot(motion.Ux, motion.Uy) + (Math.Abs(motion.OmegaZ) * radius),
                double.Hypot(motion.OmegaX, motion.OmegaY) * radius);
        })];
        double fastest = speeds.Max(speed => Math.Max(Math.Abs(speed.Down), Math.Max(speed.Along, speed.Rocking)));
        return [.. speeds.Zip(all, (speed, own) =>
            Math.Max(Math.Abs(speed.Down), Math.Max(speed.Along, speed.Rocking)) <= Idle * fastest ? "stays"
            : speed.Along > SlidingRatio * Math.Max(Math.Abs(speed.Down), speed.Rocking) ? "slides"
            : speed.Rocking > Math.Abs(speed.Down) ? "rocks"
            : speed.Down > 0 || (group.IsDrained && own.Load.V > 0.1 * all.Max(other => other.Load.V)) ? "pushes"
            : own.Load.V < -0.01 * all.Max(other => Math.Abs(other.Load.V)) ? "pulls"
            : "lifts")];
    }
}
