using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Soil;
using Place = (double X, double Y);

namespace FastEnvelope.Kernels.Families.FootingClay;

/// <summary>
/// On a surface with no strength, a film of thickness h is squeezed to the nearest edge. It slips on soil of strength k·h at the
/// speed flux/h, and all else that it dissipates vanishes with h. So the limit is D = k·∫|w|·(distance to the edge) dA, where w
/// is the base's settlement. Under V alone it is exact: Davis and Booker (1973) give k·B/4 for a strip. No grid reaches that
/// limit.
/// </summary>
internal sealed class FilmCertifier(Rectangle rectangle) : SpatialCut.Certifier
{
    public bool Applies => rectangle.Footing.Embedment == 0 && rectangle.Footing.Strength.Below(0) == 0;

    public SpatialCut? Certify(SixVector motion)
    {
        (double x, double y) = (rectangle.HalfWidth, rectangle.HalfLength);
        double Settlement(Place at) => motion.V - (motion.Mx * at.Y) + (motion.My * at.X);

        // The distance to the edge is a roof of four planes. Where a base can lift, the soil need not follow it up.
        (double rise, double sum) = (Math.Min(x, y), 0);
        foreach (int side in (ReadOnlySpan<int>)[1, -1])
        {
            Place[] across = [(side * x, -y), (side * x, y), (side * (x - rise), y - rise), (side * (x - rise), rise - y)];
            Place[] along = [(-x, side * y), (x, side * y), (x - rise, side * (y - rise)), (rise - x, side * (y - rise))];
            for (int sense = 1; sense >= (rectangle.Footing.Opens ? 1 : -1); sense -= 2)
            {
                sum += WherePositive(across, at => sense * Settlement(at), at => x - Math.Abs(at.X))
                    + WherePositive(along, at => sense * Settlement(at), at => y - Math.Abs(at.Y));
            }
        }

        return Applies ? Issue(motion, rectangle.Footing.Strength.Strata[0].Gradient * sum * Tresca.Allowance, 0) : null;
    }

    /// <summary>
    /// The integral of the product of two linear functions, over the part of a convex polygon where the first is positive.
    /// </summary>
    private static double WherePositive(Place[] polygon, Func<Place, double> first, Func<Place, double> second)
    {
        List<Place> kept = [];
        foreach ((Place from, Place to) in polygon.Zip([.. polygon[1..], polygon[0]]))
        {
            kept.AddRange(first(from) > 0 ? [from] : []);
            kept.AddRange(first(from) > 0 != first(to) > 0 ? [Between(from, to, first(from) / (first(from) - first(to)))] : []);
        }

        // The mean of a quadratic over a triangle is its mean at the middles of the sides.
        return kept.Skip(1).Zip(kept.Skip(2), (b, c) => (A: kept[0], B: b, C: c)).Sum(corners =>
        {
            (Place a, Place b, Place c) = corners;
            double area = Math.Abs(((b.X - a.X) * (c.Y - a.Y)) - ((b.Y - a.Y) * (c.X - a.X))) / 2;
            return area * new[] { Between(a, b, 0.5), Between(b, c, 0.5), Between(c, a, 0.5) }.Average(at =>
                first(at) * second(at));
        });
    }

    private static Place Between(Place from, Place to, double share) =>
        (double.Lerp(from.X, to.X, share), double.Lerp(from.Y, to.Y, share));
}
