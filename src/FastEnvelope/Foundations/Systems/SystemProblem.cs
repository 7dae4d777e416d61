namespace FastEnvelope;

/// <summary>The problem file of a system, and the places of its elements.</summary>
internal static class SystemProblem
{
    public static ProblemType Type { get; } = new(
        "system",
        "Footings and piles under one rigid structure.",
        [
            new("elements", Key.List, """
                [
                    { "type": "green-footing", "x": -10, "area": 50, "su": 10 },
                    { "type": "green-footing", "x": 10, "area": 50, "su": 10 }
                  ]
                """, "Its footings and piles, each written as a problem with an x."),
        ],
        ReadSystem);

    public static ProblemType[] All { get; } = [Type, .. FootingTypes.All, .. PileElementTypes.All];

    /// <summary>
    /// An element that is a problem by itself. Away from the origin it is a system of one, unless that would cost it three
    /// components and its lower bound.
    /// </summary>
    public static Foundation Alone(Foundation foundation, JsonFields fields) =>
        Place(foundation, fields) is not (var element and not { X: 0, Y: 0, Batter: 0 }) ? foundation
        : !foundation.IsSpatial ? new FoundationSystem(element)
        : throw new InvalidInputException(element.X != 0 ? "x" : "y", $"must be 0 outside a system. Move the loads instead.");

    private static FoundationSystem ReadSystem(JsonFields system)
    {
        // Like elements share one object, and so one table.
        ProblemType[] allowed = Array.FindAll(Registry.Types, type => type.IsElement);
        Dictionary<string, Foundation> seen = [];
        return new(system.Objects("elements", fields =>
        {
            ProblemType type = ProblemReader.Identify(fields, allowed);
            string text = fields.TextWithout([.. ProblemReader.Placement, .. PileElementTypes.Batter]);
            return Place(seen.TryGetValue(text, out Foundation? known) ? known : seen[text] = type.Read(fields), fields);
        }));
    }

    private static Element Place(Foundation foundation, JsonFields fields) =>
        new(foundation, fields.Number("x", 0), fields.Number("y", 0), fields.Number("batter", 0),
            fields.Number("batterDirection", 0));
}
