using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>
/// All that has been proved of one footing or strip. Each proof stands with its images, and holds for every load.
/// </summary>
/// <typeparam name="THull">How its safe loads are blended, in three components or in six.</typeparam>
/// <param name="Hull">Its safe loads.</param>
internal sealed record ProvedBounds<THull>(THull Hull)
    where THull : ISafeHull<THull>
{
    /// <summary>In the order in which they were found, without their images.</summary>
    public Cut[] Cuts { get; private init; } = [];

    /// <inheritdoc cref="Cuts"/>
    public SafeLoad[] SafeLoads => Hull.Loads;

    public OuterPolytope Outer { get; private init; } = new([]);

    public ProvedBounds<THull> With(params Cut[] cuts) =>
        this with { Cuts = [.. Cuts, .. cuts], Outer = Outer.With(cuts, Hull.Symmetry) };

    public ProvedBounds<THull> With(params SafeLoad[] loads) => this with { Hull = Hull.With(loads) };

    /// <summary>The factor at which a ray is proved to fail, or +∞.</summary>
    public double Upper(in SpatialRay ray) => Outer.Meet(ray).Factor;

    /// <param name="ray">The loads.</param>
    /// <param name="earlier">Their bracket from bounds to which these have only added, if that is known.</param>
    public Bracket BracketOf(in SpatialRay ray, in Bracket earlier = default) =>
        Bracket.Of(ray, Outer.Meet(ray, earlier.Outer), Hull);
}
