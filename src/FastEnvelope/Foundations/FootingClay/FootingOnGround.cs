namespace FastEnvelope;

/// <summary>
/// A rigid footing on any stack of drained and undrained layers, with a proved lower and upper bound for associated flow. A
/// rectangle or a circle takes six components of load: solve it with <see cref="Solver.SpatialEnvelope"/>. A strip takes V, H and
/// M on each unit of its length. Depths are from the mudline, and V is the whole submerged load on the base.
/// </summary>
public sealed class FootingOnGround : RigidFooting
{
    /// <summary>Describes a footing.</summary>
    /// <param name="shape">Its shape in plan.</param>
    /// <param name="width">Its size along x, or its diameter.</param>
    /// <param name="length">Its size along y, from a tenth of the width to ten times it. A circle or a strip has null.</param>
    /// <param name="soil">The ground, with friction angles up to 45°. Below its last layer it is rigid and rough.</param>
    /// <param name="embedment">The depth of its skirt tips or its base, up to the width or six diameters.</param>
    /// <param name="plug">What lies within that depth.</param>
    /// <param name="surcharge">The pressure on the ground beside it.</param>
    /// <param name="interfaceAngle">δ on the base and the sides in drained soil, in degrees. Null means each layer's φ.</param>
    /// <param name="adhesion">The share of su on the base, in undrained soil.</param>
    /// <param name="sideAdhesion">That on the skirts or sides.</param>
    /// <param name="tension">Whether the base and the outer sides hold on to the soil, which must then be undrained.</param>
    /// <param name="friction">The most shear for each unit of pressure on a base on undrained soil, or null for no limit.</param>
    /// <exception cref="InvalidInputException">A value is out of range, or contradicts another.</exception>
    public FootingOnGround(
        BaseShape shape, double width, double? length, Ground soil, double embedment = 0, Plug plug = Plug.Soil,
        double surcharge = 0, double? interfaceAngle = null, double adhesion = 1, double sideAdhesion = 1, bool tension = false,
        double? friction = null)
        : base(new FootingBody(
            shape, width, length, Require.NotNull(soil, nameof(soil)), embedment, plug, adhesion, sideAdhesion, tension, friction)
        {
            Surcharge = surcharge,
            InterfaceAngle = interfaceAngle,
        }.Checked())
    {
    }

    /// <summary>A material factor may take an angle out of the range that a user can give, which does a proof no harm.</summary>
    internal FootingOnGround(FootingBody body)
        : base(body)
    {
    }

    /// <summary>Describes a footing with any plan of straight edges. Its loads act at that plan's origin.</summary>
    /// <param name="plan">Its base. If it is embedded, every edge must lie along x or y.</param>
    /// <param name="soil">The ground.</param>
    /// <param name="embedment">The depth of its skirt tips or its base, up to its width.</param>
    /// <param name="plug">What lies within that depth.</param>
    /// <param name="surcharge">The pressure on the ground beside it and in its holes.</param>
    /// <param name="interfaceAngle">δ on the base and the sides in drained soil, in degrees. Null means each layer's φ.</param>
    /// <param name="adhesion">The share of su on the base, in undrained soil.</param>
    /// <param name="sideAdhesion">That on the skirts or sides.</param>
    /// <param name="tension">Whether the base and the outer sides hold on to the soil, which must then be undrained.</param>
    /// <param name="friction">The most shear for each unit of pressure on a base on undrained soil, or null for no limit.</param>
    /// <exception cref="InvalidInputException">A value is out of range, or contradicts another.</exception>
    public static FootingOnGround OfPlan(
        BasePlan plan, Ground soil, double embedment = 0, Plug plug = Plug.Soil, double surcharge = 0,
        double? interfaceAngle = null,
        double adhesion = 1, double sideAdhesion = 1, bool tension = false, double? friction = null) =>
        new(new FootingBody(
            BaseShape.Polygon, Require.NotNull(plan, nameof(plan)).SizeAlong(0), plan.SizeAlong(1),
            Require.NotNull(soil, nameof(soil)),
            embedment, plug, adhesion, sideAdhesion, tension, friction)
        {
            Plan = plan,
            Surcharge = surcharge,
            InterfaceAngle = interfaceAngle,
        }.Checked());

    /// <summary>The same footing on a seabed that slopes.</summary>
    /// <exception cref="InvalidInputException">The slope cannot stand by itself, or the soil has no unit weight.</exception>
    public FootingOnGround OnSlope(Slope slope) => new((Body with { Slope = slope }).Checked()) { Units = Units };

    /// <summary>Its base, if that is a polygon or has holes or inner skirts. Otherwise null.</summary>
    public BasePlan? Plan => Body.Plan;

    /// <summary>The slope of its seabed.</summary>
    public Slope Slope => Body.Slope;

    /// <summary>Its shape in plan.</summary>
    public BaseShape Shape => Body.Shape;

    /// <summary>Its size along x.</summary>
    public double Width => Body.Width;

    /// <summary>Its size along y. A circle or a strip has null.</summary>
    public double? Length => Body.Length;

    /// <summary>The ground.</summary>
    public Ground Soil => Body.Soil;

    /// <summary>The depth of its skirt tips or its base.</summary>
    public double Embedment => Body.Embedment;

    /// <summary>What lies within that depth.</summary>
    public Plug Plug => Body.Plug;

    /// <summary>The share of su on the base, in undrained soil.</summary>
    public double Adhesion => Body.Adhesion;

    /// <summary>That on the skirts or sides.</summary>
    public double SideAdhesion => Body.SideAdhesion;

    /// <summary>Whether the base and the outer sides hold on to the soil.</summary>
    public bool Tension => Body.Tension;

    /// <summary>The most shear on the base for each unit of pressure, or null for no such limit.</summary>
    public double? Friction => Body.Friction;

    /// <summary>The pressure on the ground beside it.</summary>
    public double Surcharge => Body.Surcharge;

    /// <summary>δ on the base and the sides in drained soil, in degrees. Null means each layer's φ.</summary>
    public double? InterfaceAngle => Body.InterfaceAngle;

    /// <inheritdoc/>
    public override bool IsSpatial => Body.IsSpatial;

    internal override string ProblemText => Source ?? FootingProblem.Write(FootingProblem.OnGround, this);

    internal override int SavedVersion => 3;

    private protected override RigidFooting Like(FootingBody body) => new FootingOnGround(body);
}
