using System.Text.Json;

namespace FastEnvelope;

/// <summary>The problem files of a strip and a rectangle on clay.</summary>
internal static class StripType
{
    private static readonly string[] Names = [.. StripMechanisms.ClosedForm.Select(mechanism => mechanism.Name)];

    private static readonly Key Mechanisms = new Key(
        "mechanisms",
        Key.Either(Key.Choice("published", "closed-form"), $$""" "type": "array", "items": { {{Key.Choice(Names)}} } """),
        "\"closed-form\"",
        "\"closed-form\" (the default), \"published\", or a list of names.").Optional;

    public static Key Width { get; } = new("width", Key.Positive, "10", "Its breadth in the plane of loading, B.");

    public static ProblemType Strip { get; } = FootingTypes.Element(
        "strip-clay",
        "A rough strip footing on undrained clay. Loads are for each unit of its length.",
        [Width, ClayKeys.Linear, Mechanisms],
        fields => new StripOnClay(fields.Number("width"), ClayKeys.Read(fields), ReadMechanisms(fields)));

    public static ProblemType Rectangle { get; } = new(
        "rectangle-clay",
        "A rough rectangle on undrained clay, loaded in one plane.",
        [Width, new("length", Key.Positive, "30", "Its size across the plane of loading."), ClayKeys.Linear, Mechanisms],
        fields => new RectangleOnClay(fields.Number("width"), fields.Number("length"), ClayKeys.Read(fields), ReadMechanisms(fields)));

    private static IReadOnlyList<Mechanism>? ReadMechanisms(JsonFields fields) =>
        fields.Has("mechanisms") ? ReadMechanisms(fields.Get("mechanisms")) : null;

    private static IReadOnlyList<Mechanism> ReadMechanisms(JsonElement value) => JsonFields.NameIn(value) switch
    {
        "published" => StripMechanisms.Published,
        "closed-form" => StripMechanisms.ClosedForm,
        _ when value.ValueKind == JsonValueKind.Array =>
        [
            .. value.EnumerateArray().Select(
                name => StripMechanisms.ClosedForm.FirstOrDefault(known => known.Name == JsonFields.NameIn(name)) ?? throw Unknown(name)),
        ],
        _ => throw Unknown(value),
    };

    private static InvalidInputException Unknown(JsonElement given) => new(
        "mechanisms",
        $"{JsonFields.Show(given)} is not allowed; use \"published\", \"closed-form\" or a list in brackets of \"{string.Join("\", \"", Names)}\".");
}
