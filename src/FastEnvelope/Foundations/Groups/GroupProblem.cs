using System.Text.Json;
using System.Text.Json.Nodes;

namespace FastEnvelope;

/// <summary>The problem file of a group.</summary>
internal static class GroupProblem
{
    private static readonly Key[] PlaceKeys =
    [
        new Key("x", Key.Any, "0", "Its place along x. The default is 0.").Optional,
        new Key("y", Key.Any, "0", "Its place along y. The default is 0.").Optional,
        new Key("joint", Key.Choice<FootingJoint>(), "\"fixed\"",
            "\"fixed\" to the structure, as by default, or \"pinned\" by a ball joint that passes no moment.").Optional,
    ];

    public static ProblemType Type { get; } = new(
        "group",
        "Footings under one rigid structure, under V, Hx, Hy, Mx, My and T, between a proved lower and upper bound.",
        [
            .. FootingProblem.OnGround.Keys.Where(key => IsOfGround(key.Name)),
            new("footings", Key.List, """
                [
                    { "shape": "rectangle", "width": 6, "length": 6, "x": -12, "y": 0 },
                    { "shape": "rectangle", "width": 6, "length": 6, "x": 12, "y": 0 }
                  ]
                """, "Each has the keys of a footing but for its ground, with its place x and y, and its joint.")
            {
                Members = [.. FootingProblem.OnGround.Keys.Where(key => !IsOfGround(key.Name)), .. PlaceKeys],
            },
        ],
        Read);

    public static bool IsOfGround(string key) => FootingProblem.GroundKeyNames.Contains(key);

    public static string Write(FootingGroup group) => ProblemWriter.Write(Type.Name, group.Units,
    [
        .. FootingProblem.MembersOf(group.Footings[0].Footing.Body).Where(member => IsOfGround(member.Key)),
        ("footings", new JsonArray([.. group.Footings.Select(placed => ProblemWriter.Given(
        [
            .. OwnMembers(placed.Footing.Body), ("x", placed.X), ("y", placed.Y),
            ("joint", Spelling.Of<FootingJoint>()[(int)placed.Joint]),
        ]))])),
    ]);

    public static (string Key, JsonNode? Value)[] OwnMembers(FootingBody body) =>
        Array.FindAll(FootingProblem.MembersOf(body with { Soil = new(new Clay(1)) }), member => !IsOfGround(member.Key));

    private static bool IsInAFooting(JsonFields group, string key) => group.Get("footings").EnumerateArray()
        .Any(footing => footing.ValueKind == JsonValueKind.Object && footing.TryGetProperty(key, out _));

    private static FootingGroup Read(JsonFields group)
    {
        (Ground Soil, Slope Slope, double Surcharge) ground = FootingProblem.ReadGround(group);
        Dictionary<string, FootingOnGround> seen = [];
        try
        {
            return new(group.Objects("footings", fields =>
            {
                string text = fields.TextWithout(PlaceKeys);
                FootingOnGround footing = seen.GetValueOrDefault(text)
                    ?? (seen[text] = FootingProblem.ReadOnGround(fields, () => ground));
                return new GroupFooting(
                    footing, fields.Number("x", 0), fields.Number("y", 0),
                    fields.Choice<FootingJoint>("joint", FootingJoint.Fixed));
            }));
        }
        catch (InvalidInputException error) when (error.Field.Split('.') is [_, string key, ..] && IsOfGround(key)
            && error.Field.StartsWith("footings[", StringComparison.Ordinal) && !IsInAFooting(group, key))
        {
            // A footing finds the faults of its ground, but those keys are the group's.
            throw new InvalidInputException(error.Field[(error.Field.IndexOf('.', StringComparison.Ordinal) + 1)..],
                $"{error.Reason}");
        }
    }
}
