using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Limit.Grid;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Families.FootingClay;

/// <summary>
/// The mechanisms in which the soil stays still: the base slides, twists or lifts, or the footing is drawn straight out. The slip
/// is convex over the base and the gap is linear, so what holds between them at the corners holds everywhere.
/// </summary>
internal sealed class RigidGroundCertifier(Rectangle rectangle) : SpatialCut.Certifier
{
    private const double Rounding = 1e-14;

    // Beyond this distance to the centre of rotation the closed form loses its digits, and the corners' mean is as good.
    private const double Far = 1e3;

    private readonly Footing footing = rectangle.Footing;

    public (double X, double Y)[] Corners { get; } =
    [
        (rectangle.HalfWidth, rectangle.HalfLength), (-rectangle.HalfWidth, rectangle.HalfLength),
        (-rectangle.HalfWidth, -rectangle.HalfLength), (rectangle.HalfWidth, -rectangle.HalfLength),
    ];

    public static double SlipAt(in SixVector motion, (double X, double Y) place) =>
        double.Hypot(motion.Hx - (motion.T * place.Y), motion.Hy + (motion.T * place.X));

    /// <summary>Gives null for a motion that would push the footing into the soil, or tear it from soil that holds on.</summary>
    public SpatialCut? Certify(SixVector motion)
    {
        if (footing.Embedment > 0)
        {
            double sides = 4 * (rectangle.HalfWidth + rectangle.HalfLength) * (footing.IsSolid ? 1 : 2) * footing.SideAdhesion;
            double resistance = (sides * footing.Strength.Integral(0, footing.Embedment, _ => 1))
                + (rectangle.Area * footing.Overburden.Below(footing.BaseDepth));
            return footing.Opens && motion == SixVector.Along(0) * -1 ? Issue(motion, resistance * Tresca.Allowance, 0) : null;
        }

        (bool isFree, double rounding) = (true, Rounding * motion.Largest * Math.Max(rectangle.HalfWidth, rectangle.HalfLength));
        foreach ((double X, double Y) corner in Corners)
        {
            double gap = (motion.Mx * corner.Y) - (motion.My * corner.X) - motion.V;
            if (!(gap >= -rounding && (footing.Opens || gap <= rounding)))
            {
                return null;
            }

            isFree &= Contact.Dissipation(gap + rounding, SlipAt(motion, corner), footing.Friction) == 0;
        }

        return Issue(motion, isFree ? 0 : footing.Adhesion * footing.Strength.Below(0) * Slip(motion) * Tresca.Allowance, 0);
    }

    /// <summary>The integral of the distance from the origin, over the rectangle from there to (x, y).</summary>
    private static double DistanceIntegral(double x, double y) => x * y == 0 ? 0
        : ((2 * x * y * double.Hypot(x, y)) + (x * x * x * Math.Asinh(y / Math.Abs(x)))
        + (y * y * y * Math.Asinh(x / Math.Abs(y)))) / 6;

    /// <summary>The integral of the slip over the base, which is the twist times that of the distance from its centre.</summary>
    private double Slip(SixVector motion) => double.Hypot(motion.Hx, motion.Hy) >= Far * Math.Abs(motion.T)
        ? rectangle.Area * Corners.Average(corner => SlipAt(motion, corner))
        : Math.Abs(motion.T) * Corners.Sum(corner => Math.Sign(corner.X * corner.Y)
            * DistanceIntegral(corner.X + (motion.Hy / motion.T), corner.Y - (motion.Hx / motion.T)));
}
