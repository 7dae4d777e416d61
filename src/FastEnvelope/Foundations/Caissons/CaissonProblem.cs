namespace FastEnvelope;

/// <summary>The problem file of a suction caisson.</summary>
internal static class CaissonProblem
{
    public static ProblemType Type { get; } = ProblemType.Element(
        "suction-caisson",
        "A rigid caisson or anchor pile in clay under inclined load. A pull has a negative V.",
        [
            SharedKeys.Diameter with { Example = "5" },
            SharedKeys.EmbeddedLength,
            ClayKeys.Heavy,
            SharedKeys.FaceAdhesion,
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
            fields.Flag("gap", false)));
}
