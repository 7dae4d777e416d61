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

    /// <summary>Below the floor of a group, a vertical prism has only its share of the strength.</summary>
    private double MostPressure => 2 / Safety.Allowance * Math.Min(
        footing.Seabed.PrismStrength(footing.BaseDepth, 0),
        footing.Room is Room room && room.Floor < footing.Strength.Bottom
            ? room.PrismStrength(footing.Seabed, 0)
            : double.PositiveInfinity);

    /// <summary>
    /// The columns at the edge with some shares of the base's sizes, and one under the whole base that is relieved of the
    /// overburden as far as its strength allows. Each has the ground's own shear at rest on every face, so they must hold that.
    /// </summary>
    public IEnumerable<SafeLoad> Certify(double[] shares)
    {
        if (!shape.HoldsRest)
        {
            return [];
        }

        double relief = Math.Min(footing.Overburden.Below(footing.BaseDepth) * Rounding, MostPressure);
        return shape.PatchesAtEdge(Array.ConvertAll(shares, share => Math.Clamp(share, 0, 1)))
            .Select(patch => Of(patch, MostPressure)).Concat(footing.NeedsPressureAtRest ? [] : [Of(shape.WholeBase, -relief)]);
    }

    private static SixVector LoadOf((double Area, double TimesX, double TimesY) moments, double pressure) =>
        new SixVector(moments.Area, 0, 0, -moments.TimesY, moments.TimesX, 0) * pressure;

    private SafeLoad Of(BasePatch patch, double pressure)
    {
        SixVector load = LoadOf((1, patch.X, patch.Y), patch.Area * pressure);
        SixVector[]? shares = footing.Plan.Outline is not { Parts: > 1 } outline ? null
            : [.. Enumerable.Range(0, outline.Parts)
                .Select(part => LoadOf(outline.Part(part).MomentsWhere(patch.Beyond!.Value), pressure))];
        return Issue(WithoutRounding(load), false, new SoilColumn(patch, pressure), shares);
    }
}
