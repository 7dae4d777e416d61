namespace FastEnvelope;

/// <summary>Undrained clay, whose strength is linear with depth throughout or in each of some layers.</summary>
public sealed class Clay
{
    /// <summary>The most layers of a method that visits each for every mechanism.</summary>
    internal const int FewLayers = 500;

    internal const int MostLayers = 20_000;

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
        RequireStacked(Layers);
        Strength = new(Layers.SelectMany(
            (layer, i) => new[] { (i == 0 ? 0 : Layers[i - 1].Bottom, layer.Su), (layer.Bottom, layer.SuBottom) }),
                2 * MostLayers);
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

    /// <summary>Whether the ground below its last layer is known to be rigid. It is taken as rough.</summary>
    /// <remarks>If it is not known, a check takes no credit for it.</remarks>
    public bool Bedrock { get; init; }

    /// <summary>The undrained strength at each depth.</summary>
    public DepthProfile Strength { get => field ??= new(Su0, Gradient); private init; }

    /// <inheritdoc cref="ClayLayer.IsKnownWeightless"/>
    internal bool IsKnownWeightless { get; init; }

    /// <summary>Whether it has effective stress at every depth below the surface.</summary>
    internal bool HasWeightAtTop => UnitWeight > 0 || Layers is [{ UnitWeightBottom: > 0 }, ..];

    /// <summary>Clay that is linear between some depths, as a cone gives it.</summary>
    /// <param name="points">
    /// From depth 0 down. A depth that is given twice makes a step. The weight is linear between them, as the strength is.
    /// </param>
    /// <param name="bedrock">Whether the ground below the last depth is known to be rigid.</param>
    /// <exception cref="InvalidInputException">
    /// The depths are out of order, or a strength below the surface is not positive.
    /// </exception>
    public static Clay FromProfile(IEnumerable<(double Depth, double Su, double UnitWeight)> points, bool bedrock = false)
    {
        var rows = Require.Items(points, 2, (2 * MostLayers) + 1, nameof(points));
        foreach ((int at, (double depth, double su, double weight)) in rows.Index())
        {
            // A cone has thousands of points, so the name of one is put together only if it may be needed.
            if (at > 0 && depth > rows[at - 1].Depth && Require.IsPositive(su) && (weight == 0 || Require.IsPositive(weight)))
            {
                continue;
            }

            string field = FormattableString.Invariant($"points[{at}]");
            Require.ZeroOrPositive(weight, $"{field}.unitWeight");
            _ = depth == 0 ? Require.ZeroOrPositive(su, $"{field}.su") : Require.Positive(su, $"{field}.su");
            if (at == 0 ? depth != 0 : !(depth >= rows[at - 1].Depth) || (at > 1 && depth == rows[at - 2].Depth))
            {
                throw new InvalidInputException(
                    $"{field}.depth",
                        $"is {depth}, but depths must start at 0 and never fall, and a step is two rows at one depth.");
            }
        }

        return new(rows.Zip(rows.Skip(1)).Where(pair => pair.Second.Depth > pair.First.Depth).Select(pair => new ClayLayer(
            pair.First.Depth, pair.Second.Depth, pair.First.Su, pair.Second.Su, pair.First.UnitWeight)
        {
            UnitWeightBottom = pair.Second.UnitWeight,
        }))
        {
            Bedrock = bedrock,
        };
    }

    /// <summary>The same clay in at most so many layers, which are nowhere weaker than it, or nowhere stronger.</summary>
    internal Clay Simplified(int layers, bool isOver) => new(Layers.Chunk(((Layers.Count - 1) / layers) + 1).Select(run =>
    {
        (double top, double bottom) = (run[0].Top, run[^1].Bottom);
        double[] ratios =
            [.. run.SelectMany(layer => new[] { (Depth: layer.Top, layer.Su), (Depth: layer.Bottom, Su: layer.SuBottom) })
            .Select(point => point.Su / double.Lerp(run[0].Su, run[^1].SuBottom, (point.Depth - top) / (bottom - top)))
            .Where(double.IsFinite)];
        double factor = isOver ? ratios.Max() : ratios.Min();
        return new ClayLayer(
            top, bottom, factor * run[0].Su, factor * run[^1].SuBottom, run.Sum(layer =>
                (layer.UnitWeight + layer.UnitWeightBottom) / 2 * (layer.Bottom - layer.Top)) / (bottom - top));
    }));

    /// <summary>The same clay with its strength divided by a factor.</summary>
    internal Clay Weakened(double factor) => Layers.Count == 0
        ? new(Su0 / factor, Gradient / factor, UnitWeight) { IsKnownWeightless = IsKnownWeightless }
        : new(Layers.Select(layer => layer.Weakened(factor))) { Bedrock = Bedrock };

    internal static void RequireStacked(IReadOnlyList<ISoilLayer> layers)
    {
        for (int i = 0; i < layers.Count; i++)
        {
            double above = i == 0 ? 0 : layers[i - 1].Bottom;

            // A spreadsheet's sum of thicknesses can miss in the last digits.
            if (!(Math.Abs(layers[i].Top - above) <= 1e-12 * above && layers[i].Bottom > above))
            {
                string fault = layers[i].Top < above ? "overlaps the layer above" : "leaves a gap";
                throw new InvalidInputException($"layers[{i}].top", $"is {layers[i].Top}, which {fault}; it must be {above}.");
            }
        }
    }

    internal static Clay WithFewLayers(Clay soil) => Require.NotNull(soil, nameof(soil)).Layers.Count <= FewLayers
        ? soil
        : throw new InvalidInputException(
        "soil.layers", $"must have 1 to {FewLayers} items for this method, but has {soil.Layers.Count}.");

    internal static Clay Unlayered(Clay soil, string field) => Require.NotNull(soil, field).Layers.Count == 0
        ? soil
        : throw new InvalidInputException(field, $"must be linear with depth for this method, and have no layers.");

    internal static Clay Reaching(Clay soil, double length)
    {
        WithFewLayers(soil).Strength.RequireDepth(length, nameof(soil), "the pile's tip");
        return soil;
    }
}
