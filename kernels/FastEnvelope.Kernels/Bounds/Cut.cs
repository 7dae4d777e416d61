using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Bounds;

/// <summary>
/// A proof that no load is carried whose work on a velocity exceeds a dissipation. Only a <see cref="Certifier"/> can make one.
/// </summary>
internal readonly record struct Cut
{
    private Cut(Vhm velocity, double dissipation, CutSource source) =>
        (Velocity, Dissipation, Source) = (velocity, dissipation, source);

    public Vhm Velocity { get; private init; }

    public double Dissipation { get; }

    public CutSource Source { get; }

    /// <summary>
    /// The same mechanism mirrored or reversed, by a sign for each component that the foundation's symmetry allows.
    /// </summary>
    public Cut Image(Vhm signs) => this with { Velocity = (Velocity * signs) + default(Vhm) };

    /// <summary>
    /// Code that checks a proposed mechanism, and works out its dissipation for itself. Whoever doubts a bound need read only the
    /// classes that derive from this one.
    /// </summary>
    internal abstract class Certifier
    {
        protected static Cut Issue(Vhm velocity, double dissipation, CutSource source) => new(velocity, dissipation, source);
    }
}

/// <summary>The mechanism behind a cut, by its foundation's own numbering, and its parameters in the caller's units.</summary>
internal readonly record struct CutSource(int Mechanism, double First = 0, double Second = 0, double Third = 0);
