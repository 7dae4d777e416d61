namespace FastEnvelope;

/// <summary>The problem file of a footing with both bounds.</summary>
internal static class FootingProblem
{
    private static readonly string[] Shapes = ["rectangle"];

    public static ProblemType Type { get; } = new(
        "footing-clay",
        "A mudmat or footing on undrained clay, under V, Hx, Hy, Mx, My and T, between a proved lower and upper bound.",
        [
            new("shape", Key.Choice(Shapes), "\"rectangle\"", "Its shape in plan."),
            new("width", Key.Positive, "6", "Its size along x."),
            new("length", Key.Positive, "12", "Its size along y, from a tenth of the width to ten times it."),
            new Key("embedment", Key.NotNegative, "0.6", "The depth of the skirt tips, up to the width. The default is 0.").Usual,
            new Key("plug", Key.Choice<Plug>(), "\"soil\"",
                "\"soil\" inside thin skirts, as by default, or \"rigid\" for a solid block.").Optional,
            ClayKeys.Heavy,
            new Key("adhesion", Key.Range(0, 1), "1", "The share of su on the base. The default is 1.").Optional,
            new Key("sideAdhesion", Key.Range(0, 1), "1", "The share of su on the skirts. The default is 1.").Optional,
            new Key("tension", Key.Flag, "false",
                "false lets the base and the outer sides part from the soil. The default is true.").Optional,
            new Key("friction", Key.Range(0.01, 100), "0.5",
                "The most shear on the base for each unit of pressure. It implies no tension.").Optional,
        ],
        fields =>
        {
            fields.IndexAmong("shape", Shapes);
            return new FootingOnClay(
                BaseShape.Rectangle, fields.Number("width"), fields.Number("length"), ClayKeys.Read(fields),
                    fields.Number("embedment", 0),
                fields.Choice<Plug>("plug", Plug.Soil), fields.Number("adhesion", 1), fields.Number("sideAdhesion", 1),
                fields.Has("tension") ? fields.Flag("tension", true) : null, fields.NumberIfGiven("friction"));
        });
}
