namespace FastEnvelope;

/// <summary>The problem files of footings that are known by their yield surfaces.</summary>
internal static class FootingTypes
{
    private static readonly Key Area = new("area", Key.Positive, "50", "Its area, or its width for a strip.");
    private static readonly Key Su = new("su", Key.Positive, "10", "The undrained strength.");
    private static readonly Key Width = new("width", Key.Positive, "2", "Its breadth, B.");
    private static readonly Key Capacity = new("capacity", Key.Positive, "1000", "Its capacity under central vertical load.");

    public static ProblemType[] All { get; } =
    [
        ProblemType.Element(
            "green-footing",
            "A pinned footing on uniform clay, with Green's curve and no tension.",
            [Area, Su],
            fields => new GreenFooting(fields.Number("area"), fields.Number("su"))),
        ProblemType.Element(
            "inclination-footing",
            "A pinned footing on uniform clay, under a conventional inclination rule.",
            [
                Area,
                Su,
                new(
                    "rule",
                    Key.Either(Key.Choice<InclinationRule>(), Key.Table(2)),
                    "\"brinch-hansen\"",
                    "\"meyerhof\", \"brinch-hansen\", \"vesic\", or rows of [H/(area·su), V/Vmax]."),
            ],
            fields => fields.IsList("rule")
                ? new InclinationFooting(
                    fields.Number("area"), fields.Number("su"), fields.Rows("rule", "H/(area·su)", "V/Vmax")
                        .Select(row => (row[0], row[1])))
                : new InclinationFooting(fields.Number("area"), fields.Number("su"), fields.Choice<InclinationRule>("rule"))),
        ProblemType.Element(
            "eccentric-footing",
            "A footing under the effective-width rule. It does not limit H.",
            [
                Width,
                Capacity,
                new Key("tensionCapacity", Key.NotNegative, "0", "Its capacity in tension. The default is 0.").Optional,
                new Key("hinged", Key.Flag, "false", "Whether it is pinned to the structure. The default is false.").Optional,
            ],
            fields => new EccentricFooting(
                fields.Number("width"), fields.Number("capacity"), fields.Number("tensionCapacity", 0),
                fields.Flag("hinged", false))),
        ProblemType.Element(
            "parabolic-footing",
            "A spudcan, with √((M/D)² + Λ1·H²) = Λ2·(Vc − V)(V + Vt)/Vc.",
            [
                new("diameter", Key.Positive, "12", "Its diameter, D."),
                new("compression", Key.Positive, "90000", "Its capacity in compression, Vc."),
                new Key("tension", Key.NotNegative, "10000", "Its capacity in tension, Vt. The default is 0.").Usual,
                new("lambda1", Key.Positive, "0.4", "The weight of H against M/D, Λ1."),
                new("lambda2", Key.Positive, "0.3", "The slope of the surface, Λ2."),
            ],
            fields => new ParabolicFooting(
                fields.Number("diameter"),
                fields.Number("compression"),
                fields.Number("tension", 0),
                fields.Number("lambda1"),
                fields.Number("lambda2"))),
        ProblemType.Element(
            "sand-footing",
            "A strip on dense sand, with Butterfield and Gottardi's envelope.",
            [
                Width,
                Capacity,
                new Key("th", Key.Positive, "0.52", "The limit of H/V at small V. The default is 0.52.").Optional,
                new Key("tm", Key.Positive, "0.35", "The limit of M/(B·V) at small V. The default is 0.35.").Optional,
                new Key("coupling", Key.Range(-1, 1), "0.22", "The coupling of H and M, C. The default is 0.22.").Optional,
            ],
            fields => new SandFooting(
                fields.Number("width"),
                fields.Number("capacity"),
                fields.Number("th", 0.52),
                fields.Number("tm", 0.35),
                fields.Number("coupling", 0.22))),
        ProblemType.Element(
            "yield-table",
            "An element whose yield surface passes through your own points.",
            [
                new("points", Key.Table(3), "[[0, 0, 0], [1000, 0, 0], [500, 130, 0], [500, 0, 175]]",
                    "Rows of [V, H, M] at failure."),
                new Key("mirrored", Key.Flag, "true", "Whether each point also stands for [V, -H, -M]. The default is false.")
                    .Usual,
            ],
            fields => new YieldTable(
                fields.Rows("points", "V", "H", "M").Select(row => new Load(row[0], row[1], row[2])),
                fields.Flag("mirrored", false))),
    ];
}
