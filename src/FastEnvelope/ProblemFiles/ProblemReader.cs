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
        ProblemType type = Identify(problem, Registry.Types);
        return type.IsElement ? Registry.Placed(type.Read(problem), problem) : type.Read(problem);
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
}
