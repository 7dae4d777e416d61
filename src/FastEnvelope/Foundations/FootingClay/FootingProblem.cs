using System.Text.Json.Nodes;

namespace FastEnvelope;

/// <summary>The problem files of footings with both bounds.</summary>
internal static class FootingProblem
{
    private static readonly Key[] SizeKeys =
    [
        new("shape", Key.Choice(PlainShapes.Names), "\"rectangle\"",
            "Its shape in plan. A strip takes V, H and M, for each unit of its length."),
        new("width", Key.Positive, "6", "Its size along x, or a circle's diameter."),
        new Key("length", Key.Positive, "12", "A rectangle's size along y, from a tenth of the width to ten times it.").Usual,
        new Key("embedment", Key.NotNegative, "0.6",
            "The depth of the skirt tips, up to the width or six diameters. The default is 0.").Usual,
        new Key("plug", Key.Choice<Plug>(), "\"soil\"",
            "\"soil\" inside thin skirts, as by default, or \"rigid\" for a solid block.").Optional,
    ];

    private static readonly Key[] AdhesionKeys =
    [
        new Key("adhesion", Key.Range(0, 1), "1", "The share of su on the base. The default is 1.").Optional,
        new Key("sideAdhesion", Key.Range(0, 1), "1", "The share of su on the skirts. The default is 1.").Optional,
    ];

    public static ProblemType OnGround { get; } = ProblemType.Element(
        "footing",
        "A footing on sand, clay or layers of both, under V, Hx, Hy, Mx, My and T, between a proved lower and upper bound.",
        [
            SizeKeys[0] with
            {
                Shape = Key.Choice<BaseShape>(),
                Meaning =
                    "Its shape in plan. A polygon has an \"outline\" in place of a width and a length. A strip takes V, H and M, "
                    + "for each unit of its length.",
            },
            SizeKeys[1].Usual,
            .. SizeKeys[2..],
            .. PlanKeys.All,
            GroundKeys.Soil,
            new Key("slope", Key.Range(0, Slope.Steepest), "2",
                "The seabed's angle in degrees. The base lies on it, while loads keep their true axes. The default is 0.")
                    .Optional,
            new Key("slopeDirection", Key.Range(-360, 360), "90",
                "The way that the seabed falls, in degrees anticlockwise from x. The default is 0.").Optional,
            new Key("surcharge", Key.NotNegative, "0", "The pressure on the ground beside it. The default is 0.").Optional,
            new Key("interfaceAngle", Key.Range(0, FootingBody.MostFrictionAngle), "26",
                "The friction angle of the base and the skirts in drained soil. The default is the soil's own.").Dependent,
            .. AdhesionKeys,
            new Key("tension", Key.Flag, "false",
                "true lets the base and the outer sides hold on to clay. The default is false.").Optional,
            new Key("friction", Key.Range(0.01, 100), "0.5",
                "On a base that bears on clay: the most shear for each unit of pressure.").Optional,
        ],
        fields => ReadOnGround(fields, () => ReadGround(fields)));

    public static ProblemType OnClay { get; } = ProblemType.Element(
        "footing-clay",
        "A mudmat or footing on undrained clay, under V, Hx, Hy, Mx, My and T, between a proved lower and upper bound.",
        [
            .. SizeKeys,
            ClayKeys.Heavy,
            .. AdhesionKeys,
            new Key("tension", Key.Flag, "false",
                "false lets the base and the outer sides part from the soil. The default is true.").Optional,
            new Key("friction", Key.Range(0.01, 100), "0.5",
                "The most shear on the base for each unit of pressure. It implies no tension.").Optional,
        ],
        fields => new FootingOnClay(
            PlainShapes.In(fields, null), fields.Number("width"), fields.NumberIfGiven("length"), ClayKeys.Read(fields),
            fields.Number("embedment", 0), fields.Choice<Plug>("plug", Plug.Soil), fields.Number("adhesion", 1),
            fields.Number("sideAdhesion", 1), fields.Has("tension") ? fields.Flag("tension", true) : null,
            fields.NumberIfGiven("friction")));

    /// <summary>The keys that describe the ground, which a group gives once for all its footings.</summary>
    public static string[] GroundKeyNames { get; } = ["soil", "slope", "slopeDirection", "surcharge"];

    /// <summary>The problem file that gives a footing.</summary>
    public static string Write(ProblemType type, RigidFooting footing) =>
        ProblemWriter.Write(type.Name, footing.Units, MembersOf(footing.Body));

    public static (string Key, JsonNode? Value)[] MembersOf(FootingBody body)
    {
        bool hasSizes = body.Shape != BaseShape.Polygon;
        return
        [
            ("shape", Spelling.Of<BaseShape>()[(int)body.Shape]),
            ("width", hasSizes ? body.Width : null),
            ("length", hasSizes ? body.Length : null),
            .. PlanKeys.Write(body.Plan, body.Shape),
            ("embedment", body.Embedment),
            ("plug", Spelling.Of<Plug>()[(int)body.Plug]),
            ("soil", GroundKeys.Write(body.Soil)),
            ("slope", body.Slope.Angle > 0 ? body.Slope.Angle : null),
            ("slopeDirection", body.Slope.Angle > 0 ? body.Slope.Direction : null),
            ("surcharge", body.Surcharge > 0 ? body.Surcharge : null),
            ("interfaceAngle", body.InterfaceAngle),
            ("adhesion", body.Adhesion),
            ("sideAdhesion", body.SideAdhesion),
            ("tension", body.Tension),
            ("friction", body.Friction),
        ];
    }

    public static (Ground Soil, Slope Slope, double Surcharge) ReadGround(JsonFields fields) =>
        (GroundKeys.Read(fields), new(fields.Number("slope", 0), fields.Number("slopeDirection", 0)),
            fields.Number("surcharge", 0));

    public static FootingOnGround ReadOnGround(JsonFields fields, Func<(Ground Soil, Slope Slope, double Surcharge)> readGround)
    {
        var shape = (BaseShape)fields.IndexAmong("shape", Spelling.Of<BaseShape>());
        BasePlan? plan = PlanKeys.Read(fields, shape);
        double width = plan?.SizeAlong(0) ?? fields.Number("width");
        (Ground soil, Slope slope, double surcharge) = readGround();
        return new(new FootingBody(
            shape, width, plan?.SizeAlong(1) ?? fields.NumberIfGiven("length"),
            soil, fields.Number("embedment", 0), fields.Choice<Plug>("plug", Plug.Soil),
            fields.Number("adhesion", 1), fields.Number("sideAdhesion", 1), fields.Flag("tension", false),
            fields.NumberIfGiven("friction"))
        {
            Plan = plan,
            Slope = slope,
            Surcharge = surcharge,
            InterfaceAngle = fields.NumberIfGiven("interfaceAngle"),
        }.Checked());
    }
}
