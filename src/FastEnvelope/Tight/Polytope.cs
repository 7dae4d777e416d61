using FastEnvelope.Kernels.Polytopes;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope;

/// <summary>
/// One mechanism's proof that no load whose work on a velocity exceeds a dissipation is carried. In the caller's units.
/// </summary>
internal readonly record struct HalfSpace(
    Triple Velocity, double Dissipation, Mechanism Mechanism, MechanismParameters Parameters);

/// <summary>
/// The loads that some half-spaces and their images leave. Its geometry is worked about a load well inside it, with each
/// axis scaled by its own size.
/// </summary>
internal sealed class Polytope
{
    // The breadth that stands in for none, as a share of V, where the base carries no H.
    private const double Thin = 1e-40;

    /// <param name="halfSpaces">They must limit every direction. Any without dissipation must come first.</param>
    /// <param name="reversible">Whether each also acts with its flow reversed, as under a base that carries tension.</param>
    public Polytope(IEnumerable<HalfSpace> halfSpaces, bool reversible)
    {
        HalfSpace[] given =
            [.. halfSpaces.DistinctBy(side => (side.Velocity.V, side.Velocity.H, side.Velocity.M, side.Dissipation))];
        (IsReversible, Signs) = (reversible, Facets.Signs(reversible));
        double vertical = Reach(new(1, 0, 0));

        // A low centre gives weight to light loads, on which lifting off has most effect.
        Centre = reversible ? default : new(vertical / 4, 0, 0);
        double horizontal = Reach(new(0, 1, 0));
        IsFlat = horizontal == 0;
        Scale = new(reversible ? vertical : vertical / 2, IsFlat ? Thin * vertical : horizontal, Reach(new(0, 0, 1)));
        Triple[][] facets = Facets.Corners([.. given.Select(PoleOf)], Signs);
        HalfSpaces = [.. given.Where((side, i) => side.Dissipation == 0 || facets[i].Length > 0)];
        Poles = Array.ConvertAll(HalfSpaces, PoleOf);
        Corners =
            [.. facets.SelectMany(corners => corners).Select(Folded).DistinctBy(at => ((float)at.V, (float)at.H, (float)at.M))];

        double Reach(Triple direction) =>
            given.Min(side => Signs.Min(sign => (side.Velocity * sign).Dot(direction) is > 0 and var work
            ? Room(side) / work
            : double.PositiveInfinity));
    }

    /// <summary>Those that touch it.</summary>
    public HalfSpace[] HalfSpaces { get; }

    public Triple[] Poles { get; }

    /// <summary>Scaled, and one of each set of images.</summary>
    public Triple[] Corners { get; }

    public Triple[] Signs { get; }

    public Triple Centre { get; }

    public Triple Scale { get; }

    public bool IsReversible { get; }

    /// <summary>Whether it has no extent in H.</summary>
    public bool IsFlat { get; }

    public Polytope With(IEnumerable<HalfSpace> more) => new(HalfSpaces.Concat(more), IsReversible);

    /// <summary>The load from the centre to a scaled point.</summary>
    public Load Ray(Triple point) => new(point.V * Scale.V, IsFlat ? 0 : point.H * Scale.H, point.M * Scale.M);

    public Load LoadAt(Triple point) => Load.Of(Centre).Plus(1, Ray(point));

    public Triple Scaled(Load load) => (load.ToTriple() - Centre) * new Triple(1 / Scale.V, 1 / Scale.H, 1 / Scale.M);

    /// <summary>Where the ray through a scaled point meets the surface.</summary>
    public Triple Cast(Triple point) => point * (1 / Facets.Gauge(Poles, IsReversible, point));

    /// <summary>Every image of every half-space, in the order of <see cref="HalfSpaces"/>.</summary>
    public HalfSpace[] Images() =>
    [
        .. HalfSpaces.SelectMany(side => Signs
            .Select(sign => side with { Velocity = (side.Velocity * sign) + default(Triple) })
            .DistinctBy(image => (image.Velocity.V, image.Velocity.H, image.Velocity.M))),
    ];

    public Plane PlaneOf(HalfSpace side)
    {
        Triple normal = side.Velocity * Scale;
        return new(PoleOf(side), normal * (1 / normal.Size), side.Dissipation / normal.Size);
    }

    private double Room(HalfSpace side) => side.Dissipation - side.Velocity.Dot(Centre);

    private Triple PoleOf(HalfSpace side) =>
        Room(side) == 0 ? new(0, Math.Sign(side.Velocity.H), 0) : side.Velocity * Scale * (1 / Room(side));

    private Triple Folded(Triple point) =>
        new(IsReversible ? Math.Abs(point.V) : point.V, IsFlat ? 0 : point.M < 0 ? -point.H : point.H, Math.Abs(point.M));
}
