using FastEnvelope.Kernels.Families.Systems;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>
/// A rigid caisson or anchor pile in clay under inclined load. Its lateral and axial resistance interact at each level, as
/// |p/p0|ⁿ + |t/t0|ⁿ = 1. Murff (2012), §4.4.2. Loads act on its axis at the padeye's depth. The results are estimates.
/// </summary>
/// <param name="diameter">Its outer diameter.</param>
/// <param name="length">Its embedded length.</param>
/// <param name="soil">The clay.</param>
/// <param name="adhesion">The share of the soil's strength that its wall has, from 0 to 1.</param>
/// <param name="padeyeDepth">The depth at which the load's line meets its axis.</param>
/// <param name="exponent">The shape n of the interaction, from 1.1 for nearly a diamond to 20 for nearly none.</param>
/// <param name="endBearing">The bearing factor of its end, down and up. It needs a sealed top to act upwards.</param>
/// <param name="weight">Its submerged weight.</param>
/// <param name="gap">Whether a gap opens behind it.</param>
public sealed class SuctionCaisson(
    double diameter,
    double length,
    Clay soil,
    double adhesion,
    double padeyeDepth = 0,
    double exponent = 2,
    double endBearing = 9,
    double weight = 0,
    bool gap = false) : ElementFoundation
{
    private const int Levels = 100;

    private const string TooShort =
        "This caisson is too short for the method, which is for piles: below L/D = 1 it is up to 34 % high.";

    private const string UseBounds =
        "Up to six diameters long, this estimate can be well above the true capacity: by up to a quarter from two diameters on. "
        + "The type footing with the shape circle and \"tension\": true gives a proved lower and upper bound.";

    private const string GapLosesSuction =
        "A gap can let water reach the tip and release the suction, yet reverse end bearing is counted. "
        + "Set endBearing to 0 to leave it out.";

    /// <summary>Its outer diameter.</summary>
    public double Diameter { get; } = Require.Positive(diameter, nameof(diameter));

    /// <summary>Its embedded length.</summary>
    public double Length { get; } = Require.Between(length, diameter / 10, diameter * 100, nameof(length));

    /// <summary>The clay.</summary>
    public Clay Soil { get; } = Clay.Reaching(soil, length);

    /// <summary>The share of the soil's strength that its wall has, from 0 to 1.</summary>
    public double Adhesion { get; } = Require.Between(adhesion, 0, 1, nameof(adhesion));

    /// <summary>The depth at which the load's line meets its axis.</summary>
    public double PadeyeDepth { get; } = Require.Between(padeyeDepth, 0, length, nameof(padeyeDepth));

    /// <summary>The shape n of the interaction, from 1.1 for nearly a diamond to 20 for nearly none.</summary>
    public double Exponent { get; } = Require.Between(exponent, 1.1, 20, nameof(exponent));

    /// <summary>The bearing factor of its end, down and up. It needs a sealed top to act upwards.</summary>
    public double EndBearing { get; } = Require.Between(endBearing, 0, 20, nameof(endBearing));

    /// <summary>Its submerged weight.</summary>
    public double Weight { get; } = Require.ZeroOrPositive(weight, nameof(weight));

    /// <summary>Whether a gap opens behind it.</summary>
    public bool Gap { get; } = gap;

    internal override Outline Outline => new(Diameter, Length, Soil) { IsOpen = true, LoadDepth = PadeyeDepth };

    internal override bool IsDeep => true;

    internal override bool IsAnchor => true;

    private protected override FootingPlan? Footprint => FootingPlan.OfSurface(Diameter, isRound: true);

    private protected override ElementLaw Law(Launcher launcher)
    {
        PipePile pile = new(Diameter, Length, Soil, new() { Adhesion = Adhesion, Gap = Gap });
        double Friction(double depth) => Adhesion * Math.PI * Diameter * Soil.Strength.Integrals(depth).Total;

        // The end slides at su and bears at a multiple of it. Its resistance to turning is left out, which is safe.
        double end = Soil.Strength.LeastAt(Length) * Math.PI / 4 * Diameter * Diameter;
        double axial = Friction(Length) + (EndBearing * end);
        double[] data =
        [
            Exponent, Weight, Levels + 1,
            .. new ResistanceProfile(launcher, pile, Levels).Slices.SelectMany(slice => new[]
            {
                ((slice.Top + slice.Bottom) / 2) - PadeyeDepth, slice.Resistance * (slice.Bottom - slice.Top),
                Friction(slice.Bottom) - Friction(slice.Top),
            }),
            Length - PadeyeDepth, end, EndBearing * end,
        ];
        return Weight <= axial
            ? new(ElementKind.Shaft, data, ResultKind.Estimate)
            {
                IsRound = true,
                Note = Length <= 6 * Diameter ? UseBounds : null,
                Diameter = Diameter,
                Warning = Sentences.Of(
                    Length < Diameter ? TooShort : null, pile.Warning,
                    EndBearing > 0 ? PileWarnings.OfTip(Soil, Length, Diameter) : null),
                UpliftWarning = Gap && EndBearing > 0 ? GapLosesSuction : null,
            }
            : throw new InvalidInputException(
                "weight", $"must be at most the axial capacity, {axial}, or the caisson sinks, but is {Weight}.");
    }
}
