using System.CommandLine;
using FastEnvelope.Cli.Files;

namespace FastEnvelope.Cli.Commands;

/// <summary>A command whose first argument is a problem file.</summary>
internal abstract class ProblemCommand : SolvingCommand
{
    protected ProblemCommand(string name, string description)
        : base(name, description) => Add(Problem);

    protected Argument<string> Problem { get; } = new("PROBLEM") { Description = "The foundation and its soil, as JSON." };

    protected static Option<string> OutputOption(bool required) => new("--output", "-o")
    {
        Description = required ? "The file to write, ending in .csv." : "The CSV file to write, in place of standard output.",
        HelpName = "FILE",
        Required = required,
    };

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
