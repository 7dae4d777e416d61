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

    /// <summary>The type of the problem that the soil belongs to, or null if it is a second soil.</summary>
    public string? Type { get; init; }

    /// <summary>Whether the problem says how rough its faces are in drained soil.</summary>
    public bool HasInterfaceAngle { get; init; }

    public bool TakesSand => Type is "footing" or "group";

    /// <summary>What to add where drained soil is refused.</summary>
    public string WhereSandIsTaken => Type is null || TakesSand ? "" : " The type footing takes sand as well as clay.";

    public static SoilLayout Of(JsonObject soil, UnitSystem? units, JsonObject? problem = null)
    {
        if (Array.Find(["su0", "gradient", "layers"], soil.ContainsKey) is string clash)
        {
            throw new InvalidInputException($"soil.{clash}", $"must be left out beside a table.");
        }

        SoilLayout layout = new()
        {
            Units = units,
            Type = problem?["type"]?.ToString(),
            HasInterfaceAngle = problem?.ContainsKey("interfaceAngle") == true,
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

    /// <summary>A header is known by a row of numbers under these. With sand, only the depths are in every row.</summary>
    public override bool NamesColumn(string heading) => heading.Length > 0 && !CellText.IsNumber(heading)
        && (Columns.Any(pair => pair.Value is string name && Matches(heading, name) && (!TakesSand || pair.Key < SoilField.Su))
            || SoilHeading.Of(heading).Quantity == SoilQuantity.Depth
            || (!TakesSand && SoilHeading.Of(heading).Quantity == SoilQuantity.Strength));

    private static JsonObject MembersOf(JsonObject soil, string key, string example) => !soil.ContainsKey(key) ? []
        : soil[key] as JsonObject ?? throw new InvalidInputException($"soil.{key}", $"must be an object, as in {example}.");

    private void ReadColumns(JsonObject columns)
    {
        string[] all = Array.ConvertAll(Enum.GetValues<SoilField>(), SoilColumns.KeyOf);
        string[] keys = TakesSand ? all : all[..(int)SoilField.FrictionAngle];
        foreach ((string key, JsonNode? heading) in columns)
        {
            if (!keys.Contains(key))
            {
                string hint = all.Contains(key) ? WhereSandIsTaken : "";
                throw new InvalidInputException(
                    $"soil.columns.{key}",
                    $"is an unknown key. {Spelling.Suggest(key, keys)}The keys here are {string.Join(", ", keys)}.{hint}");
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
