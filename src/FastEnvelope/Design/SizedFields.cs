namespace FastEnvelope;

/// <summary>
/// The fields of a problem file that a search for a size varies. Those after the first keep their proportion to it.
/// </summary>
internal sealed record SizedFields(ProblemFields Problem, string[] Paths, SizeRange Range)
{
    private readonly Func<ReadOnlySpan<double>, Foundation> vary = Problem.Varying(Paths);

    /// <summary>Takes names with commas between them. Either end of the range may be left to the problem's own size.</summary>
    public static SizedFields Of(
        ProblemFields problem, Foundation foundation, string names, double? from, double? to, double? step)
    {
        string[] paths = [.. names.Split(',').Select(name => problem.Find(name.Trim())
            ?? throw new InvalidInputException(
                "field", $"'{name}' is unknown; it must be one of {string.Join(", ", problem.Paths)}."))];
        double? own = problem.ValueOf(paths[0]) is double value and > 0 ? value : null;
        if (paths.Length > 1
            && (paths.Distinct().Count() < paths.Length || !Array.TrueForAll(paths, path => problem.ValueOf(path) > 0)))
        {
            throw new InvalidInputException(
                "field", $"fields that vary in proportion must differ, and each must be above 0 in the problem.");
        }

        // Skirts may be sized for a mat that has none yet.
        (double? low, double? high) = paths is ["embedment"] && foundation is { HasBothBounds: true, Outline.Width: double width }
            ? (width / 100, foundation.Outline.Shape == BaseShape.Circle ? 2 * width : width)
            : (own / 64, own * 64);
        return (from ?? low, to ?? high) is (double least, double greatest) && least <= greatest
            ? new(problem, paths, new(least, greatest) { Start = own, Step = step ?? (paths[0] == "count" ? 1 : null) })
            : throw new InvalidInputException(
                "least and greatest", $"must give a rising range, and are needed where the problem has no {paths[0]} above 0.");
    }

    public double[] ValuesAt(double size) =>
        [size, .. Paths.Skip(1).Select(path => size * Problem.ValueOf(path)!.Value / Problem.ValueOf(Paths[0])!.Value)];

    public Foundation At(double size) => vary(ValuesAt(size));

    public string TextAt(double size) => Problem.TextWith(Paths, ValuesAt(size), new() { WriteIndented = true });
}
