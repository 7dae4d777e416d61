using System.Text.Json;

namespace FastEnvelope;

/// <summary>Turns a problem file into a <see cref="Foundation"/>. Ranges are checked by the constructors.</summary>
internal static class ProblemReader
{
    private const string Types = "\"strip-clay\"";

    public static Foundation Read(string json)
    {
        using JsonDocument document = JsonText.Parse(json);
        JsonFields problem = new(document.RootElement, "problem");
        JsonElement type = problem.Get("type", Types);
        return NameIn(type) switch
        {
            "strip-clay" => ReadStrip(problem),
            _ => throw new InvalidInputException("type", $"{JsonFields.Show(type)} is unknown; it must be {Types}."),
        };
    }

    private static string? NameIn(JsonElement value) => value.ValueKind == JsonValueKind.String ? value.GetString() : null;

    private static StripOnClay ReadStrip(JsonFields problem)
    {
        problem.AllowOnly("type", "width", "soil", "mechanisms");
        return new(
            problem.Number("width"),
            problem.Object("soil", "an object with su0 and gradient", ReadClay),
            problem.TryGet("mechanisms", out JsonElement mechanisms) ? ReadMechanisms(mechanisms) : null);
    }

    private static Clay ReadClay(JsonFields soil)
    {
        soil.AllowOnly("su0", "gradient");
        return new(soil.Number("su0"), soil.Number("gradient", 0));
    }

    private static IReadOnlyList<Mechanism> ReadMechanisms(JsonElement value)
    {
        if (value.ValueKind != JsonValueKind.Array)
        {
            return NameIn(value) switch
            {
                "published" => StripMechanisms.Published,
                "closed-form" => StripMechanisms.ClosedForm,
                _ => throw Unknown(value),
            };
        }

        List<Mechanism> listed = [];
        foreach (JsonElement name in value.EnumerateArray())
        {
            listed.Add(StripMechanisms.ClosedForm.FirstOrDefault(known => known.Name == NameIn(name)) ?? throw Unknown(name));
        }

        return listed;

        static InvalidInputException Unknown(JsonElement given)
        {
            string names = string.Join(", ", StripMechanisms.ClosedForm.Select(known => $"\"{known}\""));
            return new(
                "mechanisms",
                $"{JsonFields.Show(given)} is not allowed; use \"published\", \"closed-form\" or a list in brackets of {names}.");
        }
    }
}
