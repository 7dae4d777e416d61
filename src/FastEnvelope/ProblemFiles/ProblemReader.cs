using System.Text.Json;

namespace FastEnvelope;

/// <summary>Turns a problem file into a <see cref="Foundation"/>. Ranges are checked by the constructors.</summary>
internal static class ProblemReader
{
    public static Key[] Placement { get; } =
    [
        new Key("x", Key.Any, "0", "Its position, positive to the right.").Optional,
        new Key("y", Key.Any, "0", "Its position across the plane of loading, for 'plan'.").Optional,
    ];

    public static ProblemType[] Types { get; } =
    [
        StripType.Strip,
        StripType.Rectangle,
        .. ShallowTypes.All,
        new(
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
            ReadSystem),
        .. FootingTypes.All,
        .. PileElementTypes.All,
        .. SinglePileTypes.All,
    ];

    public static Foundation Read(string json)
    {
        using JsonDocument document = Parse(json);
        JsonFields problem = new(document.RootElement, "problem");
        if (problem.Has("type") && JsonFields.NameIn(problem.Get("type")) == SavedEnvelope.Type)
        {
            return SavedEnvelope.Read(problem);
        }

        Foundation foundation = Read(problem);
        return Described(foundation, document.RootElement);
    }

    /// <summary>Gives a problem that has been read its text and its units.</summary>
    public static Foundation Described(Foundation foundation, JsonElement problem)
    {
        (foundation.Source, foundation.StatedUnits) = (problem.GetRawText(), UnitKeys.Read(problem));
        return foundation;
    }

    public static Foundation Read(JsonFields problem)
    {
        ProblemType type = Identify(problem, Types);
        Foundation foundation = type.Read(problem);
        return type.IsElement && Place(foundation, problem) is var element && element is not { X: 0, Y: 0, Batter: 0 }
            ? new FoundationSystem(element)
            : foundation;
    }

    public static Key[] KeysOf(ProblemType type) =>
    [
        new("type", Key.Choice(type.Name), $"\"{type.Name}\"", type.Meaning),
        .. type.Keys,
        .. type.IsElement ? Placement : [],
        UnitKeys.Units,
        new Key("$schema", """ "type": "string" """, "\"problem.schema.json\"", "Tells an editor where the schema is.").Optional,
    ];

    public static ProblemType Identify(JsonFields problem, ProblemType[] allowed)
    {
        ProblemType type = allowed[problem.IndexAmong("type", Array.ConvertAll(allowed, known => known.Name))];
        problem.Expect(KeysOf(type));
        return type;
    }

    private static JsonDocument Parse(string json)
    {
        try
        {
            return JsonText.Parse(json);
        }
        catch (InvalidInputException error) when (json.Contains($"\"{SavedEnvelope.Type}\"", StringComparison.Ordinal))
        {
            throw SavedEnvelope.Unreadable(error);
        }
    }

    private static FoundationSystem ReadSystem(JsonFields system)
    {
        // Like elements share one object, and so one table.
        ProblemType[] allowed = Array.FindAll(Types, type => type.IsElement);
        Dictionary<string, Foundation> seen = [];
        return new(system.Objects("elements", fields =>
        {
            ProblemType type = Identify(fields, allowed);
            string text = fields.TextWithout([.. Placement, .. PileElementTypes.Batter]);
            return Place(seen.TryGetValue(text, out Foundation? known) ? known : seen[text] = type.Read(fields), fields);
        }));
    }

    private static Element Place(Foundation foundation, JsonFields fields) =>
        new(foundation, fields.Number("x", 0), fields.Number("y", 0), fields.Number("batter", 0),
            fields.Number("batterDirection", 0));
}
