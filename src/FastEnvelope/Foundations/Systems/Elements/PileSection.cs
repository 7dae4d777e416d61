namespace FastEnvelope;

/// <summary>A pile's wall, from one depth down to the next section.</summary>
/// <param name="from">The distance along the pile at which it starts.</param>
/// <param name="plasticMoment">Its plastic moment under no axial load, Mp.</param>
/// <param name="squashLoad">Its axial yield load, Ny, so that it carries Mp·cos(90°·N/Ny). Null for no interaction.</param>
public sealed class PileSection(double from, double plasticMoment, double? squashLoad = null)
{
    /// <summary>The distance along the pile at which it starts.</summary>
    public double From { get; } = Require.ZeroOrPositive(from, nameof(from));

    /// <summary>Its plastic moment under no axial load.</summary>
    public double PlasticMoment { get; } = Require.Positive(plasticMoment, nameof(plasticMoment));

    /// <summary>Its axial yield load, or null if axial load does not lower its plastic moment.</summary>
    public double? SquashLoad { get; } = squashLoad is double given ? Require.Positive(given, nameof(squashLoad)) : null;

    /// <summary>A tube's diameter, or 0 if it is not known.</summary>
    internal double Diameter { get; private init; }

    /// <summary>A steel tube, with its plastic moment and its squash load.</summary>
    /// <exception cref="InvalidInputException">A number is not positive, or the wall is thicker than the radius.</exception>
    public static PileSection Tube(double from, double diameter, double thickness, double yieldStress)
    {
        double bore = Require.Positive(diameter, nameof(diameter)) - (2 * Require.Positive(thickness, nameof(thickness)));
        Require.Between(thickness, 0, diameter / 2, nameof(thickness));
        double strength = Require.Positive(yieldStress, nameof(yieldStress)) * thickness;
        return new(
            from, strength * ((diameter * diameter) + (diameter * bore) + (bore * bore)) / 3,
            strength * Math.PI * (diameter - thickness))
        {
            Diameter = diameter,
        };
    }
}
