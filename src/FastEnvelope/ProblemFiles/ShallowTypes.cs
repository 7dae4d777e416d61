namespace FastEnvelope;

/// <summary>The problem files of the drained strip, the thin layer, the grillage and the code formulae.</summary>
internal static class ShallowTypes
{
    private static readonly Key Friction = new("frictionAngle", Key.Range(0, 50), "30.8", "The friction angle, in degrees.");
    private static readonly Key UnitWeight = new("unitWeight", Key.NotNegative, "9", "The effective unit weight.");
    private static readonly Key SandSoil = Key.Object("soil", "The sand.", Friction, UnitWeight);

    private static readonly Key[] Base =
    [
        new("shape", Key.Choice<BaseShape>(), "\"rectangle\"", "\"strip\", \"rectangle\" or \"circle\"."),
        StripType.Width with { Meaning = "Its size in the plane of loading, or a circle's diameter." },
        new Key("length", Key.Positive, "20", "A rectangle's size across that plane.").Usual,
        new Key("embedment", Key.NotNegative, "0", "The depth of the base. The default is 0.").Optional,
        new Key("crossEccentricity", Key.Any, "0", "A fixed eccentricity across the plane of loading. The default is 0.")
            .Optional,
        new Key("sideResistance", Key.NotNegative, "0", "A force that its sides add against sliding. The default is 0.").Optional,
    ];

    public static ProblemType[] All { get; } =
    [
        new(
            "strip-drained",
            "A strip on soil with cohesion, friction and weight, by Fedorovsky's rupture line.",
            [
                StripType.Width,
                Key.Object(
                    "soil", "The soil.", new Key("cohesion", Key.NotNegative, "10", "The cohesion. The default is 0.").Usual,
                    Friction, UnitWeight),
                new Key("surcharge", Key.NotNegative, "0", "The pressure on the ground beside it. The default is 0.").Optional,
                new Key("rule", Key.Choice<EccentricityRule>(), "\"fedorovsky\"",
                    "\"fedorovsky\" (the default), or \"gersevanov\" for B − 2e.").Optional,
                new Key("verticalCapacity", Key.Positive, "9000",
                    "A trusted capacity under central load, to scale the envelope to.").Optional,
            ],
            fields => new DrainedStrip(
                fields.Number("width"),
                fields.Object("soil",
                    soil => new DrainedSoil(soil.Number("cohesion", 0), soil.Number("frictionAngle"), soil.Number("unitWeight"))),
                fields.Number("surcharge", 0),
                fields.Choice<EccentricityRule>("rule", EccentricityRule.Fedorovsky),
                fields.NumberIfGiven("verticalCapacity"))),
        new(
            "thin-layer",
            "A strip or a circle on a thin layer of clay over a hard stratum, under V alone.",
            [
                StripType.Width with { Meaning = "Its breadth, or a circle's diameter." },
                new("thickness", Key.Positive, "1", "The layer's thickness."),
                new("su", Key.Positive, "10", "The layer's undrained strength."),
                new Key("shape", Key.Choice("strip", "circle"), "\"strip\"", "\"strip\" (the default) or \"circle\".").Optional,
                new Key("adhesion", Key.Range(0, 1), "1", "1 for a rough base (the default), or 0 for a smooth one.").Optional,
                new Key("method", Key.Choice<ThinLayerMethod>(), "\"least\"",
                    "\"least\" (the default), \"squeeze\" alone, or Murff's \"scaled\" estimate.").Optional,
            ],
            fields => new ThinLayer(
                fields.Number("width"),
                fields.Number("thickness"),
                fields.Number("su"),
                fields.Choice<BaseShape>("shape", BaseShape.Strip),
                fields.Number("adhesion", 1),
                fields.Choice<ThinLayerMethod>("method", ThinLayerMethod.Least))),
        new(
            "grillage",
            "Parallel grilles pushed into sand, under V alone.",
            [
                new("count", """ "type": "integer", "minimum": 2 """, "50", "How many grilles."),
                new("thickness", Key.Positive, "0.005", "The thickness of each."),
                new("spacing", Key.Positive, "0.02", "Their spacing from centre to centre."),
                new("length", Key.Positive, "3", "The length of each."),
                new("penetration", Key.NotNegative, "0.04", "How far they are pushed in."),
                SandSoil,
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
                ReadSand(fields),
                fields.Number("interfaceAngle"),
                fields.NumberIfGiven("tipFactor"),
                fields.NumberIfGiven("earthPressure"),
                fields.Number("weightCoefficient", 1.5),
                fields.NumberIfGiven("height")))),
        new(
            "conventional-clay",
            "A footing on undrained clay, by the formulae of API RP 2GEO.",
            [.. Base, ClayKeys.Linear, new Key("adhesion", Key.Range(0, 1), "1", "From 0 for a smooth base to 1 (the default).")
                .Optional],
            fields => new ConventionalOnClay(ReadBase(fields), ClayKeys.Read(fields), fields.Number("adhesion", 1))),
        new(
            "conventional-sand",
            "A footing on drained sand, by the formulae of API RP 2GEO.",
            [.. Base, SandSoil, new Key("interfaceAngle", Key.Range(0, 50), "25.8",
                "The friction angle of the base, for sliding. The default is the sand's own; φ − 5° is usual for steel.").Usual],
            fields => new ConventionalOnSand(ReadBase(fields), ReadSand(fields))
            {
                InterfaceAngle = fields.NumberIfGiven("interfaceAngle"),
            }),
        new(
            "api-1969-mat",
            "A mat on uniform clay under V alone, by the first edition of API RP2A. It is too high, and is for old designs.",
            [
                new("area", Key.Positive, "100", "The area of its base."),
                new("su", Key.Positive, "10", "The clay's undrained strength."),
                new Key("surcharge", Key.NotNegative, "0", "The effective overburden at its base. The default is 0.").Optional,
            ],
            fields => new Api1969Mat(fields.Number("area"), fields.Number("su"), fields.Number("surcharge", 0))),
    ];

    private static Sand ReadSand(JsonFields fields) =>
        fields.Object("soil", soil => new Sand(soil.Number("frictionAngle"), soil.Number("unitWeight")));

    private static FootingBase ReadBase(JsonFields fields) => new(
        fields.Choice<BaseShape>("shape"),
        fields.Number("width"),
        fields.NumberIfGiven("length"),
        fields.Number("embedment", 0),
        fields.Number("crossEccentricity", 0),
        fields.Number("sideResistance", 0));
}
