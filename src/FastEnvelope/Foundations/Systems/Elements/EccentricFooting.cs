using FastEnvelope.Kernels.Families.Systems;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>
/// A footing under the effective-width rule: M = B/2·(V + Vt)(Vc − V)/(Vc + Vt). It does not limit H, which skirts or braces
/// carry. Murff (2012), equation 64, with any uplift capacity spread evenly over the base.
/// </summary>
/// <param name="width">Its breadth, B.</param>
/// <param name="capacity">Its capacity under central load, Vc.</param>
/// <param name="tensionCapacity">Its capacity in tension, Vt.</param>
/// <param name="hinged">Whether it is pinned to the structure, and so carries no moment.</param>
public sealed class EccentricFooting(double width, double capacity, double tensionCapacity = 0, bool hinged = false)
    : ElementFoundation
{
    /// <summary>Its breadth, B.</summary>
    public double Width { get; } = Require.Positive(width, nameof(width));

    /// <summary>Its capacity under central load, Vc.</summary>
    public double Capacity { get; } = Require.Positive(capacity, nameof(capacity));

    /// <summary>Its capacity in tension, Vt.</summary>
    public double TensionCapacity { get; } = Require.ZeroOrPositive(tensionCapacity, nameof(tensionCapacity));

    /// <summary>Whether it is pinned to the structure, and so carries no moment.</summary>
    public bool Hinged { get; } = hinged;

    internal override LoadBasis Basis => LoadBasis.Either;

    private protected override FootingPlan? Footprint => FootingPlan.OfSurface(Width, isRound: false);

    private protected override ElementLaw Law(Launcher launcher) => new(
        ElementKind.Cigar,
        CigarElement.Data(Capacity, TensionCapacity, 0, Hinged ? 0 : Width / 2 / (Capacity + TensionCapacity), 0),
        ResultKind.Exact)
    {
        IgnoresH = true,
        IsRound = Hinged,
        Note = "An eccentric footing does not limit H. Check sliding separately.",
    };
}
