namespace FastEnvelope;

/// <summary>Undrained clay, whose strength is linear with depth throughout or in each of some layers.</summary>
public sealed class Clay
{
    private const int MostLayers = 500;

    /// <summary>Clay whose strength at depth z is su0 + gradient · z. Either may be zero, but not both.</summary>
    /// <param name="su0">The strength at the surface.</param>
    /// <param name="gradient">Its rise with each unit of depth.</param>
    /// <param name="unitWeight">The effective unit weight, which only piles and embedded footings depend on.</param>
    /// <exception cref="InvalidInputException">A value is negative or not finite, or the clay has no strength.</exception>
    public Clay(double su0, double gradient = 0, double unitWeight = 0)
    {
        Su0 = Require.ZeroOrPositive(su0, nameof(su0));
        Gradient = Require.ZeroOrPositive(gradient, nameof(gradient));
        UnitWeight = Require.ZeroOrPositive(unitWeight, nameof(unitWeight));
        Layers = su0 > 0 || gradient > 0
            ? Array.Empty<ClayLayer>()
            : throw new InvalidInputException(nameof(su0), $"the clay has no strength; su0 or gradient must be above 0.");
    }

    /// <summary>Layered clay, which ends at the bottom of its last layer.</summary>
    /// <param name="layers">From the surface down, each starting where the one before ends.</param>
    /// <exception cref="InvalidInputException">The layers overlap or leave a gap, or one has no strength.</exception>
    public Clay(IEnumerable<ClayLayer> layers)
    {
        Layers = Require.Items(layers, 1, MostLayers, nameof(layers));
        for (int i = 0; i < Layers.Count; i++)
        {
            double above = i == 0 ? 0 : Layers[i - 1].Bottom;

            // A spreadsheet's sum of thicknesses can miss in the last digits.
            if (!(Math.Abs(Layers[i].Top - above) <= 1e-12 * above && Layers[i].Bottom > above))
            {
                throw new InvalidInputException(
                    $"layers[{i}].top",
                    $"is {Layers[i].Top}, which {(Layers[i].Top < above ? "overlaps the layer above" : "leaves a gap")}; it must be {above}.");
            }
        }

        Strength = new(Layers.SelectMany(
            (layer, i) => new[] { (i == 0 ? 0 : Layers[i - 1].Bottom, layer.Su), (layer.Bottom, layer.SuBottom) }));
        (Su0, Gradient, UnitWeight) = (Layers[0].Su, Strength.Layers[0].Gradient, Layers[0].UnitWeight);
    }

    /// <summary>The strength at the surface.</summary>
    public double Su0 { get; }

    /// <summary>The rise in strength with each unit of depth, just below the surface.</summary>
    public double Gradient { get; }

    /// <summary>The effective unit weight, just below the surface.</summary>
    public double UnitWeight { get; }

    /// <summary>Its layers, or none if it is linear throughout.</summary>
    public IReadOnlyList<ClayLayer> Layers { get; }

    /// <summary>The undrained strength at each depth.</summary>
    public DepthProfile Strength { get => field ??= new(Su0, Gradient); private init; }

    /// <inheritdoc cref="ClayLayer.IsKnownWeightless"/>
    internal bool IsKnownWeightless { get; init; }

    /// <summary>The vertical effective stress, in the layers of <see cref="Strength"/>.</summary>
    internal DepthProfile.Layer[] Stress()
    {
        var stress = new DepthProfile.Layer[Strength.Layers.Count];
        for (int i = 0; i < stress.Length; i++)
        {
            double above = i == 0 ? 0 : stress[i - 1].Value + (stress[i - 1].Gradient * stress[i - 1].Thickness);
            stress[i] =
                Strength.Layers[i] with { Value = above, Gradient = Layers.Count == 0 ? UnitWeight : Layers[i].UnitWeight };
        }

        return stress;
    }

    internal static Clay Unlayered(Clay soil, string field) => Require.NotNull(soil, field).Layers.Count == 0
        ? soil
        : throw new InvalidInputException(field, $"must be linear with depth for this method, and have no layers.");

    internal static Clay Reaching(Clay soil, double length)
    {
        Require.NotNull(soil, nameof(soil)).Strength.RequireDepth(length, nameof(soil), "the pile's tip");
        return soil;
    }
}

/// <summary>A layer of <see cref="Clay"/>.</summary>
/// <param name="top">The depth of its top.</param>
/// <param name="bottom">The depth of its bottom.</param>
/// <param name="su">The undrained strength at its top.</param>
/// <param name="suBottom">That at its bottom. The default is the same.</param>
/// <param name="unitWeight">Its effective unit weight.</param>
public sealed class ClayLayer(double top, double bottom, double su, double? suBottom = null, double unitWeight = 0)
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

    /// <summary>Its effective unit weight.</summary>
    public double UnitWeight { get; } = Require.ZeroOrPositive(unitWeight, nameof(unitWeight));

    /// <summary>Whether a weight of 0 was written out in a problem file, and is not just the default.</summary>
    internal bool IsKnownWeightless { get; init; }

    internal bool WeightIsMissing => UnitWeight == 0 && !IsKnownWeightless;
}
