namespace FastEnvelope;

/// <summary>The pulls on an anchor at each of some angles, from a padeye at each of some depths.</summary>
internal sealed class PadeyeBounds
{
    // Depths whose lower bounds are within this share of the greatest are as good, and the middle one of them is the best.
    private const double AsGood = 1e-3;

    /// <param name="anchor">An embedded footing.</param>
    /// <param name="angles">Each is above the horizontal, in degrees. The line runs along x.</param>
    /// <param name="steps">How many steps of depth there are, from the mudline to the tip.</param>
    /// <param name="padeye">Its place in plan, which gives a torque if it is off that line, and perhaps one more height.</param>
    /// <exception cref="InvalidInputException">An angle or that height is out of range.</exception>
    public PadeyeBounds(RigidFooting anchor, double[] angles, int steps, (double X, double Y, double? Z) padeye)
    {
        double tip = anchor.Body.Embedment;
        double[] own = padeye.Z is double height ? [0 - Require.Between(height, -tip, 0, "load-point")] : [];
        (Anchor, Angles) = (anchor, angles);
        Depths = [.. Enumerable.Range(0, steps + 1).Select(at => tip * at / steps).Union(own).Order()];
        Pulls = Array.ConvertAll(angles, angle =>
        {
            (double sine, double cosine) = double.SinCosPi(Require.Between(angle, 0, 90, nameof(angle)) / 180);
            return Array.ConvertAll(Depths, depth => new SpatialLoad(-sine, cosine).ActingAt(padeye.X, padeye.Y, -depth));
        });
    }

    public RigidFooting Anchor { get; }

    public double[] Angles { get; }

    public double[] Depths { get; }

    /// <summary>For each angle and each depth, a pull of 1 as a load at the mudline.</summary>
    public SpatialLoad[][] Pulls { get; }

    /// <summary>The number of the best depth, among the results at one angle.</summary>
    public static int Best(SpatialCapacity[] results)
    {
        double most = results.Max(result => result.LowerBound);
        int[] good = [.. Enumerable.Range(0, results.Length).Where(at => results[at].LowerBound >= (1 - AsGood) * most)];
        return good[good.Length / 2];
    }

    /// <summary>Brings every pull within twice a gap, and then the best at each angle within that gap.</summary>
    public SpatialEnvelope Narrowed(
        SpatialEnvelope envelope, RefineOptions options, IProgress<RefineProgress>? progress, CancellationToken cancellation)
    {
        options = options with { Gap = options.Gap ?? envelope.UsualGap, EveryLoad = true };
        envelope = envelope.Refine(
            [.. Pulls.SelectMany(pulls => pulls)], [], options with { Gap = Math.Min(2 * options.Gap.Value, 10) }, progress,
            cancellation);
        SpatialLoad[] best =
            Array.ConvertAll(Pulls, pulls => pulls[Best(Array.ConvertAll(pulls, pull => envelope.Capacity(pull)))]);
        return envelope.Refine(best, [], options, progress, cancellation);
    }
}
