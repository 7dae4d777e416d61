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

    public override BasePatch WholeBase => new(0, 0, HalfWidth, HalfLength, Area);

    public override Place[] Corners => field ??=
        [(HalfWidth, HalfLength), (-HalfWidth, HalfLength), (-HalfWidth, -HalfLength), (HalfWidth, -HalfLength)];

    public override RoofFace[] Roof => field ??= [.. FacesOn(1), .. FacesOn(-1)];

    /// <summary>It is the twist times the integral of the distance from the centre of rotation.</summary>
    public override double SlipIntegral(SixVector motion) => double.Hypot(motion.Hx, motion.Hy) >= Far * Math.Abs(motion.T)
        ? Area * Corners.Average(corner => SlipAt(motion, corner))
        : Math.Abs(motion.T) * Corners.Sum(corner => Math.Sign(corner.X * corner.Y)
            * DistanceIntegral(corner.X + (motion.Hy / motion.T), corner.Y - (motion.Hx / motion.T)));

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

    public override IEnumerable<BasePatch> PatchesAtEdge(double[] shares) =>
        from ofWidth in shares
        from ofLength in shares
        from alongX in Senses
        from alongY in Senses
        select new BasePatch(
            alongX * HalfWidth * (1 - ofWidth), alongY * HalfLength * (1 - ofLength), HalfWidth * ofWidth, HalfLength * ofLength,
            Area * ofWidth * ofLength);

    /// <summary>The integral of the distance from the origin, over the rectangle from there to (x, y).</summary>
    private static double DistanceIntegral(double x, double y) => x * y == 0 ? 0
        : ((2 * x * y * double.Hypot(x, y)) + (x * x * x * Math.Asinh(y / Math.Abs(x)))
        + (y * y * y * Math.Asinh(x / Math.Abs(y)))) / 6;

    private RoofFace[] FacesOn(int side)
    {
        (double x, double y, double rise) = (HalfWidth, HalfLength, Math.Min(HalfWidth, HalfLength));
        return
        [
            new([(side * x, -y), (side * x, y), (side * (x - rise), y - rise), (side * (x - rise), rise - y)], new(x, -side, 0)),
            new([(-x, side * y), (x, side * y), (x - rise, side * (y - rise)), (rise - x, side * (y - rise))], new(y, 0, -side)),
        ];
    }
}
