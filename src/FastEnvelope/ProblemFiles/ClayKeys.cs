namespace FastEnvelope;

/// <summary>The "soil" of problems on clay.</summary>
internal static class ClayKeys
{
    private const string Labels = """ "type": "object", "additionalProperties": true """;

    private static readonly Key Surface = new("su0", Key.NotNegative, "5", "The undrained strength at the surface.");
    private static readonly Key Weight = new Key(
        "unitWeight", Key.NotNegative, "6", "The effective unit weight. The default is 0.").Usual;

    private static readonly Key Gradient =
        new Key("gradient", Key.NotNegative, "3", "The rise in strength with each unit of depth. The default is 0.").Usual;

    private static readonly Key Layers = new(
        "layers",
        Key.List,
        """[{ "top": 0, "bottom": 2, "su": 15 }, { "top": 2, "bottom": 60, "su": 5, "suBottom": 90 }]""",
        "Layers from the surface down, in place of the keys above. Or name a file, as in \"table\": \"profile.csv\". "
            + "Add \"bedrock\": true if the ground below is rigid.")
    {
        IsOptional = true,
        Members =
        [
            new("top", Key.NotNegative, "0", "The depth of its top, which is the bottom of the layer above."),
            new("bottom", Key.Positive, "2", "The depth of its bottom."),
            new("su", Key.NotNegative, "15", "The undrained strength at its top."),
            new Key("suBottom", Key.Positive, "15", "That at its bottom. The default is the same.").Optional,
            Weight,
            new Key("unitWeightBottom", Key.NotNegative, "6", "That at its bottom. The default is the same.").Optional,
        ],
    };

    private static readonly Key[] OfProfile =
    [
        new Key("table", """ "type": ["string", "object"] """, "\"profile.csv\"",
            "A table of depth against su, or of layers, in place of the keys above: a file, or a list under each heading.")
            .Dependent,
        new Key("columns", Labels, """{ "su": "Su low" }""",
            "The table's heading for any of depth, top, bottom, su, suBottom, unitWeight and unitWeightBottom.").Dependent,
        new Key("where", Labels, """{ "Location": "BH-2" }""",
            "The label, or the list of labels, that a row of the table must have under a heading to be read.").Dependent,
        new Key("sheet", """ "type": "string" """, "\"Soil\"", "Which sheet of that file, if it is a workbook.").Dependent,
        new Key("decimal", Key.Choice("point", "comma"), "\"comma\"",
            "That file's decimal mark, where it does not show it.").Dependent,
        new Key("bedrock", Key.Flag, "true",
            "Whether the ground below the last layer is known to be rigid. It is taken as rough. The default is false.")
                .Dependent,
    ];

    public static Key Linear { get; } = Key.Object("soil", "The clay.", Surface, Gradient);

    public static Key Layered { get; } = Key.Object("soil", "The clay.", [Surface.Usual, Gradient, Layers, .. OfProfile]);

    public static Key Heavy { get; } = Key.Object("soil", "The clay.", [Surface.Usual, Gradient, Weight, Layers with
    {
        Example = """[{ "top": 0, "bottom": 2, "su": 15, "unitWeight": 7 }, """
            + """{ "top": 2, "bottom": 60, "su": 5, "suBottom": 90, "unitWeight": 6 }]""",
    }, .. OfProfile]);

    public static Clay Read(JsonFields fields) => fields.Object("soil", soil =>
        HasLayers(soil) ? new Clay(soil.Objects("layers", LayerIn)) { Bedrock = soil.Flag("bedrock", false) } : LinearIn(soil));

    /// <summary>Tells whether a soil has layers, and refuses the keys that do not go with the answer.</summary>
    public static bool HasLayers(JsonFields soil)
    {
        if (soil.Has("table"))
        {
            throw new InvalidInputException(
                "table",
                $"must name a file, and be read first: by ProblemDocument in FastEnvelope.Files, or in C by fe_read_problem.");
        }

        soil.Exclude("without a table", "sheet", "decimal", "columns", "where");
        if (soil.Has("layers"))
        {
            soil.Exclude("with layers", "su0", "gradient", "unitWeight");
            return true;
        }

        soil.Exclude("without layers", "bedrock");
        return false;
    }

    public static Clay LinearIn(JsonFields soil) =>
        new(soil.Number("su0"), soil.Number("gradient", 0), soil.Number("unitWeight", 0))
        {
            IsKnownWeightless = soil.Has("unitWeight"),
        };

    public static ClayLayer LayerIn(JsonFields layer) => new(
        layer.Number("top"), layer.Number("bottom"), layer.Number("su"), layer.NumberIfGiven("suBottom"),
        layer.Number("unitWeight", 0))
    {
        UnitWeightBottom = layer.Number("unitWeightBottom", layer.Number("unitWeight", 0)),
        IsKnownWeightless = layer.Has("unitWeight"),
    };
}
