using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Problem;

/// <summary>A strip of unit width in plane strain. Its loads are in the caller's units, and include the overburden.</summary>
/// <param name="footing">Its ground, its skirts and its faces.</param>
/// <param name="width">In the caller's units.</param>
/// <param name="force">The caller's force on a unit length in one of the kernels'.</param>
internal sealed class PlaneFooting(Footing footing, double width, double force)
{
    public Footing Footing { get; } = footing;

    public double Width { get; } = width;

    public double Force { get; } = force;

    public double SinFriction { get; } = footing.Seabed.Below(0).SinFriction;

    /// <summary>tan δ: what each unit of pressure adds to the shear that the base can carry.</summary>
    public double BaseSlope { get; } = footing.Seabed.Below(0).FaceFriction;

    /// <summary>The caller's load for each of the kernels' units.</summary>
    public Vhm Unit => new(Force, Force, Force * Width);

    /// <summary>The load that leaves the overburden undisturbed.</summary>
    public Vhm AtRest => new(Footing.Overburden.Below(Footing.BaseDepth), 0, 0);

    /// <summary>The shear that a base on the surface carries under no pressure, if it has no friction.</summary>
    public double Grip => Footing.Adhesion * Footing.Strength.Below(0);

    /// <summary>Whether it can carry no H at all.</summary>
    public bool IsSlippery => Footing.Embedment == 0 && Grip == 0 && BaseSlope == 0;

    public Symmetry Symmetry => field ??= new(Footing, AtRest.V);

    /// <summary>How far Prandtl's mechanism reaches beyond the edge, in widths.</summary>
    public double Reach => Math.Tan((Math.PI / 4) + (FrictionAngle / 2)) * Math.Exp(Math.PI / 2 * Math.Tan(FrictionAngle));

    private double FrictionAngle => Math.Asin(SinFriction);
}
