namespace FastEnvelope;

/// <summary>
/// A rigid footing on undrained clay, with a proved lower and upper bound. A rectangle or a circle takes six components of load:
/// solve it with <see cref="Solver.SpatialEnvelope"/>. A strip takes V, H and M on each unit of its length, and has an ordinary
/// <see cref="Envelope"/>. Depths in the soil are from the mudline, and loads are submerged ones.
/// </summary>
public sealed class FootingOnClay : RigidFooting
{
    /// <summary>Describes a footing.</summary>
    /// <param name="shape">Its shape in plan.</param>
    /// <param name="width">Its size along x, or its diameter.</param>
    /// <param name="length">Its size along y, from a tenth of the width to ten times it. A circle or a strip has null.</param>
    /// <param name="soil">The clay. Below its last layer the ground is rigid and rough.</param>
    /// <param name="embedment">The depth of its skirt tips or its base, up to the width or six diameters.</param>
    /// <param name="plug">What lies within that depth.</param>
    /// <param name="adhesion">The share of the soil's strength on the base.</param>
    /// <param name="sideAdhesion">That on the skirts or sides.</param>
    /// <param name="tension">
    /// Whether the base and the outer sides hold on to the soil. By default they do, without friction.
    /// </param>
    /// <param name="friction">The most shear on the base for each unit of pressure, or null for no such limit.</param>
    /// <exception cref="InvalidInputException">A value is out of range, or contradicts another.</exception>
    public FootingOnClay(
        BaseShape shape, double width, double? length, Clay soil, double embedment = 0, Plug plug = Plug.Soil,
        double adhesion = 1, double sideAdhesion = 1, bool? tension = null, double? friction = null)
        : base(new FootingBody(
            shape, width, length, new(Require.NotNull(soil, nameof(soil))), embedment, plug, adhesion, sideAdhesion,
            tension ?? friction is null, friction).Checked())
    {
    }

    private FootingOnClay(FootingBody body)
        : base(body.Checked())
    {
    }

    /// <summary>Its shape in plan.</summary>
    public BaseShape Shape => Body.Shape;

    /// <summary>Its size along x.</summary>
    public double Width => Body.Width;

    /// <summary>A rectangle's size along y. A circle or a strip has null.</summary>
    public double? Length => Body.Length;

    /// <summary>The clay.</summary>
    public Clay Soil => Body.Soil.Clay!;

    /// <summary>The depth of its skirt tips or its base.</summary>
    public double Embedment => Body.Embedment;

    /// <summary>What lies within that depth.</summary>
    public Plug Plug => Body.Plug;

    /// <summary>The share of the soil's strength on the base.</summary>
    public double Adhesion => Body.Adhesion;

    /// <summary>That on the skirts or sides.</summary>
    public double SideAdhesion => Body.SideAdhesion;

    /// <summary>Whether the base and the outer sides hold on to the soil.</summary>
    public bool Tension => Body.Tension;

    /// <summary>The most shear on the base for each unit of pressure, or null for no such limit.</summary>
    public double? Friction => Body.Friction;

    /// <inheritdoc/>
    public override bool IsSpatial => Body.IsSpatial;

    internal override string ProblemText => Source ?? FootingProblem.Write(FootingProblem.OnClay, this);

    private protected override RigidFooting Like(FootingBody body) => new FootingOnClay(body);
}
