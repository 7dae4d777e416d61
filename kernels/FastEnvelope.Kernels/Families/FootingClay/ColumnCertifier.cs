using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Families.FootingClay;

/// <summary>
/// A column of soil under the edge of the base, pressed by twice its least strength, with no stress around it. It is a poor
/// field, but it gives a lifting base a lower bound under a load that lies nearer the edge than any that has been solved.
/// </summary>
internal sealed class ColumnCertifier(FootingShape shape) : SafeLoad.Certifier
{
    private double MostPressure =>
        2 * shape.Footing.Strength.Least(shape.Footing.BaseDepth, shape.Footing.Strength.Bottom) / Tresca.Allowance;

    /// <summary>
    /// The column under the whole base, relieved of the overburden. It is a solid block with no load at all, which under smooth
    /// sides lies on the envelope itself. So it is taken beyond that by a rounding.
    /// </summary>
    public SafeLoad Relieved() => Issue(shape.PatchAtEdge(1, 1) * -Math.Min(
        shape.Footing.Overburden.Below(shape.Footing.BaseDepth) * (1 + 1e-10), MostPressure));

    /// <param name="ofWidth">The column's share of the width, up to 1.</param>
    /// <param name="ofLength">Its share of the length.</param>
    public SafeLoad Certify(double ofWidth, double ofLength) => Issue(shape.PatchAtEdge(ofWidth, ofLength) * MostPressure);
}
