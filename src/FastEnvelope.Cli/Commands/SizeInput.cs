using System.CommandLine;

namespace FastEnvelope.Cli.Commands;

/// <summary>The options that say which fields of a problem are sized, and over what range.</summary>
internal sealed class SizeInput(Command command)
{
    private readonly Option<string> field = command.AddOption(
        "--field", "NAME", "The field to vary, such as width or embedment, or several in proportion, as in width,length.",
            required: true);

    private readonly Option<string> from =
        command.AddOption("--from", "VALUE", "The least value to try. The default is the problem's own over 64.");
    private readonly Option<string> to =
        command.AddOption("--to", "VALUE", "The greatest. The default is the problem's own times 64.");
    private readonly Option<string> step =
        command.AddOption("--step", "VALUE", "Round the first field up to a multiple of this.");

    public SizedFields Read(ParseResult parsed, ProblemFields problem, Foundation foundation)
    {
        string[] paths = [.. parsed.GetRequiredValue(field).Split(',').Select(name => problem.Find(name.Trim())
            ?? throw new UsageException($"--field: '{name}' is unknown; it must be one of {string.Join(", ", problem.Paths)}."))];
        double? own = problem.ValueOf(paths[0]) is double value and > 0 ? value : null;
        if (paths.Length > 1
            && (paths.Distinct().Count() < paths.Length || !Array.TrueForAll(paths, path => problem.ValueOf(path) > 0)))
        {
            throw new UsageException(
                "--field: fields that vary in proportion must differ, and each must be above 0 in the problem.");
        }

        // Skirts may be sized for a mat that has none yet.
        (double? low, double? high) = paths is ["embedment"] && foundation is { HasBothBounds: true, Outline.Width: double width }
            ? (width / 100, foundation.Outline.Shape == BaseShape.Circle ? 2 * width : width)
            : (own / 64, own * 64);
        if ((parsed.Positive(from) ?? low, parsed.Positive(to) ?? high) is not (double least, double greatest)
            || least > greatest)
        {
            throw new UsageException(
                $"--from and --to: must give a rising range, and are needed where the problem has no {paths[0]} above 0.");
        }

        return new(problem, paths,
            new(least, greatest) { Start = own, Step = parsed.Positive(step) ?? (paths[0] == "count" ? 1 : null) });
    }
}

/// <summary>Some fields that keep the proportions that they have in a problem. A size is the value of the first.</summary>
internal sealed record SizedFields(ProblemFields Problem, string[] Paths, SizeRange Range)
{
    private readonly Func<ReadOnlySpan<double>, Foundation> vary = Problem.Varying(Paths);

    public double[] ValuesAt(double size) =>
        [size, .. Paths.Skip(1).Select(path => size * Problem.ValueOf(path)!.Value / Problem.ValueOf(Paths[0])!.Value)];

    public Foundation At(double size) => vary(ValuesAt(size));

    public string TextAt(double size) => Problem.TextWith(Paths, ValuesAt(size), new() { WriteIndented = true });
}
