using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace FastEnvelope.Tests.Robustness;

/// <summary>
/// Problem files of any type, made from its template by choosing keys and scattering numbers. Some are not valid.
/// </summary>
internal sealed partial class RandomProblems(int seed)
{
    private static readonly JsonNode Types = JsonNode.Parse(ProblemFile.Schema())!["$defs"]!;

    // The powers of force and of length in each key. Any other is a pure number.
    private static readonly (int Force, int Length, string Keys)[] Dimensions =
    [
        (0, 1, "width length diameter thickness spacing penetration height embedment crossEccentricity top bottom from x y"),
        (0, 1, "loadHeight wallThickness padeyeDepth depth"),
        (0, 2, "area"),
        (1, 0, "capacity tensionCapacity compression tension axialCapacity tensionCapacity squashLoad weight sideResistance"),
        (1, 1, "plasticMoment"),
        (1, -1, "resistance verticalCapacity"),
        (1, -2, "su su0 suBottom cohesion surcharge yieldStress resistanceGradient"),
        (1, -3, "gradient unitWeight"),
    ];

    private readonly Random random = new(seed);

    /// <summary>How many problems each test tries. Set FASTENVELOPE_TRIALS for a longer hunt.</summary>
    public static int Trials { get; } = int.TryParse(Environment.GetEnvironmentVariable("FASTENVELOPE_TRIALS"), out int given)
        ? given
        : 8;

    /// <summary>The same problem with each force and each length multiplied.</summary>
    public static JsonNode InUnits(JsonNode problem, double force, double length)
    {
        JsonNode converted = problem.DeepClone();
        foreach (JsonNode number in Numbers(converted))
        {
            (int forces, int lengths, _) = number.Parent is JsonArray
                ? (1, number.GetElementIndex() == 2 ? 1 : 0, "")
                : number.GetPath().EndsWith("api1969.friction", StringComparison.Ordinal) ? (1, -2, "")
                : Array.Find(Dimensions, row => row.Keys.Split(' ').Contains(number.GetPropertyName()));
            lengths -= number.Parent is JsonObject && number.GetPropertyName() == "sideResistance"
                && (string?)problem["shape"] == "strip" ? 1 : 0;
            number.ReplaceWith((double)number * Math.Pow(force, forces) * Math.Pow(length, lengths));
        }

        return converted;
    }

    public static bool HasFootingAsElement(JsonNode problem) =>
        problem["elements"] is JsonArray elements && elements.Any(element => (string?)element!["type"] == "footing-clay");

    public static List<JsonNode> Numbers(JsonNode? node) => node switch
    {
        JsonObject members => [.. members.SelectMany(member => Numbers(member.Value))],
        JsonArray items => [.. items.SelectMany(Numbers)],
        _ => node?.GetValueKind() == JsonValueKind.Number ? [node] : [],
    };

    /// <summary>Each number is within some powers of ten of the template's, and now and then zero.</summary>
    public JsonObject Of(string type, double decades)
    {
        string text = Unused().Replace(Problems.QuickTemplate(type), key => random.Next(3) == 0 ? key.Groups[1].Value : "");
        JsonObject problem = JsonNode.Parse(
            text, null, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip })!.AsObject();
        if (problem["soil"] is JsonObject soil && soil.ContainsKey("layers"))
        {
            problem["soil"] = new JsonObject { ["layers"] = soil["layers"]!.DeepClone() };
        }

        foreach ((string key, JsonNode? shape) in Types[type]!["properties"]!.AsObject()
            .Where(member => problem.ContainsKey(member.Key)))
        {
            JsonNode?[] choices = (string?)shape!["type"] == "boolean" ? [true, false]
                : [.. (shape["enum"]?.AsArray() ?? []).Where(choice => (string?)choice != "bounds")];
            problem[key] = (choices.Length > 0 ? choices[random.Next(choices.Length)] : problem[key])?.DeepClone();
        }

        double depths = Math.Pow(10, decades * Signed());
        foreach (JsonNode number in Numbers(problem))
        {
            number.ReplaceWith((number.Parent is JsonArray ? "" : number.GetPropertyName()) switch
            {
                "top" or "bottom" or "from" => (double)number * depths,
                "count" => 2 + random.Next(300),
                "frictionAngle" or "interfaceAngle" => Math.Clamp(25 + (28 * Signed()), 0, 50),
                "adhesion" or "coupling" => Math.Clamp(0.5 + (0.7 * Signed()), 0, 1),
                "exponent" => 1 + (4 * random.NextDouble()),
                "batter" or "batterDirection" => 60 * Signed(),
                "loadHeight" or "x" or "y" or "crossEccentricity" => Math.Pow(10, decades * Signed()) * Signed(),
                "embedment" or "surcharge" or "sideResistance" or "weight" => Math.Pow(10, decades * Signed()),
                _ => random.Next(15) == 0 ? 0 : (double)number * Math.Pow(10, decades * Signed()),
            });
        }

        if (type == "system")
        {
            string[] kinds =
                [.. ProblemFile.Types.Where(kind =>
                    Types[kind]!["properties"]!["x"] is not null && kind is not ("strip-clay" or "footing"))];
            problem["elements"] = new JsonArray(
                [.. random.GetItems(kinds, 1 + random.Next(3)).Select(kind => Of(kind, decades))]);
        }

        return problem;
    }

    public double Signed() => (2 * random.NextDouble()) - 1;

    [GeneratedRegex("""// ("\w+": .*)""")]
    private static partial Regex Unused();
}
