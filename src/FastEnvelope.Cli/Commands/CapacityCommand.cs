using System.CommandLine;
using FastEnvelope.Cli.Loads;

namespace FastEnvelope.Cli.Commands;

internal sealed class CapacityCommand() : CasesCommand("capacity", "Give the factor to failure for each load case.", "LOADS")
{
    protected override void Run(ParseResult parsed, Solver solver, Foundation foundation)
    {
        using LoadCases cases = Loads.Open(parsed);
        WarnOfKeys(Session.Of(parsed), cases);
        Envelope envelope = Build(parsed, solver, foundation);
        Tabulate(parsed, solver, foundation, cases,
            capacities => envelope.Capacities(cases.Scaled, capacities.AsSpan(0, cases.Count), cases.Held));
    }

    private void WarnOfKeys(Session session, LoadCases cases)
    {
        // Reading the keys would slow every start, and a column of names is the usual extra.
        string[] suspects = Array.FindAll(cases.Table.Columns.Unused, heading =>
            cases.Table.Batch.Cell(0, cases.Header.IndexOf(heading)).Trim() is var cell
            && (cell is [>= '0' and <= '9' or '-' or '.', ..] || bool.TryParse(cell, out _)));
        ProblemFields? problem = suspects.Length > 0 ? new(ProblemText) : null;
        foreach (string heading in suspects.Where(heading => problem!.IsKey(Heading.Of(heading).Name)))
        {
            session.Warn(
                $"{cases.Table.Name}: column '{heading}' does not change the problem. Use 'sweep' for that, or --ignore.");
        }
    }
}
