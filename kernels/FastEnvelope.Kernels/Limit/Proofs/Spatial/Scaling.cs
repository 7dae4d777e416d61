namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>
/// Finds how far a stress field must be scaled to keep some limits. What each limit measures is convex, so at the scale λ it is
/// at most (1 − λ) times its value at rest plus λ times its value in the whole field. On level ground it is 0 at rest.
/// </summary>
internal sealed class Scaling
{
    /// <summary>This stands for a limit of zero, so that any stress beyond rounding is far over it.</summary>
    public const double LeastLimit = 1e-200;

    /// <summary>One over the greatest scale that keeps the limits which the ground at rest keeps.</summary>
    public double Usage { get; private set; }

    /// <summary>The least scale that keeps the others, which are those of a face that cannot hold a slope's own shear.</summary>
    public double LeastScale { get; private set; }

    public void Keep(double inField, double atRest, double limit)
    {
        if (atRest <= limit)
        {
            Usage = Math.Max(Usage, (inField - atRest) / Math.Max(limit - atRest, LeastLimit));
        }
        else
        {
            LeastScale = Math.Max(LeastScale, inField < atRest ? (atRest - limit) / (atRest - inField) : double.PositiveInfinity);
        }
    }
}
