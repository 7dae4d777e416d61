using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Polytopes;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>
/// The loads that some cuts and their images leave. Its geometry is worked about a load well inside it, with each
/// axis scaled by its own size.
/// </summary>
internal sealed class Polytope
{
    // The breadth that stands in for none, as a share of V, where the base carries no H.
    private const double Thin = 1e-40;

    private readonly Symmetry symmetry;

    /// <param name="cuts">They must limit every direction. Any without dissipation must come first.</param>
    /// <param name="symmetry">A strip's, which is always its own mirror image.</param>
    public Polytope(IEnumerable<Cut> cuts, Symmetry symmetry)
    {
        Cut[] given = [.. cuts.DistinctBy(side => (side.Velocity.V, side.Velocity.H, side.Velocity.M, side.Dissipation))];
        this.symmetry = symmetry;
        double vertical = Reach(new(1, 0, 0));

        // A low centre gives weight to light loads, on which lifting off has most effect.
        Centre = IsReversible ? default : new(vertical / 4, 0, 0);
        double horizontal = Reach(new(0, 1, 0));
        IsFlat = horizontal == 0;
        Scale = new(IsReversible ? vertical : vertical / 2, IsFlat ? Thin * vertical : horizontal, Reach(new(0, 0, 1)));
        Vhm[][] facets = Facets.Corners([.. given.Select(PoleOf)], Signs);
        Cuts = [.. given.Where((side, i) => side.Dissipation == 0 || facets[i].Length > 0)];
        Poles = Array.ConvertAll(Cuts, PoleOf);
        Corners =
            [.. facets.SelectMany(corners => corners).Select(Folded).DistinctBy(at => ((float)at.V, (float)at.H, (float)at.M))];

        double Reach(Vhm direction) => given.Min(side =>
        {
            double work = Signs.Max(sign => (side.Velocity * sign).Dot(direction));
            return work > 0 ? Room(side) / work : double.PositiveInfinity;
        });
    }

    /// <summary>Those that touch it.</summary>
    public Cut[] Cuts { get; }

    public Vhm[] Poles { get; }

    /// <summary>Scaled, and one of each set of images.</summary>
    public Vhm[] Corners { get; }

    public Vhm[] Signs => symmetry.PlaneSigns;

    public Vhm Centre { get; }

    public Vhm Scale { get; }

    public bool IsReversible => symmetry.Reverses;

    /// <summary>Whether it has no extent in H.</summary>
    public bool IsFlat { get; }

    /// <summary>That of a strip's proofs, once each of its sides is known to leave room for every safe load.</summary>
    public static Polytope Of(ProvedBounds<PlaneHull> bounds)
    {
        Polytope outer =
            new(bounds.Cuts.Select(cut => cut.AllowingZero()).OrderBy(cut => cut.Dissipation > 0), bounds.Hull.Symmetry);
        Array.ForEach(outer.Cuts, cut => Bracket.RequireRoom(cut, bounds.Hull));
        return outer;
    }

    public Polytope With(IEnumerable<Cut> more) => new(Cuts.Concat(more), symmetry);

    /// <summary>The load from the centre to a scaled point.</summary>
    public Vhm Ray(Vhm point) => new(point.V * Scale.V, IsFlat ? 0 : point.H * Scale.H, point.M * Scale.M);

    public Vhm LoadAt(Vhm point) => Centre + Ray(point);

    public Vhm Scaled(Vhm load) => (load - Centre) * new Vhm(1 / Scale.V, 1 / Scale.H, 1 / Scale.M);

    /// <summary>Where the ray through a scaled point meets the surface.</summary>
    public Vhm Cast(Vhm point) => point * (1 / Facets.Gauge(Poles, IsReversible, point));

    /// <summary>Every image of every cut, in the order of <see cref="Cuts"/>.</summary>
    public Cut[] Images() => [.. Cuts.SelectMany(side => symmetry.Images.Select(side.Under).DistinctBy(image => image.Motion))];

    public Plane PlaneOf(Cut side)
    {
        Vhm normal = side.Velocity * Scale;
        return new(PoleOf(side), normal * (1 / normal.Size), side.Dissipation / normal.Size);
    }

    private double Room(Cut side) => side.Dissipation - side.Velocity.Dot(Centre);

    private Vhm PoleOf(Cut side) =>
        Room(side) == 0 ? new(0, Math.Sign(side.Velocity.H), 0) : side.Velocity * Scale * (1 / Room(side));

    private Vhm Folded(Vhm point) =>
        new(IsReversible ? Math.Abs(point.V) : point.V, IsFlat ? 0 : point.M < 0 ? -point.H : point.H, Math.Abs(point.M));
}
