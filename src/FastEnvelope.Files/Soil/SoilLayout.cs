using System.Text.Json;
using System.Text.Json.Nodes;

namespace FastEnvelope.Files;

/// <summary>What a problem's "soil" says of its table.</summary>
internal sealed record SoilLayout : TableLayout
{
    public override Wording Wording => Wording.Soil;

    /// <summary>The heading that was chosen for a field, or null where the field is to have no column.</summary>
    public Dictionary<SoilField, string?> Columns { get; } = [];

    /// <summary>For each heading, the values of the rows that are read.</summary>
    public Dictionary<string, string[]> Where { get; } = [];

    /// <summary>One effective unit weight for a table that has none.</summary>
    public double? UnitWeight { get; init; }

    public bool Bedrock { get; init; }

    public static SoilLayout Of(JsonObject soil, UnitSystem? units)
    {
        if (Array.Find(["su0", "gradient", "layers"], soil.ContainsKey) is string clash)
        {
            throw new InvalidInputException($"soil.{clash}", $"must be left out beside a table.");
        }

        SoilLayout layout = new()
        {
            Units = units,
            Sheet = soil["sheet"]?.ToString(),
            Bedrock = soil["bedrock"]?.GetValueKind() == JsonValueKind.True,
            DecimalMark = soil["decimal"] is not JsonNode mark ? null
                : MarkNamed(mark.ToString())
                ?? throw new InvalidInputException("soil.decimal", $"must be \"point\" or \"comma\"."),
            UnitWeight = soil["unitWeight"] is not JsonNode weight ? null
                : weight.GetValueKind() == JsonValueKind.Number ? Require.ZeroOrPositive((double)weight, "soil.unitWeight")
                : throw new InvalidInputException("soil.unitWeight", $"must be a number, without quotes."),
        };
        layout.ReadColumns(MembersOf(soil, "columns", """{ "su": "Su low" }"""));
        layout.ReadWhere(MembersOf(soil, "where", """{ "Location": "BH-2" }"""));
        return layout;
    }

    /// <summary>Whether a name stands for a heading, with its unit or without.</summary>
    public static bool Matches(string heading, string name) =>
        name.Trim().Equals(heading.Trim(), StringComparison.OrdinalIgnoreCase)
        || name.Trim().Equals(SoilHeading.WithoutUnit(heading), StringComparison.OrdinalIgnoreCase);

    public override bool NamesColumn(string heading) => heading.Length > 0 && !CellText.IsNumber(heading)
        && (Columns.Values.Any(name => name is not null && Matches(heading, name))
            || SoilHeading.Of(heading).Quantity is SoilQuantity.Depth or SoilQuantity.Strength);

    private static JsonObject MembersOf(JsonObject soil, string key, string example) => !soil.ContainsKey(key) ? []
        : soil[key] as JsonObject ?? throw new InvalidInputException($"soil.{key}", $"must be an object, as in {example}.");

    private void ReadColumns(JsonObject columns)
    {
        string[] keys = Array.ConvertAll(Enum.GetValues<SoilField>(), SoilColumns.KeyOf);
        foreach ((string key, JsonNode? heading) in columns)
        {
            if (!keys.Contains(key))
            {
                throw new InvalidInputException(
                    $"soil.columns.{key}",
                    $"is an unknown key. {Spelling.Suggest(key, keys)}The keys here are {string.Join(", ", keys)}.");
            }

            Columns[(SoilField)keys.IndexOf(key)] = heading is null || heading.GetValueKind() == JsonValueKind.String
                ? heading?.ToString()
                : throw new InvalidInputException($"soil.columns.{key}", $"must be a heading in quotes, or null for no column.");
        }
    }

    private void ReadWhere(JsonObject where)
    {
        foreach ((string heading, JsonNode? wanted) in where)
        {
            JsonNode?[] values = wanted is JsonArray several ? [.. several] : [wanted];
            Where[heading] = values.Length > 0 && Array.TrueForAll(values, value => value is JsonValue)
                ? Array.ConvertAll(values, value => value!.ToString().Trim())
                : throw new InvalidInputException($"soil.where.{heading}", $"must be a name or a number, or a list of them.");
        }
    }
}
