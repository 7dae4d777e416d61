namespace FastEnvelope;

/// <summary>The problem file of a grillage.</summary>
internal static class GrillageProblem
{
    public static ProblemType Type { get; } = new(
        "grillage",
        "Parallel grilles pushed into sand, under V alone.",
        [
            new("count", """ "type": "integer", "minimum": 2 """, "50", "How many grilles."),
            new("thickness", Key.Positive, "0.005", "The thickness of each."),
            new("spacing", Key.Positive, "0.02", "Their spacing from centre to centre."),
            new("length", Key.Positive, "3", "The length of each."),
            new("penetration", Key.NotNegative, "0.04", "How far they are pushed in."),
            SharedKeys.Sand,
            new("interfaceAngle", Key.Range(0, 50), "21.7", "The friction angle between sand and steel, in degrees."),
            new Key("height", Key.Positive, "0.05", "The grilles' height. A greater penetration draws a warning.").Usual,
            new Key("tipFactor", Key.Range(1, 1e4), "37", "NqB. The default is 0.136·exp(0.182·φ).").Optional,
            new Key("earthPressure", Key.Range(0.01, 20), "0.73", "K. The default is 1.5·(1 − sin φ).").Optional,
            new Key("weightCoefficient", Key.Range(1, 2), "1.5", "The coefficient in Nγ: 1.5 (the default), or 1.8.")
                .Optional,
        ],
        fields => new Grillage(new(
            fields.WholeNumber("count"),
            fields.Number("thickness"),
            fields.Number("spacing"),
            fields.Number("length"),
            fields.Number("penetration"),
            SharedKeys.ReadSand(fields),
            fields.Number("interfaceAngle"),
            fields.NumberIfGiven("tipFactor"),
            fields.NumberIfGiven("earthPressure"),
            fields.Number("weightCoefficient", 1.5),
            fields.NumberIfGiven("height"))));
}
