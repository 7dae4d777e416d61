using System.Text.Json.Nodes;

namespace FastEnvelope;

/// <summary>The "soil" of problems on any ground. It has the keys of a clay, and those of drained soil.</summary>
internal static class GroundKeys
{
    private static readonly Key Angle =
        new("frictionAngle", Key.Range(0, FootingBody.MostFrictionAngle), "33",
            "The friction angle of drained soil, in degrees.");

    private static readonly Key[] Drained =
    [
        Angle.Dependent,
        new Key("cohesion", Key.NotNegative, "0", "The cohesion of drained soil. The default is 0.").Dependent,
        new Key("dilationAngle", Key.Range(0, FootingBody.MostFrictionAngle), "10",
            "Below the friction angle, it gives an estimate from Davis's reduced strength.").Dependent,
    ];

    private static readonly string[] DrainedNames = Array.ConvertAll(Drained, key => key.Name);

    public static Key Soil { get; } = Key.Object(
        "soil",
        "One clay as here, or one drained soil, as in { \"frictionAngle\": 33, \"unitWeight\": 9.5 }, or layers of both. "
            + "Beside drained soil, the footing may have an \"interfaceAngle\".",
        [.. ClayKeys.Heavy.Members.Select(key => key.Name == "columns" ? Columns(key) : key.Name != "layers" ? key : key with
        {
            Example = """[{ "top": 0, "bottom": 2, "frictionAngle": 33, "unitWeight": 9.5 }, """
                + """{ "top": 2, "bottom": 60, "su": 12, "suBottom": 100, "unitWeight": 6 }]""",
            Members = [.. key.Members.Select(member => member.Name == "su" ? member.Usual : member), .. Drained],
        }), .. Drained]);

    public static Ground Read(JsonFields fields) => fields.Object("soil", soil =>
    {
        if (soil.Has(Angle.Name) && !soil.Has("layers") && !soil.Has("table"))
        {
            soil.Exclude("with frictionAngle, which makes the soil drained", "su0", "gradient");
            soil.Exclude("without layers or a table", "bedrock", "sheet", "decimal", "columns", "where");
            return new Ground(DrainedIn(soil));
        }

        soil.Exclude(soil.Has("layers") || soil.Has("table") ? "with layers or a table" : "without frictionAngle", DrainedNames);
        return ClayKeys.HasLayers(soil)
            ? new Ground(soil.Objects("layers", LayerIn), soil.Flag("bedrock", false))
            : new Ground(ClayKeys.LinearIn(soil));
    });

    public static JsonObject Write(Ground ground) =>
        ground.Clay is Clay clay ? ProblemWriter.Soil(clay, withWeight: true)
        : ground.Uniform is DrainedSoil soil ? ProblemWriter.Given(KeysOf(soil))
        : ProblemWriter.Given(("layers", Layers(ground, withWeight: true)), ("bedrock", ground.Bedrock ? true : null));

    /// <summary>A drained layer always has its weight, since its strength comes from that.</summary>
    public static JsonArray Layers(Ground ground, bool withWeight) => new([.. ground.Layers.Select(layer =>
        layer is DrainedLayer drained
            ? ProblemWriter.Given([("top", layer.Top), ("bottom", layer.Bottom), .. KeysOf(drained.Soil)])
            : ProblemWriter.Layer((ClayLayer)layer, withWeight))]);

    private static Key Columns(Key ofClay) => ofClay with
    {
        Meaning = "The table's heading for any of depth, top, bottom, su, suBottom, unitWeight, unitWeightBottom, "
            + "frictionAngle, cohesion and dilationAngle.",
    };

    private static (string, JsonNode?)[] KeysOf(DrainedSoil soil) =>
    [
        (Angle.Name, soil.FrictionAngle), ("cohesion", soil.Cohesion), ("dilationAngle", soil.DilationAngle),
        ("unitWeight", soil.UnitWeight),
    ];

    private static ISoilLayer LayerIn(JsonFields layer)
    {
        if (!layer.Has(Angle.Name))
        {
            layer.Exclude("without frictionAngle", DrainedNames);
            return layer.Has("su") ? ClayKeys.LayerIn(layer)
                : throw new InvalidInputException(
                    "su", $"is missing. A layer needs su if it is undrained, or else frictionAngle.");
        }

        layer.Exclude("with frictionAngle, which makes the layer drained", "su", "suBottom", "unitWeightBottom");
        return new DrainedLayer(layer.Number("top"), layer.Number("bottom"), DrainedIn(layer));
    }

    private static DrainedSoil DrainedIn(JsonFields soil) =>
        new(soil.Number("cohesion", 0), Require.Between(soil.Number(Angle.Name), 0, FootingBody.MostFrictionAngle, Angle.Name),
            soil.Number("unitWeight"))
        {
            DilationAngle = soil.NumberIfGiven("dilationAngle"),
        };
}
