using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Bounds;

/// <summary>
/// A proof that no load is carried whose work on a velocity exceeds a dissipation. Only a <see cref="Certifier"/> can make one.
/// </summary>
internal readonly record struct Cut
{
    // Work below this share of the sizes of its terms is rounding.
    private const double Rounding = 1e-13;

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
    /// The same proof, weakened if need be to leave room for no load at all. Where the overburden beside a footing can push up
    /// the soil beneath it, very light loads fail too, but a capacity is the other end of the range.
    /// </summary>
    public Cut AllowingZero => new(Velocity, Math.Max(Dissipation, 0), Source);

    /// <summary>The bound that it puts on a ray. It is 0 if the held load breaks it, and +∞ if the ray never does.</summary>
    public double FactorOn(in PlaneRay ray)
    {
        (double work, double room) =
            (Velocity.Dot(ray.Scaled), ray.Holds ? Dissipation - Velocity.Dot(ray.Held) : Math.Max(Dissipation, 0));
        return room < -Rounding * (Velocity * ray.Held).Size ? 0
            : work > Rounding * (Velocity * ray.Scaled).Size ? Math.Max(room, 0) / work
            : double.PositiveInfinity;
    }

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

/// <summary>The loads held + factor · scaled in V, H and M, for factors from 0 up.</summary>
internal readonly record struct PlaneRay(Vhm Scaled, Vhm Held = default)
{
    public bool Holds => Held.Size > 0;

    public Vhm At(double factor) => Held + (Scaled * factor);

    public bool Equals(PlaneRay other) => (Scaled - other.Scaled).Size + (Held - other.Held).Size == 0;

    public override int GetHashCode() => HashCode.Combine(Scaled.V, Scaled.H, Scaled.M, Held.V, Held.H, Held.M);
}
