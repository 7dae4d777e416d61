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

    /// <inheritdoc cref="Cut.Certifier"/>
    internal abstract class Certifier
    {
        protected static SpatialCut Issue(SixVector motion, double dissipation, double depth) => new(motion, dissipation, depth);
    }
}

/// <summary>A proof that a load of six components is carried. Only a <see cref="Certifier"/> can make one.</summary>
internal readonly record struct SafeLoad
{
    private SafeLoad(SixVector load) => Load = load;

    public SixVector Load { get; }

    /// <summary>The same field mirrored or reversed, by a sign for each component that the footing's symmetry allows.</summary>
    public SafeLoad Image(SixVector signs) => new((Load * signs) + default(SixVector));

    /// <summary>Code that checks a proposed stress field, and works out for itself what load that carries.</summary>
    internal abstract class Certifier
    {
        /// <summary>A component that is only the rounding of the others is taken as none.</summary>
        protected static SafeLoad Issue(SixVector load) =>
            new(load.Each(part => Math.Abs(part) > 1e-9 * load.Largest ? part : 0));
    }
}

/// <summary>The loads held + factor · scaled, for factors from 0 up.</summary>
internal readonly record struct SpatialRay(SixVector Scaled, SixVector Held = default)
{
    public bool Holds => Held != default;

    public SixVector At(double factor) => Held + (Scaled * factor);
}
