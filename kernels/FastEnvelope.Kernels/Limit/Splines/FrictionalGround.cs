using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// What to expect of a footing on ground with friction, before anything is solved. No bound depends on this for its truth.
/// </summary>
internal static class FrictionalGround
{
    // The gaps that are sought on sand, on sand with clay, and under a rectangle on the surface of sand with no strength there.
    private const double SandGap = 0.2, MixedGap = 0.25, BareRectangleGap = 0.35;

    // A circle on soil whose weight does not matter is the easiest case.
    private const double WeightlessCircleGap = 0.1;

    // In three dimensions the capacity grows as this power of a strip's Nc, and the mechanism as this power of a strip's reach.
    private const double BearingOrder = 1.4, ReachOrder = 0.5;

    public static double GapWithFriction(this FootingShape shape)
    {
        (Footing footing, Seabed seabed) = (shape.Footing, shape.Footing.Seabed);
        return (seabed.IsAllDrained, shape.IsRound, footing.Embedment, seabed.Strength.Below(0)) switch
        {
            (false, _, _, _) => MixedGap,
            (_, false, 0, 0) => BareRectangleGap,
            (_, true, 0, > 0) when seabed.Strength.Strata is [{ Gradient: 0 }] => WeightlessCircleGap,
            _ => SandGap,
        };
    }

    /// <summary>The mean sin φ over half a width below the footing's tip, where most of a mechanism lies.</summary>
    public static double TypicalSinFriction(this Footing footing)
    {
        (double top, double bottom) = (footing.Embedment, Math.Min(footing.Embedment + 0.5, footing.Strength.Bottom));
        return footing.Seabed.Drained.Sum(layer =>
            layer.SinFriction * Math.Max(Math.Min(layer.Bottom, bottom) - Math.Max(layer.Top, top), 0)) / (bottom - top);
    }

    /// <summary>From 0 for sand at 30° or less, and for ground with any clay, to 1 for sand at 45°.</summary>
    public static double Denseness(this Footing footing) => !footing.Seabed.IsAllDrained ? 0
        : Math.Clamp(((180 * double.AsinPi(footing.TypicalSinFriction())) - 30) / 15, 0, 1);

    /// <summary>
    /// From 1 for drained ground at 20° or more, and for ground with any clay, down to nearly 0 for soil with almost no friction.
    /// Swelling dissipates c·cot φ, so a mechanism in such soil must keep its volume that much more closely.
    /// </summary>
    public static double ShareOfUsualFriction(this Footing footing) =>
        footing.Seabed.IsAllDrained ? Math.Clamp(footing.TypicalSinFriction() / double.SinPi(20 / 180.0), 0.01, 1) : 1;

    /// <summary>About how many times more it bears than it would on clay of the same strength at rest.</summary>
    public static double BearingMultiple(this Footing footing)
    {
        // Prandtl's Nq is the square of the fan's growth, and Nc = (Nq − 1)·cot φ.
        double angle = Math.Asin(footing.TypicalSinFriction());
        return angle < 1e-6 ? 1 : Math.Pow((Math.Pow(FanGrowth(angle), 2) - 1) / Math.Tan(angle) / (2 + Math.PI), BearingOrder);
    }

    /// <summary>About how many times further its mechanism reaches than it would in clay.</summary>
    public static double Widening(this Footing footing) =>
        footing.Seabed.HasFriction ? Math.Pow(FanGrowth(Math.Asin(footing.TypicalSinFriction())), ReachOrder) : 1;

    /// <summary>How far Prandtl's mechanism reaches beyond a strip's edge, in widths.</summary>
    private static double FanGrowth(double angle) =>
        Math.Tan((Math.PI / 4) + (angle / 2)) * Math.Exp(Math.PI / 2 * Math.Tan(angle));
}
