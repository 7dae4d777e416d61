namespace FastEnvelope;

/// <summary>An undrained layer of <see cref="Clay"/> or of <see cref="Ground"/>.</summary>
/// <param name="top">The depth of its top.</param>
/// <param name="bottom">The depth of its bottom.</param>
/// <param name="su">The undrained strength at its top.</param>
/// <param name="suBottom">That at its bottom. The default is the same.</param>
/// <param name="unitWeight">Its effective unit weight, at its top.</param>
public sealed class ClayLayer(double top, double bottom, double su, double? suBottom = null, double unitWeight = 0) : ISoilLayer
{
    /// <summary>The depth of its top.</summary>
    public double Top { get; } = Require.ZeroOrPositive(top, nameof(top));

    /// <summary>The depth of its bottom.</summary>
    public double Bottom { get; } = Require.Positive(bottom, nameof(bottom)) > top
        ? bottom
        : throw new InvalidInputException(nameof(bottom), $"must lie below the top, at {top}, but is {bottom}.");

    /// <summary>The undrained strength at its top. Only at the surface may it be zero.</summary>
    public double Su { get; } = top == 0 ? Require.ZeroOrPositive(su, nameof(su)) : Require.Positive(su, nameof(su));

    /// <summary>The undrained strength at its bottom.</summary>
    public double SuBottom { get; } = Require.Positive(suBottom ?? su, suBottom is null ? nameof(su) : nameof(suBottom));

    /// <summary>The effective unit weight at its top.</summary>
    public double UnitWeight { get; } = Require.ZeroOrPositive(unitWeight, nameof(unitWeight));

    /// <summary>The effective unit weight at its bottom. The default is that at its top.</summary>
    /// <exception cref="InvalidInputException">It is negative, or is not finite.</exception>
    public double UnitWeightBottom { get; init => field = Require.ZeroOrPositive(value, "unitWeightBottom"); } = unitWeight;

    /// <summary>Whether a weight of 0 was written out in a problem file, and is not just the default.</summary>
    internal bool IsKnownWeightless { get; init; }

    internal bool WeightIsMissing => UnitWeight == 0 && UnitWeightBottom == 0 && !IsKnownWeightless;

    /// <summary>The same layer with its strength divided by a factor.</summary>
    internal ClayLayer Weakened(double factor) => new(Top, Bottom, Su / factor, SuBottom / factor, UnitWeight)
    {
        UnitWeightBottom = UnitWeightBottom,
        IsKnownWeightless = IsKnownWeightless,
    };
}
