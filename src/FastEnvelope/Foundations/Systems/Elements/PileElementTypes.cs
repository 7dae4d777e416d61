namespace FastEnvelope;

/// <summary>The problem files of piles that are known by their resistance to axial and lateral load.</summary>
internal static class PileElementTypes
{
    public static Key[] Batter { get; } =
    [
        new Key("batter", Key.Range(-60, 60), "7.1", "Its angle to the vertical in degrees, positive with the tip towards +x.")
            .Optional,
        new Key("batterDirection", Key.Range(-360, 360), "0", "Turns the batter in plan, in degrees from +x towards +y.")
            .Optional,
    ];

    public static Key Head { get; } =
        new Key("head", Key.Choice<PileHead>(), "\"fixed\"", "\"fixed\" (the default) or \"free\".").Optional;

    private static Key[] Bending { get; } =
    [
        new Key("axialCapacity", Key.Either(Key.NotNegative, Key.Inner), "20000",
            "Its capacity in compression, or an axial-pile problem. Leave it out to take both from the resistance's pipe-pile.")
                .Usual,
        new Key("tensionCapacity", Key.NotNegative, "15000", "Its capacity in tension. The default is that in compression.")
            .Optional,
        new(
            "resistance",
            Key.Either(Key.NotNegative, Key.Table(2), Key.Inner),
            "100",
            "The soil's ultimate lateral force on each unit of length: "
                + "at the mudline, as rows of [depth, force], or as a pipe-pile problem."),
        new Key("resistanceGradient", Key.NotNegative, "30", "Its rise with each unit of depth. The default is 0.").Usual,
        new Key("plasticMoment", Key.Positive, "25000", "Its plastic moment, if it has one wall throughout.").Usual,
        new Key("squashLoad", Key.Positive, "60000", "Its axial yield load. With it, axial load lowers the plastic moment.")
            .Optional,
        new Key(
            "wall",
            Key.List,
            """[{ "from": 0, "plasticMoment": 25000 }, """
                + """{ "from": 6, "diameter": 1.5, "thickness": 0.025, "yieldStress": 345000 }]""",
            "Its sections from the head down, in place of plasticMoment.")
        {
            IsOptional = true,
            Members =
            [
                new("from", Key.NotNegative, "0", "The distance along the pile at which the section starts."),
                new Key("plasticMoment", Key.Positive, "25000", "Its plastic moment. Give this, or a tube's three numbers.")
                    .Optional,
                new Key("squashLoad", Key.Positive, "60000", "Its axial yield load.").Optional,
                new Key("diameter", Key.Positive, "1.5", "A tube's outer diameter.").Optional,
                new Key("thickness", Key.Positive, "0.025", "Its wall thickness.").Optional,
                new Key("yieldStress", Key.Positive, "345000", "Its yield stress.").Optional,
            ],
        },
        Head,
        .. Batter,
    ];

    public static ProblemType[] All { get; } =
    [
        ProblemType.Element(
            "long-pile",
            "A pile that fails by plastic hinges.",
            Bending,
            fields =>
            {
                DepthProfile resistance = Resistance(fields);
                var axial = AxialCapacities.Read(fields, resistance.Source.Pile as LateralPile, null);
                return new LongPile(
                    axial.Compression, resistance, Wall(fields) ?? [Section(fields, 0)],
                    fields.Choice<PileHead>("head", PileHead.Fixed), axial.Tension)
                {
                    AxialSource = axial,
                };
            }),
        ProblemType.Element(
            "short-pile",
            "A pile whose tip can kick out. It is rigid unless it has a plastic moment.",
            [new("length", Key.Positive, "8", "Its embedded length."), .. Bending],
            fields =>
            {
                DepthProfile resistance = Resistance(fields);
                var axial = AxialCapacities.Read(fields, resistance.Source.Pile as LateralPile, fields.Number("length"));
                return new ShortPile(
                    fields.Number("length"), axial.Compression, resistance, Wall(fields),
                    fields.Choice<PileHead>("head", PileHead.Fixed), axial.Tension)
                {
                    AxialSource = axial,
                };
            }),
        ProblemType.Element(
            "anchor-pile",
            "A long pile that is pulled at a deep padeye, and fails with three hinges.",
            [
                new("plasticMoment", Key.Positive, "25000", "Its plastic moment."),
                new("resistance", Key.Positive, "500", "The soil's ultimate lateral force on each unit of length."),
                new Key("axialCapacity", Key.NotNegative, "5000", "Its axial capacity, up or down. The default is 0.").Usual,
            ],
            fields =>
                new AnchorPile(fields.Number("plasticMoment"), fields.Number("resistance"), fields.Number("axialCapacity", 0))),
    ];

    private static DepthProfile Resistance(JsonFields fields)
    {
        if (!fields.IsObject("resistance"))
        {
            return ProfileReader.Read(fields, "resistance", "resistanceGradient");
        }

        fields.Exclude("with a pile as the resistance", "resistanceGradient");
        using Solver solver = Solver.OnProcessor();
        return fields.Object("resistance", pile =>
        {
            pile.Exclude("within a resistance, whose pile is rigid and translates", "head", "loadHeight", "plasticMoment");
            var lateral = (LateralPile)ProblemReader.Identify(pile, LateralPileProblems.All).Read(pile);
            return solver.Resistance(lateral, 100).ToResistance();
        });
    }

    private static PileSection[]? Wall(JsonFields fields)
    {
        if (!fields.Has("wall"))
        {
            return fields.Has("plasticMoment") || fields.Has("squashLoad") ? [Section(fields, 0)] : null;
        }

        fields.Exclude("with wall", "plasticMoment", "squashLoad");
        return fields.Objects("wall", section => Section(section, section.Number("from")));
    }

    private static PileSection Section(JsonFields fields, double from)
    {
        if (!fields.Has("diameter") && !fields.Has("thickness") && !fields.Has("yieldStress"))
        {
            return new(from, fields.Number("plasticMoment"), fields.NumberIfGiven("squashLoad"));
        }

        fields.Exclude("with a tube's dimensions", "plasticMoment", "squashLoad");
        return PileSection.Tube(from, fields.Number("diameter"), fields.Number("thickness"), fields.Number("yieldStress"));
    }
}
