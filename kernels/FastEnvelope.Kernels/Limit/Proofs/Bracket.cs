using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>Where a ray leaves the loads that are proved to be carried.</summary>
/// <param name="Factor">A lower bound. It is 0 if the held load is not proved.</param>
/// <param name="Pole">In six components, the facet there is Pole · load = 1.</param>
/// <param name="HeldIsCarried">Whether the held load is proved, or else the load at the ray's entry.</param>
internal readonly record struct InnerMeeting(double Factor, SixVector Pole, bool HeldIsCarried)
{
    /// <summary>The factor from which the ray is proved. It is 0 unless its held load is not.</summary>
    public double From { get; init; }
}

/// <summary>
/// The convex hull of some safe loads and their images. A blend of admissible stress fields is admissible, so it lies within the
/// true envelope.
/// </summary>
/// <typeparam name="TSelf">The type that has this interface.</typeparam>
internal interface ISafeHull<TSelf>
{
    Symmetry Symmetry { get; }

    /// <summary>The loads as they were certified.</summary>
    SafeLoad[] Loads { get; }

    /// <summary>Those and their images.</summary>
    SixVector[] Points { get; }

    /// <summary>Each component's size for one of the kernels' units.</summary>
    SixVector Unit { get; }

    TSelf With(IEnumerable<SafeLoad> more);

    /// <summary>The factor that is given must be one that fails, or +∞.</summary>
    InnerMeeting Meet(in SpatialRay ray, double failing);
}

/// <summary>Both bounds on one ray.</summary>
internal readonly record struct Bracket(OuterMeeting Outer, InnerMeeting Inner)
{
    // Each certifier allows for a millionth at most, of terms that may cancel.
    private const double Rounding = 1e-5;

    public double Upper => Outer.Factor;

    public double Lower => Inner.Factor;

    public static Bracket Of<THull>(in SpatialRay ray, OuterMeeting outer, THull hull)
        where THull : ISafeHull<THull>
    {
        InnerMeeting inner = outer.HeldFails ? default : hull.Meet(ray, outer.Factor);
        if (!inner.HeldIsCarried && ray.Entry > 0 && ray.Entry < outer.Factor)
        {
            // Every load from the entry up to this bound is carried, though lighter ones may not be.
            InnerMeeting onward = hull.Meet(new(ray.Scaled, ray.At(ray.Entry)), outer.Factor - ray.Entry);
            inner = onward.HeldIsCarried ? onward with { Factor = ray.Entry + onward.Factor, From = ray.Entry } : inner;
        }

        if (inner.Factor >= outer.Factor && outer.Factor is > 0 and < 1e300)
        {
            RequireRoom(outer.Cut, hull);
        }

        return new(outer, inner);
    }

    /// <summary>
    /// No safe load can break a cut. A lower bound is capped at its upper one, so a fault in a certifier or a saved file would
    /// otherwise show as a gap of zero.
    /// </summary>
    /// <exception cref="ArithmeticException">One does.</exception>
    public static void RequireRoom<THull>(in Cut cut, THull hull)
        where THull : ISafeHull<THull>
    {
        (SixVector motion, SixVector perUnit) = (cut.Motion, hull.Unit.Each(size => 1 / size));
        foreach (SixVector safe in hull.Points)
        {
            double excess = safe.Dot(motion) - cut.Dissipation;
            if (!(excess <= 0 || excess <= Rounding * (safe * perUnit).Largest * (motion * hull.Unit).Largest))
            {
                throw new ArithmeticException(
                    "A lower bound came out above an upper bound, so neither can be trusted. If the envelope was saved, build it "
                    + "again from its problem. If not, this is a fault in FastEnvelope: please report it, with the problem.");
            }
        }
    }
}
