using System.CommandLine;
using FastEnvelope.Cli.Files;

namespace FastEnvelope.Cli.Commands;

/// <summary>A command whose first argument is a problem file.</summary>
internal abstract class ProblemCommand : SolvingCommand
{
    protected ProblemCommand(string name, string description)
        : base(name, description) => Add(Problem);

    private Argument<string> Problem { get; } = new("PROBLEM") { Description = "The foundation and its soil, as JSON." };

    /// <summary>Builds the envelope, and tells the user what to know of it.</summary>
    protected static Envelope Build(ParseResult parsed, Solver solver, Foundation foundation)
    {
        Envelope envelope = solver.Envelope(foundation);
        foreach (string note in envelope.Notes)
        {
            parsed.InvocationConfiguration.Error.WriteLine($"fastenvelope: note: {note}");
        }

        return envelope;
    }

    protected string PathOf(ParseResult parsed) => parsed.GetRequiredValue(Problem);

    protected sealed override void Run(ParseResult parsed, Solver solver)
    {
        string path = parsed.GetRequiredValue(Problem);
        try
        {
            Run(parsed, solver, Foundation.FromJson(InputFile.ReadAll(path)));
        }
        catch (InvalidInputException error)
        {
            throw new UsageException($"{path}: {error.Message}", error);
        }

        if (IsAutomatic(parsed))
        {
            parsed.InvocationConfiguration.Output.Flush();
            parsed.InvocationConfiguration.Error.WriteLine($"fastenvelope: back end {Names.UsedBy(solver)}");
        }
    }

    protected abstract void Run(ParseResult parsed, Solver solver, Foundation foundation);
}
