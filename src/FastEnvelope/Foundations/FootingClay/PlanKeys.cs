using System.Text.Json.Nodes;

namespace FastEnvelope;

/// <summary>The keys of a footing's outline, its holes and its inner skirts.</summary>
internal static class PlanKeys
{
    private const string Places = """ "type": "array", "items": { "type": "number" } """;

    public static Key[] All { get; } =
    [
        new Key("outline", Key.Table(2), "[[-3, -3], [3, -3], [0, 3]]",
            "A polygon's corners as [x, y], in either sense. Loads act at the origin.").Dependent,
        new Key("holes", $$""" "type": "array", "items": {{{Key.Table(2)}}} """, "[[[-1, -2], [1, -2], [1, 2], [-1, 2]]]",
            "The corners of each hole. The ground in a hole is a free surface, and a hole has no skirts.").Optional,
        Key.Object(
            "innerSkirts", "The places of skirts that cross the footing, as deep as the outer ones.",
            new Key("x", Places, "[0]", "The x of each that runs along y.").Optional,
            new Key("y", Places, "[-3, 3]", "The y of each that runs along x.").Optional).Optional,
    ];

    /// <summary>Gives null for a base that is a plain shape.</summary>
    public static BasePlan? Read(JsonFields fields, BaseShape shape)
    {
        if (shape != BaseShape.Polygon)
        {
            fields.Exclude("unless the shape is \"polygon\"", "outline");
        }

        if (shape is BaseShape.Circle or BaseShape.Strip)
        {
            fields.Exclude("for a circle or a strip. Give a rectangle or a polygon", "holes", "innerSkirts");
        }

        if (shape == BaseShape.Polygon)
        {
            fields.Exclude("for a polygon, whose outline gives its size", "width", "length");
        }

        PlanPoint[][] holes = fields.Has("holes") ? Array.ConvertAll(fields.Tables("holes", "x", "y"), Corners) : [];
        (double[] x, double[] y) =
            fields.Has("innerSkirts")
                ? fields.Object("innerSkirts", skirts => (skirts.Numbers("x"), skirts.Numbers("y"))) : ([], []);
        return shape == BaseShape.Polygon ? new(Corners(fields.Rows("outline", "x", "y")), holes, x, y)
            : holes.Length + x.Length + y.Length == 0 ? null
            : new(
                BasePlan.Rectangle(
                    Require.Positive(fields.Number("width"), "width"), Require.Positive(fields.Number("length"), "length")),
                holes, x, y);

        static PlanPoint[] Corners(double[][] rows) => Array.ConvertAll(rows, row => new PlanPoint(row[0], row[1]));
    }

    public static (string Key, JsonNode? Value)[] Write(BasePlan? plan, BaseShape shape)
    {
        static JsonArray Numbers(IEnumerable<double> values) => new([.. values.Select(value => (JsonNode)value)]);
        static JsonArray Ring(IEnumerable<PlanPoint> ring) => new([.. ring.Select(corner => Numbers([corner.X, corner.Y]))]);
        return plan is null ? [] :
        [
            ("outline", shape == BaseShape.Polygon ? Ring(plan.Outline) : null),
            ("holes", plan.Holes.Count > 0 ? new JsonArray([.. plan.Holes.Select(Ring)]) : null),
            ("innerSkirts", plan.InnerSkirtsX.Count + plan.InnerSkirtsY.Count == 0 ? null
                : ProblemWriter.Given(("x", Numbers(plan.InnerSkirtsX)), ("y", Numbers(plan.InnerSkirtsY)))),
        ];
    }
}
