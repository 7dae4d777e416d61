using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Bounds;

/// <summary>
/// A proof that no load of six components is carried whose work on a motion exceeds a dissipation. Only a
/// <see cref="Certifier"/> can make one.
/// </summary>
internal readonly record struct SpatialCut
{
    private SpatialCut(SixVector motion, double dissipation, double depth) =>
        (Motion, Dissipation, Depth) = (motion, dissipation, depth);

    public SixVector Motion { get; private init; }

    public double Dissipation { get; }

    /// <summary>The depth above which nearly all of its dissipation lies. It is 0 if only the footing moves.</summary>
    public double Depth { get; }

    /// <inheritdoc cref="Cut.Image"/>
    public SpatialCut Image(SixVector signs) => this with { Motion = (Motion * signs) + default(SixVector) };

    /// <summary>The same mechanism turned in plan, as a circle's symmetry allows.</summary>
    public SpatialCut Turned(Turn turn) => this with { Motion = turn.Of(Motion) };

    /// <inheritdoc cref="Cut.Certifier"/>
    internal abstract class Certifier
    {
        protected static SpatialCut Issue(SixVector motion, double dissipation, double depth) => new(motion, dissipation, depth);
    }
}

/// <summary>A proof that a load of six components is carried. Only a <see cref="Certifier"/> can make one.</summary>
internal readonly record struct SafeLoad
{
    private SafeLoad(SixVector load, bool restsOnRock) => (Load, RestsOnRock) = (load, restsOnRock);

    public SixVector Load { get; private init; }

    /// <summary>
    /// Whether its field needs the ground below the last layer to be rigid, and not just as strong as that layer.
    /// </summary>
    public bool RestsOnRock { get; }

    /// <summary>The same field mirrored or reversed, by a sign for each component that the footing's symmetry allows.</summary>
    public SafeLoad Image(SixVector signs) => this with { Load = (Load * signs) + default(SixVector) };

    /// <inheritdoc cref="SpatialCut.Turned"/>
    public SafeLoad Turned(Turn turn) => this with { Load = turn.Of(Load) };

    /// <summary>Its V, Hx and My, which are all that a strip has.</summary>
    public Vhm InPlane => new(Load.V, Load.Hx, Load.My);

    /// <summary>A strip's load in other units, given how many of those there are in each of its V, H and M.</summary>
    public SafeLoad InUnits(Vhm unit) => this with { Load = Load * new SixVector(unit.V, unit.H, 0, 0, unit.M, 0) };

    /// <summary>Code that checks a proposed stress field, and works out for itself what load that carries.</summary>
    internal abstract class Certifier
    {
        /// <summary>A component that is only the rounding of the others is taken as none.</summary>
        protected static SafeLoad Issue(SixVector load, bool restsOnRock = false) =>
            new(load.Each(part => Math.Abs(part) > 1e-9 * load.Largest ? part : 0), restsOnRock);
    }
}

/// <summary>The loads held + factor · scaled, for factors from 0 up.</summary>
internal readonly record struct SpatialRay(SixVector Scaled, SixVector Held = default)
{
    public bool Holds => Held != default;

    /// <summary>
    /// Where the held load need not be carried by itself, a factor of at most 1 at which the ray should be inside the envelope.
    /// Otherwise 0. A block with no load on it may be pushed up by the soil, and still carry the load that it is built for.
    /// </summary>
    public double Entry { get; init; }

    public SpatialRay Turned(Turn turn) => this with { Scaled = turn.Of(Scaled), Held = turn.Of(Held) };

    public SixVector At(double factor) => Held + (Scaled * factor);
}
