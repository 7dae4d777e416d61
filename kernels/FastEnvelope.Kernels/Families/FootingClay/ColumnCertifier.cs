using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Families.FootingClay;

/// <summary>
/// A column of soil under one corner of the base, pressed by twice its least strength, with no stress around it. It is a poor
/// field, but it gives a lifting base a lower bound under a load that lies nearer the edge than any that has been solved.
/// </summary>
internal sealed class ColumnCertifier(Rectangle rectangle) : SafeLoad.Certifier
{
    /// <param name="ofWidth">The column's share of the width, up to 1.</param>
    /// <param name="ofLength">Its share of the length.</param>
    public SafeLoad Certify(double ofWidth, double ofLength)
    {
        Profile strength = rectangle.Footing.Strength;
        double force = 2 * strength.Least(rectangle.Footing.BaseDepth, strength.Bottom) * rectangle.Area * ofWidth * ofLength;
        (double x, double y) = (rectangle.HalfWidth * (1 - ofWidth), rectangle.HalfLength * (1 - ofLength));
        return Issue(new SixVector(1, 0, 0, -y, x, 0) * (force / Tresca.Allowance));
    }
}
