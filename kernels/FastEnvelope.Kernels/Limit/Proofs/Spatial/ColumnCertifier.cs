using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>Soil under a patch of the base, with a vertical pressure in excess of the overburden and no other stress.</summary>
internal sealed record SoilColumn(BasePatch Patch, double Pressure);

/// <summary>
/// A column of soil under the edge of the base, pressed by twice its least strength, with no stress around it. It is a poor
/// field, but it gives a lifting base a lower bound under a load that lies nearer the edge than any that has been solved.
/// </summary>
internal sealed class ColumnCertifier(FootingShape shape) : SafeLoad.Certifier
{
    // With no load at all, a solid block with smooth sides lies on the envelope itself, so it is taken beyond that by this.
    private const double Rounding = 1 + 1e-10;

    private readonly Footing footing = shape.Footing;

    private double MostPressure => 2 * footing.Seabed.PrismStrength(footing.BaseDepth, 0) / Safety.Allowance;

    /// <summary>The column under the whole base, relieved of the overburden as far as its strength allows.</summary>
    public SafeLoad Relieved() =>
        Of(shape.PatchAtEdge(1, 1), -Math.Min(footing.Overburden.Below(footing.BaseDepth) * Rounding, MostPressure));

    /// <param name="ofWidth">The column's share of the width, from 0 to 1.</param>
    /// <param name="ofLength">Its share of the length.</param>
    public SafeLoad Certify(double ofWidth, double ofLength) =>
        Of(shape.PatchAtEdge(Math.Clamp(ofWidth, 0, 1), Math.Clamp(ofLength, 0, 1)), MostPressure);

    private static SafeLoad Of(BasePatch patch, double pressure) => Issue(
        WithoutRounding(new SixVector(1, 0, 0, -patch.Y, patch.X, 0) * (patch.Area * pressure)), false,
        new SoilColumn(patch, pressure));
}
