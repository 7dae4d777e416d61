using FastEnvelope.Kernels.Families.Systems;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>A pinned footing on uniform clay, with Green's exact curve for inclined load and no tension.</summary>
/// <param name="area">Its area, or its width for a strip.</param>
/// <param name="su">The undrained strength.</param>
public sealed class GreenFooting(double area, double su) : ElementFoundation
{
    /// <summary>Its area, or its width for a strip.</summary>
    public double Area { get; } = Require.Positive(area, nameof(area));

    /// <summary>The undrained strength.</summary>
    public double Su { get; } = Require.Positive(su, nameof(su));

    internal override LoadBasis Basis => LoadBasis.Either;

    private protected override FootingPlan? Footprint => FootingPlan.OfArea(Area);

    private protected override ElementLaw Law(Launcher launcher) =>
        new(ElementKind.Green, [Area * Su], ResultKind.Exact) { IsRound = true, UpliftWarning = NoTension.NoContact };
}
