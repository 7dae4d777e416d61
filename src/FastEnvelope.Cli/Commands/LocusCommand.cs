using System.CommandLine;
using FastEnvelope.Cli.Files;

namespace FastEnvelope.Cli.Commands;

/// <summary>A command that writes points of the envelope to a file, whose extension gives the format.</summary>
internal abstract class LocusCommand : ProblemCommand
{
    private readonly Option<string> output = new("--output", "-o") { HelpName = "FILE", Required = true };
    private readonly Option<string> points;
    private readonly int defaultPoints;
    private readonly string[] formats;

    protected LocusCommand(string name, string description, int defaultPoints, params string[] formats)
        : base(name, description)
    {
        (this.defaultPoints, this.formats) = (defaultPoints, formats);
        points = this.AddOption("--points", "N", $"How many points. The default is {defaultPoints}.");
        output.Description = $"The file to write: {string.Join(", ", formats)}.";
        Add(output);
    }

    protected abstract void Write(
        ParseResult parsed, Solver solver, Foundation foundation, int points, string format, OutputFile file);

    protected virtual string[] OtherInputs(ParseResult parsed) => [];

    protected static TLocus Noting<TLocus>(ParseResult parsed, TLocus locus)
        where TLocus : FailureLocus
    {
        if (locus.OpenAxis is Axis open)
        {
            Session.Of(parsed).Note($"The envelope is open along {open}. The points cover one stretch of it.");
        }

        return locus;
    }

    protected sealed override void Run(ParseResult parsed, Solver solver, Foundation foundation)
    {
        string path = parsed.GetRequiredValue(output);
        string format = OutputFile.FormatOf(path, formats);
        int count = parsed.WholeNumber(points) ?? defaultPoints;
        using var file = OutputFile.Create(path, [PathOf(parsed), .. OtherInputs(parsed), .. Session.Of(parsed).SoilTables]);
        try
        {
            Write(parsed, solver, foundation, count, format, file);
        }
        catch (InvalidInputException error) when (error.Field == "points")
        {
            throw new UsageException($"--points: {error.Reason}", error);
        }

        file.Commit();
    }
}
