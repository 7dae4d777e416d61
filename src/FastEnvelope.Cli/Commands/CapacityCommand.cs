using System.CommandLine;
using FastEnvelope.Cli.Files;
using FastEnvelope.Cli.Tables;

namespace FastEnvelope.Cli.Commands;

internal sealed class CapacityCommand : ProblemCommand
{
    private readonly LoadInput loads;
    private readonly TableOutput output;

    public CapacityCommand()
        : base("capacity", "Give the factor to failure for each load case.") => (loads, output) = (new(this), new(this));

    protected override void Run(ParseResult parsed, Solver solver, Foundation foundation)
    {
        using LoadCases cases = loads.Open(parsed);
        Envelope envelope = Build(parsed, solver, foundation);
        CapacityColumns columns = new(foundation);
        output.Write(parsed, [PathOf(parsed), loads.PathOf(parsed)], TableWriter.Join(cases.Header, columns.Header), table =>
        {
            Capacity[] capacities = [];
            do
            {
                capacities = capacities.Length < cases.Count ? new Capacity[cases.Count] : capacities;
                envelope.Capacities(cases.Scaled, capacities.AsSpan(0, cases.Count), cases.Held);
                for (int row = 0; row < cases.Count; row++)
                {
                    columns.Write(cases.Echo(table, row), capacities[row]);
                }
            }
            while (cases.MoveNext());
        });
    }
}
