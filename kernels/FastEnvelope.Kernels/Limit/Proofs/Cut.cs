using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>The kinds of mechanism that a cut can come from.</summary>
internal enum CutKind
{
    /// <summary>One of a strip's mechanisms that have parameters.</summary>
    Formula,
    MovingMesh,
    BaseSliding,
    Uplift,
    Overturning,
    AdaptiveMesh,
    Film,

    /// <summary>A rectangle or a circle moves, and the ground round it stays still.</summary>
    RigidGround,
    Splines,

    /// <summary>A sum of the mechanisms of a group's footings.</summary>
    Sum,
}

/// <summary>What a user is told of the mechanism behind a cut. The parameters are in the caller's units.</summary>
/// <param name="Kind">How it was found.</param>
/// <param name="Formula">For a formula, its number among the strip's mechanisms.</param>
/// <param name="First">Its first parameter.</param>
/// <param name="Second">Its second.</param>
/// <param name="Third">Its third.</param>
internal sealed record CutSource(CutKind Kind, int Formula = 0, double First = 0, double Second = 0, double Third = 0)
{
    /// <summary>The depth above which nearly all of its dissipation lies. It is 0 if only the footing moves.</summary>
    public double Depth { get; init; }

    /// <summary>How far beyond the footing's plan it moves the ground.</summary>
    public PlanReach Reach { get; init; }

    /// <summary>The velocities that were certified, if they have been kept.</summary>
    public object? Field { get; init; }
}

/// <summary>
/// A proof that no load is carried whose work on a motion exceeds a dissipation. Only a <see cref="Certifier"/> can make one, and
/// only an <see cref="Problem.Image"/> can move it.
/// </summary>
internal readonly record struct Cut
{
    private Cut(SixVector motion, double dissipation, CutSource source) =>
        (Motion, Dissipation, Source) = (motion, dissipation, source);

    public SixVector Motion { get; private init; }

    public double Dissipation { get; private init; }

    public CutSource Source { get; private init; }

    /// <summary>How its field has been moved since it was certified, or null if it has not.</summary>
    public Image? Image { get; private init; }

    /// <summary>A strip's w, u and ω.</summary>
    public Vhm Velocity => Motion.InPlane;

    /// <inheritdoc cref="CutSource.Depth"/>
    public double Depth => Source?.Depth ?? 0;

    public Cut Under(Image image) => this with { Motion = image.Of(Motion), Image = Image is null ? image : image.After(Image) };

    /// <summary>
    /// The same proof, weakened if need be to leave room for no load at all. Where the overburden beside a footing can push up
    /// the soil beneath it, very light loads fail too, but a capacity is the other end of the range.
    /// </summary>
    public Cut AllowingZero() => this with { Dissipation = Math.Max(Dissipation, 0) };

    /// <summary>The same proof without its field, which can take megabytes.</summary>
    public Cut WithoutField() => this with { Source = Source with { Field = null } };

    /// <summary>The bound that it puts on a ray. It is 0 if the held load breaks it, and +∞ if the ray never does.</summary>
    public double FactorOn(in SpatialRay ray) => new OuterPolytope([this]).Meet(ray).Factor;

    /// <summary>Code that checks a proposed mechanism, and works out its dissipation for itself.</summary>
    internal abstract class Certifier
    {
        protected static Cut Issue(SixVector motion, double dissipation, CutSource source) => new(motion, dissipation, source);

        /// <summary>A strip's cut in the caller's units, from one in the kernels'.</summary>
        protected static Cut Issue(PlaneFooting strip, Vhm motion, double dissipation, CutSource source) =>
            new(SixVector.Of((motion * new Vhm(1, 1, 1 / strip.Width)) + default(Vhm)), dissipation * strip.Force, source);
    }
}
