namespace FastEnvelope;

/// <summary>The problem files of single piles in clay.</summary>
internal static class SinglePileTypes
{
    private static readonly Key Diameter = new("diameter", Key.Positive, "2", "Its outer diameter.");
    private static readonly Key Length = new("length", Key.Positive, "20", "Its embedded length.");
    private static readonly Key Adhesion = new(
        "adhesion", Key.Range(0, 1), "0.5", "The share of the soil's strength that its face has.");

    private static readonly Key[] Lateral =
    [
        Length,
        ClayKeys.Heavy,
        new Key("head", Key.Choice<PileHead>(), "\"free\"",
            "\"fixed\" (the default), which takes H alone, or \"free\", which takes H and M.").Usual,
        new Key("gap", Key.Flag, "true", "Whether a gap opens behind it. The default is true.").Optional,
        Adhesion.Optional with { Meaning = Adhesion.Meaning + " The default is 0." },
        new Key("loadHeight", Key.Any, "0",
            "The height of the loads above the mudline, or below it if negative. The default is 0.").Optional,
        new Key("plasticMoment", Key.Positive, "25000", "Its plastic moment. Without one it is rigid.").Optional,
    ];

    public static ProblemType[] LateralTypes { get; } =
    [
        new(
            "plate-pile",
            "A pile in clay under lateral load, taken as a flat plate.",
            [new("width", Key.Positive, "2", "Its width."), .. Lateral],
            fields => new PlatePile(fields.Number("width"), fields.Number("length"), ClayKeys.Read(fields), ReadOptions(fields))),
        new(
            "pipe-pile",
            "A round pile in clay under lateral load, with Murff and Hamilton's wedge.",
            [Diameter, .. Lateral, new Key("criterion", Key.Choice<YieldCriterion>(), "\"von-mises\"",
                "\"von-mises\" (the default) or \"tresca\".").Optional],
            fields => new PipePile(
                fields.Number("diameter"),
                fields.Number("length"),
                ClayKeys.Read(fields),
                ReadOptions(fields),
                fields.Choice<YieldCriterion>("criterion", YieldCriterion.VonMises))),
    ];

    public static ProblemType Axial { get; } = new(
        "axial-pile",
        "A driven pile in clay under V alone, by API's α method.",
        [
            Diameter,
            Length,
            ClayKeys.Heavy,
            new Key("wallThickness", Key.NotNegative, "0.04", "An open pile's. Without it the pile is closed.").Usual,
            Key.Object(
                "api1969", "The shaft's rule of 1969 in place of α, with 100 ft and 1,000 psf in your units.",
                new("depth", Key.Positive, "30.48", "100 ft in your units. Below it friction is at most σ'v/3."),
                new("friction", Key.Positive, "47.88", "1,000 psf in your units: the most friction above that depth."))
                .Optional,
        ],
        fields => new AxialPile(
            fields.Number("diameter"), fields.Number("length"), ClayKeys.Read(fields), fields.NumberIfGiven("wallThickness"))
        {
            Api1969 = fields.Has("api1969")
                ? fields.Object("api1969", rule => new Api1969Shaft(rule.Number("depth"), rule.Number("friction")))
                : null,
        });

    public static ProblemType[] All { get; } =
    [
        .. LateralTypes,
        Axial,
        FootingTypes.Element(
            "suction-caisson",
            "A rigid caisson or anchor pile in clay under inclined load. A pull has a negative V.",
            [
                Diameter with { Example = "5" },
                Length,
                ClayKeys.Heavy,
                Adhesion,
                new Key("padeyeDepth", Key.NotNegative, "14",
                    "The depth at which the load's line meets its axis. The default is 0.").Usual,
                new Key("exponent", Key.Range(1.1, 20), "2", "n in |p/p0|^n + |t/t0|^n = 1. The default is 2.").Optional,
                new Key(
                    "endBearing", Key.Range(0, 20), "9",
                    "The bearing factor of its end, both up and down. The default is 9; 0 leaves the outer friction alone.")
                    .Optional,
                new Key("weight", Key.NotNegative, "0", "Its submerged weight. The default is 0.").Optional,
                new Key("gap", Key.Flag, "false", "Whether a gap opens behind it. The default is false.").Optional,
            ],
            fields => new SuctionCaisson(
                fields.Number("diameter"),
                fields.Number("length"),
                ClayKeys.Read(fields),
                fields.Number("adhesion"),
                fields.Number("padeyeDepth", 0),
                fields.Number("exponent", 2),
                fields.Number("endBearing", 9),
                fields.Number("weight", 0),
                fields.Flag("gap", false))),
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
