using System.CommandLine;
using FastEnvelope.Cli.Loads;

namespace FastEnvelope.Cli.Commands;

internal sealed class CapacityCommand() : CasesCommand("capacity", "Give the factor to failure for each load case.", "LOADS")
{
    protected override void Run(ParseResult parsed, Solver solver, Foundation foundation)
    {
        using LoadCases cases = Loads.Open(parsed);
        Envelope envelope = Build(parsed, solver, foundation);
        Tabulate(parsed, solver, foundation, cases,
            capacities => envelope.Capacities(cases.Scaled, capacities.AsSpan(0, cases.Count), cases.Held));
    }
}
