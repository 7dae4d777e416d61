namespace FastEnvelope;

/// <summary>The problem files of the code formulae.</summary>
internal static class ConventionalProblems
{
    private static readonly Key[] Base =
    [
        new("shape", Key.Choice(PlainShapes.Names), "\"rectangle\"", "\"strip\", \"rectangle\" or \"circle\"."),
        SharedKeys.Width with { Meaning = "Its size in the plane of loading, or a circle's diameter." },
        new Key("length", Key.Positive, "20", "A rectangle's size across that plane.").Usual,
        new Key("embedment", Key.NotNegative, "0", "The depth of the base. The default is 0.").Optional,
        new Key("crossEccentricity", Key.Any, "0", "A fixed eccentricity across the plane of loading. The default is 0.")
            .Optional,
        new Key("sideResistance", Key.NotNegative, "0", "A force that its sides add against sliding. The default is 0.").Optional,
    ];

    public static ProblemType[] All { get; } =
    [
        new(
            "conventional-clay",
            "A footing on undrained clay, by the formulae of API RP 2GEO.",
            [.. Base, ClayKeys.Linear, new Key("adhesion", Key.Range(0, 1), "1", "From 0 for a smooth base to 1 (the default).")
                .Optional],
            fields => new ConventionalOnClay(ReadBase(fields), ClayKeys.Read(fields), fields.Number("adhesion", 1))),
        new(
            "conventional-sand",
            "A footing on drained sand, by the formulae of API RP 2GEO.",
            [.. Base, SharedKeys.Sand, new Key("interfaceAngle", Key.Range(0, 50), "25.8",
                "The friction angle of the base, for sliding. The default is the sand's own; φ − 5° is usual for steel.").Usual],
            fields => new ConventionalOnSand(ReadBase(fields), SharedKeys.ReadSand(fields))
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

    private static FootingBase ReadBase(JsonFields fields) => new(
        PlainShapes.In(fields, null),
        fields.Number("width"),
        fields.NumberIfGiven("length"),
        fields.Number("embedment", 0),
        fields.Number("crossEccentricity", 0),
        fields.Number("sideResistance", 0));
}
