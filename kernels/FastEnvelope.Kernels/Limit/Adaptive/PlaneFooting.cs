using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Grid;

namespace FastEnvelope.Kernels.Limit.Adaptive;

/// <summary>
/// A strip of unit width in plane strain. With stresses in excess of the overburden p0, the soil yields where the radius of
/// Mohr's circle is k + p·sin φ, for a mean pressure p. The footing's strength profile is that k: su in clay, and
/// c·cos φ + p0·sin φ in drained soil.
/// </summary>
/// <param name="Footing">Its ground, its skirts and its faces.</param>
/// <param name="Width">In the caller's units.</param>
/// <param name="Force">The caller's force on a unit length in one of the kernels'.</param>
internal sealed record PlaneFooting(Footing Footing, double Width, double Force)
{
    /// <summary>sin φ, which is 0 for clay.</summary>
    public double SinFriction { get; init; }

    /// <summary>tan δ: what each unit of pressure adds to the shear that the base can carry.</summary>
    public double BaseSlope { get; init; }

    /// <summary>The caller's load for each of the kernels' units.</summary>
    public Vhm Unit => new(Force, Force, Force * Width);

    /// <summary>The load that leaves the overburden undisturbed.</summary>
    public Vhm AtRest => new(Footing.Overburden.Below(Footing.BaseDepth), 0, 0);

    /// <summary>The shear that a base on the surface carries under no pressure, if it has no friction.</summary>
    public double Grip => Footing.Adhesion * Footing.Strength.Below(0);

    /// <summary>Whether it can carry no H at all.</summary>
    public bool IsSlippery => Footing.Embedment == 0 && Grip == 0 && BaseSlope == 0;

    /// <summary>Whether each field holds with its flow or its stresses reversed, about a load of zero.</summary>
    public bool IsReversible => !Footing.Opens && AtRest.V == 0;

    /// <summary>How far Prandtl's mechanism reaches beyond the edge, in widths.</summary>
    public double Reach => Math.Asin(SinFriction) is var angle
        ? Math.Tan((Math.PI / 4) + (angle / 2)) * Math.Exp(Math.PI / 2 * Math.Tan(angle))
        : 0;
}
