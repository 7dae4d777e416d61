using static System.FormattableString;

namespace FastEnvelope;

/// <summary>The axial capacities of a long or a short pile in a problem file: typed, or found from its soil and length.</summary>
internal sealed record AxialCapacities(double Compression, double? Tension, ResultKind Kind, string? Warning)
{
    private const string Key = "axialCapacity";

    // Methods for shaft friction differ by about this much.
    private const double Scatter = 1.25;

    /// <param name="fields">The element.</param>
    /// <param name="lateral">The pile in soil that gives its lateral resistance, if one does.</param>
    /// <param name="length">Its own length, if it has one.</param>
    public static AxialCapacities Read(JsonFields fields, LateralPile? lateral, double? length)
    {
        AxialPile? implied = lateral is PipePile { Soil.UnitWeight: > 0 } && !(length is <= 0 || length > lateral.Length)
            ? new(lateral.Width, length ?? lateral.Length, lateral.Soil, OpenWall(fields, lateral.Width))
            : null;
        if (fields.Has(Key) && !fields.IsObject(Key))
        {
            return Typed(fields.Number(Key), fields.NumberIfGiven("tensionCapacity"), implied);
        }

        fields.Exclude("unless axialCapacity is a number", "tensionCapacity");
        AxialPile pile = fields.IsObject(Key)
            ? fields.Object(Key, inner => (AxialPile)ProblemReader.Identify(inner, [AxialPileProblem.Type]).Read(inner))
            : implied ?? throw new InvalidInputException(
                Key, $"is missing. Give it, or give as the resistance a pipe-pile that reaches the tip, with a unitWeight.");
        AxialCapacity found = Of(pile);
        return new(found.Compression, found.Tension, ResultKind.Empirical, pile.Warning == lateral?.Warning ? null
            : pile.Warning);
    }

    private static AxialCapacities Typed(double compression, double? tension, AxialPile? implied) => new(
        compression, tension, ResultKind.Exact,
        implied is not null && Of(implied) is var found
            && (compression > Scatter * found.Compression || (tension ?? compression) > Scatter * found.Tension)
            ? Invariant($"A pile's typed axial capacities are well above the {found.Compression:G4} down and {found.Tension:G4} ")
                + "up that its soil and length give. Leave them out to use those."
            : null);

    private static AxialCapacity Of(AxialPile pile) =>
        pile.At(Hardware.OpenProcessor(Hardware.WidestVectors, 1), [pile.Length])[0];

    /// <summary>
    /// The pile is taken as open, with the wall of its deepest section, or with none if that is not known, which is safe.
    /// </summary>
    private static double OpenWall(JsonFields fields, double diameter) => Math.Clamp(
        fields.Has("wall") ? fields.Objects("wall", section => section.Number("thickness", 0)).LastOrDefault()
            : 0, 0, diameter / 2);
}
