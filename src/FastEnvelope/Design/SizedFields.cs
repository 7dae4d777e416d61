using System.Text.Json.Nodes;

namespace FastEnvelope;

/// <summary>Scales the parts of a problem file that are lists of places, or that must keep their proportions.</summary>
internal interface IScaledPlan
{
    /// <summary>The value of a name that is no one number of the file, or else null.</summary>
    double? ValueOf(string name);

    /// <summary>Scales a problem for some fields that have all been multiplied by a factor.</summary>
    void Scale(JsonNode problem, string[] paths, double factor);
}

/// <summary>
/// The fields of a problem file that a search for a size varies. Those after the first keep their proportion to it.
/// </summary>
internal sealed record SizedFields(ProblemFields Problem, string[] Paths, SizeRange Range, IScaledPlan? Plan)
{
    private readonly Func<ReadOnlySpan<double>, Foundation>? vary = Plan is null ? Problem.Varying(Paths) : null;

    /// <summary>Takes names with commas between them. Either end of the range may be left to the problem's own size.</summary>
    public static SizedFields Of(
        ProblemFields problem, Foundation foundation, string names, double? from, double? to, double? step)
    {
        IScaledPlan? plan = foundation.ScaledPlan;
        double? ValueOf(string path) => plan?.ValueOf(path) ?? problem.ValueOf(path);
        string[] paths = [.. names.Split(',', StringSplitOptions.TrimEntries).Select(name =>
            (plan?.ValueOf(name) is null ? problem.Find(name) : name)
            ?? throw new InvalidInputException(
                "field", $"'{name}' is unknown; it must be one of {string.Join(", ", problem.Paths)}."))];
        double? own = ValueOf(paths[0]) is double value and > 0 ? value : null;
        if (paths.Length > 1
            && (paths.Distinct().Count() < paths.Length || !Array.TrueForAll(paths, path => ValueOf(path) > 0)))
        {
            throw new InvalidInputException(
                "field", $"fields that vary in proportion must differ, and each must be above 0 in the problem.");
        }

        // Skirts may be sized for a mat that has none yet.
        (double? low, double? high) = paths is ["embedment" or "footings[*].embedment"]
            && foundation is { HasBothBounds: true, Outlines: [_, ..] all }
            ? (all.Max(footing => footing.Width) / 100, all.Min(footing => footing.Deepest))
            : (own / 64, own * 64);
        return (from ?? low, to ?? high) is (double least, double greatest) && least <= greatest
            ? new(problem, paths, new(least, greatest) { Start = own, Step = step ?? (paths[0] == "count" ? 1 : null) }, plan)
            : throw new InvalidInputException(
                "least and greatest", $"must give a rising range, and are needed where the problem has no {paths[0]} above 0.");
    }

    public double[] ValuesAt(double size) => [size, .. Paths.Skip(1).Select(path => size * OwnValue(path) / OwnValue(Paths[0]))];

    public Foundation At(double size) => vary?.Invoke(ValuesAt(size)) ?? Foundation.FromJson(TextAt(size));

    public string TextAt(double size)
    {
        (string Path, double Value)[] inFile = [.. Paths.Zip(ValuesAt(size)).Where(field => Plan?.ValueOf(field.First) is null)];
        string text = Problem.TextWith(
            [.. inFile.Select(field => field.Path)], [.. inFile.Select(field => field.Value)], new() { WriteIndented = true });
        if (Plan is null || !(OwnValue(Paths[0]) > 0))
        {
            return text;
        }

        JsonNode problem = JsonNode.Parse(text)!;
        Plan.Scale(problem, Paths, size / OwnValue(Paths[0]));
        return problem.ToJsonString(new() { WriteIndented = true });
    }

    private double OwnValue(string path) => Plan?.ValueOf(path) ?? Problem.ValueOf(path) ?? 0;
}
