using FastEnvelope.Kernels.Families.RectangleClay;
using FastEnvelope.Kernels.Families.StripClay;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope;

/// <summary>
/// A rough, bonded rectangle on clay, loaded in one plane: the strip's mechanisms, with slip on a vertical plane at each end.
/// Murff (2012), §3.3.2. Loads are for the whole footing.
/// </summary>
/// <param name="width">Its size in the plane of loading, B.</param>
/// <param name="length">Its size across that plane, L, of at least B/2.</param>
/// <param name="soil">The clay.</param>
/// <param name="mechanisms">Those to search, from <see cref="StripMechanisms"/>. The default is all of them.</param>
public sealed class RectangleOnClay(double width, double length, Clay soil, IEnumerable<Mechanism>? mechanisms = null)
    : Foundation
{
    private const string Closer = "The type footing-clay has a close upper bound, and a lower bound.";

    private const string LooseWhenShort =
        "Flat end planes make a loose bound for a short footing: under V, about 20 % high for a square. "
        + Closer;

    private const string LooseWhenWide =
        "The width is the longer side, so the flat end planes make a very loose bound: 52 to 93 % high at twice the length. "
        + Closer;

    private readonly StripOnClay strip =
        new StripOnClay(width, Clay.Unlayered(soil, nameof(soil)), mechanisms) is { IsPlain: true } plain
            ? plain
            : throw new InvalidInputException(nameof(mechanisms), $"must be closed-form here; \"tight\" is for a strip only.");

    /// <summary>Its size in the plane of loading, B.</summary>
    public double Width { get; } = Require.Positive(width, nameof(width));

    /// <summary>Its size across that plane, L, of at least B/2.</summary>
    public double Length { get; } = Require.Between(Require.Positive(length, nameof(length)), width / 2, 1e30, nameof(length));

    /// <summary>The clay.</summary>
    public Clay Soil => strip.Soil;

    /// <summary>The mechanisms that are searched.</summary>
    public IReadOnlyList<Mechanism> Mechanisms => strip.Mechanisms;

    internal override Outline Outline => new(Width, 0, Soil) { Shape = BaseShape.Rectangle, Length = Length };

    internal override (double Soil, double Shape) Looseness => (strip.Looseness.Soil, Width / Length);

    internal override Sketch Draw(Envelope envelope, Capacity result) => StripSketch.OfClosedForm(Width, result);

    internal override EnvelopeModel Model(Launcher launcher)
    {
        (Strength actual, Strength searched, KernelUnits units) = strip.Scaled();
        return new FamilyModel<RectangleFamily>(
            launcher,
            new(actual, 2 * Width / Length),
            new(searched, 2 * Width / Length),
            new StripFamily(searched).Space(strip.Chosen),
            units with { Force = units.Force * Length, HorizontalForce = units.HorizontalForce * Length },
            StripMechanisms.ClosedForm)
        {
            Remarks = [StripNotes.OfSection(strip), .. Length >= Width && Length < 5 * Width ? [LooseWhenShort]
                : Length < Width ? Array.Empty<string>() : [Closer]],
        }.WarningAlways(Length < Width ? LooseWhenWide : null);
    }
}
