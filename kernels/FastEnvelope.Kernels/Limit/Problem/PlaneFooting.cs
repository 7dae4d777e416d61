using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Problem;

/// <summary>What a face of a strip can carry where it touches one layer. Its shear is at most Share·k + Grip + Slope·p.</summary>
/// <param name="Share">Of the strength k of undrained soil.</param>
/// <param name="Grip">The part that comes from a drained soil's cohesion.</param>
/// <param name="Slope">tan δ on drained soil, which multiplies the whole pressure p.</param>
/// <param name="Opens">Whether it takes no tension.</param>
/// <param name="Friction">If it opens, its shear is also at most this times p.</param>
internal readonly record struct PlaneFace(double Share, double Grip, double Slope, bool Opens, double Friction);

/// <summary>A strip of unit width in plane strain. Its loads are in the caller's units, and include the overburden.</summary>
/// <param name="footing">Its ground, its skirts and its faces.</param>
/// <param name="width">In the caller's units.</param>
/// <param name="force">The caller's force on a unit length in one of the kernels'.</param>
internal sealed class PlaneFooting(Footing footing, double width, double force)
{
    // In widths below the tip. Deeper soil has little bearing on the size of a mechanism.
    private const double NearDepth = 2;

    public Footing Footing { get; } = footing;

    public double Width { get; } = width;

    public double Force { get; } = force;

    /// <summary>That of the soil on which the base bears.</summary>
    public double SinFriction { get; } = footing.UnderBase.SinFriction;

    /// <summary>The greatest sin φ near the footing. It guides the search, and no proof depends on it.</summary>
    public double GreatestSinFriction { get; } = footing.Seabed.Drained.Where(layer => layer.Top < footing.Embedment + NearDepth)
        .Select(layer => layer.SinFriction).Append(0).Max();

    /// <summary>tan δ: what each unit of pressure adds to the shear that the base can carry.</summary>
    public double BaseSlope { get; } = footing.UnderBase.FaceFriction;

    /// <summary>The caller's load for each of the kernels' units.</summary>
    public Vhm Unit => new(Force, Force, Force * Width);

    /// <summary>The load that leaves the overburden undisturbed.</summary>
    public Vhm AtRest => new(Footing.Overburden.Below(Footing.BaseDepth), 0, 0);

    /// <summary>The shear that a base on the surface carries under no pressure, if it has no friction on clay.</summary>
    public double Grip => SinFriction > 0 ? Footing.UnderBase.FaceGrip : Footing.Adhesion * Footing.Strength.Below(0);

    /// <summary>Whether it can carry no H at all.</summary>
    public bool IsSlippery => Footing.Embedment == 0 && Grip == 0 && BaseSlope == 0;

    public Symmetry Symmetry => field ??= new(Footing, AtRest.V);

    /// <summary>How far Prandtl's mechanism reaches beyond the edge, in widths.</summary>
    public double Reach => Math.Tan((Math.PI / 4) + (FrictionAngle / 2)) * Math.Exp(Math.PI / 2 * Math.Tan(FrictionAngle));

    private double FrictionAngle => Math.Asin(GreatestSinFriction);

    /// <summary>Drained soil holds no tension on any face, even within the skirts.</summary>
    public PlaneFace FaceOn(Material face, DrainedStratum layer) => layer.Drains
        ? new(0, layer.FaceGrip, layer.FaceFriction, Opens: true, double.PositiveInfinity)
        : new(Footing.ShareOf(face), 0, 0, Footing.CanOpen(face), Footing.FrictionOn(face));
}
