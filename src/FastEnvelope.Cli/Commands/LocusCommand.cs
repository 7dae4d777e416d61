using System.CommandLine;
using FastEnvelope.Cli.Files;

namespace FastEnvelope.Cli.Commands;

/// <summary>A command that writes points of the envelope to a file.</summary>
internal abstract class LocusCommand : ProblemCommand
{
    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "The file to write, ending in .csv.",
        HelpName = "FILE",
        Required = true,
    };

    private readonly Option<string> points = new("--points") { HelpName = "N" };
    private readonly int defaultPoints;

    protected LocusCommand(string name, string description, int defaultPoints)
        : base(name, description)
    {
        this.defaultPoints = defaultPoints;
        points.Description = $"How many points. The default is {defaultPoints}.";
        Add(points);
        Add(output);
    }

    protected abstract FailureLocus Trace(ParseResult parsed, Envelope envelope, int points);

    protected sealed override void Run(ParseResult parsed, Solver solver, Foundation foundation)
    {
        string path = parsed.GetRequiredValue(output);
        if (!path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        {
            throw new UsageException($"--output: the extension of '{path}' gives the format, and must be .csv.");
        }

        int count = parsed.WholeNumber(points) ?? defaultPoints;
        using var file = OutputFile.Create(path, PathOf(parsed));
        try
        {
            FailureLocus locus = Trace(parsed, Build(parsed, solver, foundation), count);
            if (locus.OpenAxis is Axis open)
            {
                parsed.InvocationConfiguration.Error.WriteLine(
                    $"fastenvelope: note: The envelope is open along {open}. The points cover one stretch of it.");
            }

            LocusCsv.Write(locus, file.Writer);
        }
        catch (InvalidInputException error) when (error.Field == "points")
        {
            throw new UsageException($"--points: {error.Reason}", error);
        }

        file.Commit();
    }
}
