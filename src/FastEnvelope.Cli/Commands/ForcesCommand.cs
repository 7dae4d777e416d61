using System.CommandLine;
using FastEnvelope.Cli.Loads;
using FastEnvelope.Cli.Tables;

namespace FastEnvelope.Cli.Commands;

internal sealed class ForcesCommand : ProblemCommand
{
    private static readonly string[] Results =
        ["factor", "lower_bound", "kind", "status", "element", "x", "element_V", "element_H", "element_M", "w", "u", "omega",
            "zero_shear_depth"];

    private readonly LoadInput loads;
    private readonly TableOutput output;

    public ForcesCommand()
        : base("forces", "Give each element's force and velocity as a system fails.") => (loads, output) = (new(this), new(this));

    protected override void Run(ParseResult parsed, Solver solver, Foundation foundation)
    {
        using LoadCases cases = loads.Open(parsed);
        Envelope envelope = Build(parsed, solver, foundation);

        // Refuses any other problem before the header is written.
        _ = envelope.Forces(default);
        output.Write(parsed, [PathOf(parsed), .. loads.Paths(parsed)], TableWriter.Join(cases.Header, Results), table =>
        {
            do
            {
                for (int row = 0; row < cases.Count; row++)
                {
                    WriteCase(table, envelope, cases, row);
                }
            }
            while (cases.MoveNext());
        });
    }

    private static void WriteCase(TableWriter table, Envelope envelope, LoadCases cases, int row)
    {
        Capacity capacity = envelope.Capacity(cases.Scaled[row], cases.Held[row]);
        IReadOnlyList<ElementState> states = envelope.Forces(cases.Scaled[row], cases.Held[row]);
        for (int i = 0; i < Math.Max(states.Count, 1); i++)
        {
            cases.Echo(table, row).Add(capacity.Factor).Add(capacity.LowerBound)
                .Add(Names.Of(capacity.Kind)).Add(Names.Of(capacity.Status));
            if (states.Count == 0)
            {
                Array.ForEach(Results[4..], _ => table.Add(""));
                continue;
            }

            double x = (envelope.Foundation as FoundationSystem)?.Elements[i].X ?? 0;
            table.Add(i).Add(x).Add(states[i].Force).Add(states[i].Velocity).Add(states[i].ZeroShearDepth);
        }
    }
}
