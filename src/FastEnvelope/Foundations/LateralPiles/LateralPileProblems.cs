namespace FastEnvelope;

/// <summary>The problem files of piles under lateral load.</summary>
internal static class LateralPileProblems
{
    private static readonly Key[] Lateral =
    [
        SharedKeys.EmbeddedLength,
        ClayKeys.Heavy,
        new Key("head", Key.Choice<PileHead>(), "\"free\"",
            "\"fixed\" (the default), which takes H alone, or \"free\", which takes H and M.").Usual,
        new Key("gap", Key.Flag, "true", "Whether a gap opens behind it. The default is true.").Optional,
        SharedKeys.FaceAdhesion.Optional with { Meaning = SharedKeys.FaceAdhesion.Meaning + " The default is 0." },
        new Key("loadHeight", Key.Any, "0",
            "The height of the loads above the mudline, or below it if negative. The default is 0.").Optional,
        new Key("plasticMoment", Key.Positive, "25000", "Its plastic moment. Without one it is rigid.").Optional,
    ];

    public static ProblemType[] All { get; } =
    [
        new(
            "plate-pile",
            "A pile in clay under lateral load, taken as a flat plate.",
            [new("width", Key.Positive, "2", "Its width."), .. Lateral],
            fields => new PlatePile(fields.Number("width"), fields.Number("length"), ClayKeys.Read(fields), ReadOptions(fields))),
        new(
            "pipe-pile",
            "A round pile in clay under lateral load, with Murff and Hamilton's wedge.",
            [SharedKeys.Diameter, .. Lateral, new Key("criterion", Key.Choice<YieldCriterion>(), "\"von-mises\"",
                "\"von-mises\" (the default) or \"tresca\".").Optional],
            fields => new PipePile(
                fields.Number("diameter"),
                fields.Number("length"),
                ClayKeys.Read(fields),
                ReadOptions(fields),
                fields.Choice<YieldCriterion>("criterion", YieldCriterion.VonMises))),
    ];

    private static LateralOptions ReadOptions(JsonFields fields) => new()
    {
        Head = fields.Choice<PileHead>("head", PileHead.Fixed),
        Gap = fields.Flag("gap", true),
        Adhesion = fields.Number("adhesion", 0),
        LoadHeight = fields.Number("loadHeight", 0),
        PlasticMoment = fields.NumberIfGiven("plasticMoment"),
    };
}
