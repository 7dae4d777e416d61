namespace FastEnvelope;

/// <summary>A layer of <see cref="Ground"/> that drains, such as sand.</summary>
/// <param name="top">The depth of its top.</param>
/// <param name="bottom">The depth of its bottom.</param>
/// <param name="soil">Its strength and its effective unit weight.</param>
public sealed class DrainedLayer(double top, double bottom, DrainedSoil soil) : ISoilLayer
{
    /// <inheritdoc/>
    public double Top { get; } = Require.ZeroOrPositive(top, nameof(top));

    /// <inheritdoc/>
    public double Bottom { get; } = Require.Positive(bottom, nameof(bottom)) > top
        ? bottom
        : throw new InvalidInputException(nameof(bottom), $"must lie below the top, at {top}, but is {bottom}.");

    /// <summary>Its strength and its effective unit weight.</summary>
    public DrainedSoil Soil { get; } = Require.NotNull(soil, nameof(soil));
}
