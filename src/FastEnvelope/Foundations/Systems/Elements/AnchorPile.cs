using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>
/// A long pile that is pulled sideways at a deep padeye, and fails with three hinges at H = 4·√(Mp·R). The padeye carries no
/// moment. Murff (2012), equation 108.
/// </summary>
/// <param name="plasticMoment">Its plastic moment, Mp.</param>
/// <param name="resistance">The soil's ultimate lateral force on each unit of length, R.</param>
/// <param name="axialCapacity">Its axial capacity, the same up and down.</param>
public sealed class AnchorPile(double plasticMoment, double resistance, double axialCapacity = 0)
    : ElementFoundation
{
    /// <summary>Its plastic moment, Mp.</summary>
    public double PlasticMoment { get; } = Require.Positive(plasticMoment, nameof(plasticMoment));

    /// <summary>The soil's ultimate lateral force on each unit of length, R.</summary>
    public double Resistance { get; } = Require.Positive(resistance, nameof(resistance));

    /// <summary>Its axial capacity, the same up and down.</summary>
    public double AxialCapacity { get; } = Require.ZeroOrPositive(axialCapacity, nameof(axialCapacity));

    internal override bool IsDeep => true;

    internal override bool IsAnchor => true;

    private protected override ElementLaw Law(Launcher launcher)
    {
        (double v, double h) = (AxialCapacity, 4 * Math.Sqrt(PlasticMoment * Resistance));
        return ElementLaw.Hull(
            [new(v, h, 0), new(v, -h, 0), new(-v, h, 0), new(-v, -h, 0)], ResultKind.Exact) with
        { IsRound = true };
    }
}
