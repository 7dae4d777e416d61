namespace FastEnvelope;

/// <summary>The problem file of a footing with both bounds.</summary>
internal static class FootingProblem
{
    public static ProblemType Type { get; } = ProblemType.Element(
        "footing-clay",
        "A mudmat or footing on undrained clay, under V, Hx, Hy, Mx, My and T, between a proved lower and upper bound.",
        [
            new("shape", Key.Choice<BaseShape>(), "\"rectangle\"",
                "Its shape in plan. A strip takes V, H and M, for each unit of its length."),
            new("width", Key.Positive, "6", "Its size along x, or a circle's diameter."),
            new Key("length", Key.Positive, "12", "A rectangle's size along y, from a tenth of the width to ten times it.").Usual,
            new Key("embedment", Key.NotNegative, "0.6",
                "The depth of the skirt tips, up to the width or two diameters. The default is 0.").Usual,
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
            BaseShape shape = (BaseShape)fields.IndexAmong("shape", Spelling.Of<BaseShape>());
            return new FootingOnClay(
                shape, fields.Number("width"), fields.NumberIfGiven("length"), ClayKeys.Read(fields),
                    fields.Number("embedment", 0),
                fields.Choice<Plug>("plug", Plug.Soil), fields.Number("adhesion", 1), fields.Number("sideAdhesion", 1),
                fields.Has("tension") ? fields.Flag("tension", true) : null, fields.NumberIfGiven("friction"));
        });

    /// <summary>The problem file that gives a footing.</summary>
    public static string Write(FootingOnClay footing) => ProblemWriter.Write(
        Type.Name,
        footing.Units,
        ("shape", Spelling.Of<BaseShape>()[(int)footing.Shape]),
        ("width", footing.Width),
        ("length", footing.Length),
        ("embedment", footing.Embedment),
        ("plug", Spelling.Of<Plug>()[(int)footing.Plug]),
        ("soil", ProblemWriter.Soil(footing.Soil, withWeight: true)),
        ("adhesion", footing.Adhesion),
        ("sideAdhesion", footing.SideAdhesion),
        ("tension", footing.Tension),
        ("friction", footing.Friction));
}
