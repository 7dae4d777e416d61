using System.CommandLine;
using FastEnvelope.Cli.Files;

namespace FastEnvelope.Cli.Commands;

internal sealed class SaveCommand : ProblemCommand
{
    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "The file to write, as JSON.",
        HelpName = "FILE",
        Required = true,
    };

    public SaveCommand()
        : base("save", "Build an envelope once, into a file that every command opens in place of the problem.") => Add(output);

    protected override void Run(ParseResult parsed, Solver solver, Foundation foundation)
    {
        // Opened first, so that a bad path does not waste the search.
        using var file = OutputFile.Create(parsed.GetRequiredValue(output), [PathOf(parsed), .. Session.Of(parsed).SoilTables]);
        Build(parsed, solver, foundation).Save(file.Writer);
        file.Commit();
    }
}
