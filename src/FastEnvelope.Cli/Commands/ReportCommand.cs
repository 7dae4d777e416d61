using System.CommandLine;
using FastEnvelope.Cli.Design;
using FastEnvelope.Cli.Files;
using FastEnvelope.Cli.Reports;

namespace FastEnvelope.Cli.Commands;

internal sealed class ReportCommand : ProblemCommand
{
    private const int MostCases = 20_000;

    private readonly LoadInput loads;
    private readonly SliceInput slice;
    private readonly BasisInput basis;
    private readonly Option<string> title;
    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "The .html file to write.",
        HelpName = "FILE",
        Required = true,
    };

    public ReportCommand()
        : base("report",
        "Write one page, which works offline, for a checker: the verdict, the inputs, the sections and the cases.")
    {
        loads = new(this, optional: true, slices: true) { HasFactors = true };
        (slice, basis) = (new(this, loads), new(this));
        title = this.AddOption("--title", "TEXT", "The project's title. The default is the problem file's name.");
        Require = this.AddOption(
            "--require", "FACTOR", "In place of factors of safety: mark the cases whose factor is below this. The default is 1.");
        Add(output);
    }

    protected override bool GivesVerdict(ParseResult parsed) => loads.Paths(parsed).Length > 0;

    protected override void Run(ParseResult parsed, Solver solver, Foundation foundation)
    {
        string path = parsed.GetRequiredValue(output);
        _ = OutputFile.FormatOf(path, ".html");
        using var file = OutputFile.Create(path, [PathOf(parsed), .. loads.Paths(parsed), .. Session.Of(parsed).SoilTables]);
        using LoadCases? table = loads.Paths(parsed).Length > 0 ? loads.Open(parsed) : null;
        Report report = basis.IsGiven(parsed, table)
            ? Checked(parsed, solver, foundation, table
            ?? throw new UsageException("Factors of safety apply to a table of loads, but none is given."))
            : Unfactored(parsed, solver, foundation, table);
        report.Write(parsed.GetValue(title) ?? Path.GetFileNameWithoutExtension(PathOf(parsed)), file.Writer);
        file.Commit();
    }

    private Report Checked(ParseResult parsed, Solver solver, Foundation foundation, LoadCases table)
    {
        Checking checking =
            basis.Read(parsed, table, slice.Options(parsed, foundation) with { Gap = null }, narrows: true, loads.Hold, Require);
        List<LoadCase> cases = table.ReadAll(MostCases);
        Findings findings = Findings.Of(checking.Check(solver, foundation, cases), cases, checking.Basis);
        table.Tell();
        Finding worst = findings.Cases[0];
        IBracketed? bracketed = (worst.Check!.Judge as BoundsJudge)?.Envelope;
        var spatial = bracketed as SpatialEnvelope;
        Envelope shown = bracketed switch
        {
            SpatialEnvelope => slice.Build(parsed, solver, foundation, spatial, worst.Case.Whole),

            // A check has narrowed a strip's bounds only near its cases.
            Envelope strip => Session.UntilInterrupted(cancellation =>
                strip.RefineEverywhere(slice.Options(parsed, foundation), Session.Of(parsed), cancellation)),
            _ => ((EnvelopeJudge)worst.Check.Judge).Envelope,
        };
        return new(Session.Of(parsed), solver, findings, shown, spatial);
    }

    private Report Unfactored(ParseResult parsed, Solver solver, Foundation foundation, LoadCases? table)
    {
        (List<LoadCase> cases, Capacity[] results, Envelope envelope) =
            slice.Solve(parsed, solver, foundation, table, MostCases, throughWorst: true);
        return new(Session.Of(parsed), solver, Findings.Of(envelope, cases, results, parsed.Positive(Require!) ?? 1), envelope,
            slice.Spatial);
    }
}
