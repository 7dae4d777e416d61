using System.CommandLine;
using FastEnvelope.Cli.Files;
using FastEnvelope.Cli.Loads;
using FastEnvelope.Cli.Reports;

namespace FastEnvelope.Cli.Commands;

internal sealed class ReportCommand : ProblemCommand
{
    private const int MostCases = 20_000;

    private readonly LoadInput loads;
    private readonly SliceInput slice;
    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "The .html file to write.",
        HelpName = "FILE",
        Required = true,
    };

    public ReportCommand()
        : base("report", "Write one page, which works offline, with the surface, its sections and the load cases.")
    {
        loads = new(this, optional: true, slices: true);
        slice = new(this, loads);
        Require = this.AddOption("--require", "FACTOR", "Mark the cases whose factor is below this. The default is 1.");
        Add(output);
    }

    protected override void Run(ParseResult parsed, Solver solver, Foundation foundation)
    {
        string path = parsed.GetRequiredValue(output);
        _ = OutputFile.FormatOf(path, ".html");
        using var file = OutputFile.Create(path, [PathOf(parsed), .. loads.Paths(parsed)]);
        using LoadCases? table = loads.Paths(parsed).Length > 0 ? loads.Open(parsed) : null;
        (List<LoadCase> cases, Capacity[] results, Envelope envelope) = slice.Solve(parsed, solver, foundation, table, MostCases);
        Report report = new(
            envelope, Path.GetFileNameWithoutExtension(PathOf(parsed)), ProblemText, parsed.Positive(Require!) ?? 1);
        report.Write(cases, results, file.Writer, Session.Of(parsed));
        file.Commit();
    }
}
