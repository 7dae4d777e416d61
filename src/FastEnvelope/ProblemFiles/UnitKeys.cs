using System.Text.Json;

namespace FastEnvelope;

/// <summary>The "units" of a problem file, and the dimension of each of its numbers.</summary>
internal static class UnitKeys
{
    private const string Text = """ "type": "string" """;

    // Each key is the end of a path, and the first that matches counts, so "api1969.friction" comes before "friction".
    // Those that are a force on one footing and a force over a length on another are absent.
    private static readonly (Dimension Dimension, string[] Keys)[] Dimensions =
    [
        (new(0, 1), ["width", "length", "diameter", "embedment", "thickness", "wallThickness", "spacing", "penetration", "height",
            "top", "bottom", "depth", "from", "x", "y", "crossEccentricity", "loadHeight", "padeyeDepth", "outline", "holes"]),
        (new(1, -2), ["su", "su0", "suBottom", "cohesion", "surcharge", "yieldStress", "resistanceGradient", "api1969.friction"]),
        (new(1, -3), ["gradient", "unitWeight", "unitWeightBottom"]),
        (new(1, 0), ["axialCapacity", "squashLoad", "compression", "weight"]),
        (new(1, 1), ["plasticMoment"]),
        (new(1, -1), ["resistance"]),
        (default, ["adhesion", "sideAdhesion", "friction", "frictionAngle", "interfaceAngle", "dilationAngle", "batter",
            "batterDirection", "slope", "slopeDirection", "count", "exponent", "endBearing",
            "tipFactor", "earthPressure", "weightCoefficient", "lambda1", "lambda2", "th", "tm", "coupling"]),
    ];

    public static Key Units { get; } = Key.Object(
        "units",
        "The units of every number here and in the results. A table's headings in other units are converted to them.",
        new("force", Text, "\"kN\"", "N, kN, MN, lbf, kip, kgf or tonf. Stresses are in force over length squared."),
        new("length", Text, "\"m\"", "m, cm, mm, ft or in.")).Usual;

    /// <summary>Takes a key or a whole path.</summary>
    public static Dimension? DimensionOf(string path)
    {
        bool EndsIn(string key) => path == key || path.EndsWith($".{key}", StringComparison.Ordinal);
        return Array.Find(Dimensions, kind => kind.Keys.Any(EndsIn)) is { Keys: not null } found ? found.Dimension : null;
    }

    /// <summary>A problem within a problem, such as an element, may repeat the units but not change them.</summary>
    public static UnitSystem? Read(JsonElement problem)
    {
        UnitSystem[] stated = [.. Everywhere(problem).Select(value => InvalidInputException.Within("units", () =>
        {
            JsonFields fields = new JsonFields(value, "units").Expect(Units.Members);
            return new UnitSystem(Name(fields, "force"), Name(fields, "length"));
        }))];
        return Array.Find(stated, other => !other.IsSameAs(stated[0])) is UnitSystem odd
            ? throw new InvalidInputException("units", $"must be the same throughout a problem, but are {stated[0]} and {odd}.")
            : stated.FirstOrDefault();

        static string Name(JsonFields fields, string key) =>
            JsonFields.NameIn(fields.Get(key)) ?? JsonFields.Show(fields.Get(key));
    }

    private static IEnumerable<JsonElement> Everywhere(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object =>
            value.EnumerateObject().SelectMany(member => !member.NameEquals("units") ? Everywhere(member.Value)
            : member.Value.ValueKind == JsonValueKind.Object ? [member.Value]
            : throw new InvalidInputException("units", $"must be as in {{ \"force\": \"kN\", \"length\": \"m\" }}.")),
        JsonValueKind.Array => value.EnumerateArray().SelectMany(Everywhere),
        _ => [],
    };
}
