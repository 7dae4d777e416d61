using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>Where one of a velocity's coefficients lies along an axis.</summary>
/// <param name="IsInside">Whether it is within the footing's reach, and not in the soil just outside it.</param>
/// <param name="Line">The number of the line whose face it moves with, or -1.</param>
/// <param name="Bands">The bands in which it moves any soil.</param>
internal readonly record struct Role(bool IsInside, int Line, BandSpan Bands)
{
    public bool IsOnFace => Line >= 0;
}

/// <summary>Tells which of a velocity's coefficients must follow the footing.</summary>
internal sealed class VelocityFaces(Footing footing)
{
    // A plug of sand jams between its skirts once tan δ times its depth passes this many widths.
    private const double JammingDepth = 0.05;

    /// <summary>
    /// Whether the soil between the skirts moves with them. Sand that slips along a skirt must part from it, which a deep plug
    /// has no room to do. No flow there is then strictly within its rule, and a search would never end.
    /// </summary>
    public bool HasRigidPlug { get; } =
        footing is { HasSkirts: true, Embedment: double tip, Seabed: Seabed seabed } && seabed.Below(tip).Drains
        && seabed.Above(tip).FaceFriction * tip > JammingDepth;

    /// <summary>Whether one moves any soil under the base, or in a rigid plug.</summary>
    public bool IsUnder(Role x, Role y) => x.IsInside && y.IsInside
        && (HasRigidPlug ? footing.Plan.EnclosesAny(x.Bands, y.Bands) : footing.Plan.CoversAny(x.Bands, y.Bands));

    /// <summary>Whether one lies on a skirt or a side, at the levels above the tip.</summary>
    public bool IsOnSide(Role x, Role y) => x.IsInside && y.IsInside
        && ((x.IsOnFace && footing.HasSideInAny(Direction.X, x.Line, y.Bands))
            || (y.IsOnFace && footing.HasSideInAny(Direction.Y, y.Line, x.Bands)));
}
