using static System.FormattableString;

namespace FastEnvelope;

/// <summary>The axial capacities of a long or a short pile in a problem file: typed, or found from its soil and length.</summary>
internal sealed record AxialCapacities(double Compression, double? Tension, ResultKind Kind, string? Warning, double Diameter = 0)
{
    private const string Key = "axialCapacity";

    // Methods for shaft friction differ by about this much.
    private const double Scatter = 1.25;

    /// <param name="fields">The element.</param>
    /// <param name="lateral">The pile in soil that gives its lateral resistance, if one does.</param>
    /// <param name="length">Its own length, if it has one.</param>
    public static AxialCapacities Read(JsonFields fields, LateralPile? lateral, double? length)
    {
        length ??= lateral?.Length;
        AxialPile? Implied(Clay? soil) => lateral is PipePile && soil?.HasWeightAtTop == true && length > 0
            && length <= lateral.Length
            ? new(lateral.Width, length.Value, soil, OpenWall(fields, lateral.Width))
            : null;
        AxialPile? implied = Implied(lateral?.Soil);
        if (fields.Has(Key) && !fields.IsObject(Key))
        {
            return Typed(fields.Number(Key), fields.NumberIfGiven("tensionCapacity"), implied
                ?? Implied(AtFullFriction(lateral?.Soil)));
        }

        fields.Exclude("unless axialCapacity is a number", "tensionCapacity");
        AxialPile pile = fields.IsObject(Key)
            ? fields.Object(Key, inner => (AxialPile)ProblemReader.Identify(inner, [AxialPileProblem.Type]).Read(inner))
            : implied ?? throw new InvalidInputException(
                Key, $"is missing. Give it, or give as the resistance a pipe-pile that reaches the tip, with a unitWeight.");
        if (pile.Length > length)
        {
            throw new InvalidInputException(
                $"{Key}.length", $"must be at most the pile's own length, {length}, but is {pile.Length}.");
        }

        AxialCapacity found = Of(pile);
        return new(
            found.Compression, found.Tension, ResultKind.Empirical, pile.Warning == lateral?.Warning ? null
                : pile.Warning, pile.Diameter);
    }

    private static AxialCapacities Typed(double compression, double? tension, AxialPile? implied) => new(
        compression, tension, ResultKind.Exact,
        implied is not null && Of(implied) is var found
            && (compression > Scatter * found.Compression || (tension ?? compression) > Scatter * found.Tension)
            ? Invariant($"A pile's typed axial capacities are well above the {found.Compression:G4} down and {found.Tension:G4} ")
                + "up that its soil and length give. Leave them out to use those."
            : null);

    /// <summary>
    /// With no weight to go by, typed capacities are compared with the most that any weight would give, at α = 1.
    /// </summary>
    private static Clay? AtFullFriction(Clay? soil) => soil is null ? null
        : soil.Layers.Count == 0 ? new(soil.Su0, soil.Gradient, 1e30)
        : new(soil.Layers.Select(layer => new ClayLayer(layer.Top, layer.Bottom, layer.Su, layer.SuBottom, 1e30)));

    private static AxialCapacity Of(AxialPile pile) =>
        pile.At(Hardware.OpenProcessor(Hardware.WidestVectors, 1), [pile.Length])[0];

    /// <summary>
    /// The pile is taken as open, with the wall of its deepest section, or with none if that is not known, which is safe.
    /// </summary>
    private static double OpenWall(JsonFields fields, double diameter) => Math.Clamp(
        fields.Has("wall") ? fields.Objects("wall", section => section.Number("thickness", 0)).LastOrDefault()
            : 0, 0, diameter / 2);
}
