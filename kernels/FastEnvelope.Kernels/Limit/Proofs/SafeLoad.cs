using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>
/// A proof that a load is carried. Only a <see cref="Certifier"/> can make one, and only a hull takes its images and blends it.
/// </summary>
internal readonly record struct SafeLoad
{
    // A component below this share of the largest is only the rounding of the others.
    private const double Rounding = 1e-9;

    private SafeLoad(SixVector load, bool restsOnRock, object? field) => (Load, RestsOnRock, Field) = (load, restsOnRock, field);

    public SixVector Load { get; }

    /// <summary>
    /// Whether its field needs the ground below the last layer to be rigid, and not just as strong as that layer.
    /// </summary>
    public bool RestsOnRock { get; }

    /// <summary>The stresses that were certified, if they have been kept.</summary>
    public object? Field { get; private init; }

    /// <summary>For a base in several parts, the load on each. No bound rests on these.</summary>
    public SixVector[]? Shares { get; private init; }

    public Vhm InPlane => Load.InPlane;

    /// <summary>The same proof without its field, which can take megabytes.</summary>
    public SafeLoad WithoutField() => this with { Field = null };

    /// <summary>Code that checks a proposed stress field, and works out for itself what load that carries.</summary>
    internal abstract class Certifier
    {
        protected static SafeLoad Issue(SixVector load, bool restsOnRock, object? field, SixVector[]? shares = null) =>
            new(load, restsOnRock, field) { Shares = shares };

        /// <summary>A strip's load in the caller's units, from one in the kernels'.</summary>
        protected static SafeLoad Issue(PlaneFooting strip, Vhm load, bool restsOnRock = false) =>
            new(WithoutRounding(SixVector.Of(load)) * SixVector.Of(strip.Unit), restsOnRock, null);

        protected static SixVector WithoutRounding(SixVector load) =>
            load.Each(part => Math.Abs(part) > Rounding * load.Largest ? part : 0);
    }
}
