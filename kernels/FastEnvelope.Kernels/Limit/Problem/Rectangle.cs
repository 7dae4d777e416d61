using FastEnvelope.Kernels.Algebra;
using Place = (double X, double Y);

namespace FastEnvelope.Kernels.Limit.Problem;

/// <summary>A rectangular plan, and the integrals over it that have closed forms.</summary>
internal sealed class Rectangle(Footing footing) : FootingShape(footing)
{
    // Beyond this distance to the centre of rotation the closed form loses its digits, and the corners' mean is as good.
    private const double Far = 1e3;

    public override double Area => 4 * HalfWidth * HalfLength;

    public override double Perimeter => 4 * (HalfWidth + HalfLength);

    public override Place[] Corners => field ??=
        [(HalfWidth, HalfLength), (-HalfWidth, HalfLength), (-HalfWidth, -HalfLength), (HalfWidth, -HalfLength)];

    /// <summary>It is the twist times the integral of the distance from the centre of rotation.</summary>
    public override double SlipIntegral(SixVector motion) => double.Hypot(motion.Hx, motion.Hy) >= Far * Math.Abs(motion.T)
        ? Area * Corners.Average(corner => SlipAt(motion, corner))
        : Math.Abs(motion.T) * Corners.Sum(corner => Math.Sign(corner.X * corner.Y)
            * DistanceIntegral(corner.X + (motion.Hy / motion.T), corner.Y - (motion.Hx / motion.T)));

    /// <summary>The distance to the edge is a roof of four planes.</summary>
    public override double SqueezeIntegral(SixVector motion)
    {
        (double x, double y, double rise, double sum) = (HalfWidth, HalfLength, Math.Min(HalfWidth, HalfLength), 0);
        double Settlement(Place at) => motion.V - (motion.Mx * at.Y) + (motion.My * at.X);
        foreach (int side in (ReadOnlySpan<int>)[1, -1])
        {
            Place[] across = [(side * x, -y), (side * x, y), (side * (x - rise), y - rise), (side * (x - rise), rise - y)];
            Place[] along = [(-x, side * y), (x, side * y), (x - rise, side * (y - rise)), (rise - x, side * (y - rise))];
            sum += WherePositive(across, Settlement, at => x - Math.Abs(at.X))
                + WherePositive(along, Settlement, at => y - Math.Abs(at.Y));
        }

        return sum;
    }

    /// <summary>There are two. Each is the plane through that multiple at three corners that clears the fourth.</summary>
    public override IEnumerable<SixVector> Lifted(SixVector slip, double multiple)
    {
        double[] needed = Array.ConvertAll(Corners, corner => multiple * SlipAt(slip, corner));
        double warp = needed[0] - needed[1] + needed[2] - needed[3];
        return Enumerable.Range(0, 4).Where(corner => corner % 2 == (warp > 0 ? 1 : 0)).Select(raised =>
        {
            double Gap(int corner) => needed[corner] + (corner == raised ? Math.Abs(warp) : 0);
            return slip with
            {
                V = -(Gap(0) + Gap(2)) / 2,
                Mx = (Gap(0) - Gap(3)) / (2 * HalfLength),
                My = (Gap(1) - Gap(0)) / (2 * HalfWidth),
            };
        });
    }

    public override BasePatch PatchAtEdge(double ofWidth, double ofLength) => new(
        HalfWidth * (1 - ofWidth), HalfLength * (1 - ofLength), HalfWidth * ofWidth, HalfLength * ofLength,
        Area * ofWidth * ofLength);

    /// <summary>The integral of the distance from the origin, over the rectangle from there to (x, y).</summary>
    private static double DistanceIntegral(double x, double y) => x * y == 0 ? 0
        : ((2 * x * y * double.Hypot(x, y)) + (x * x * x * Math.Asinh(y / Math.Abs(x)))
        + (y * y * y * Math.Asinh(x / Math.Abs(y)))) / 6;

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
