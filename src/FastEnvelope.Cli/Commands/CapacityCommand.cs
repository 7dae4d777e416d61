using System.CommandLine;
using FastEnvelope.Cli.Files;

namespace FastEnvelope.Cli.Commands;

internal sealed class CapacityCommand : ProblemCommand
{
    private readonly Argument<string> loads = new("LOADS")
    {
        Description = "A CSV table with the columns V, H and M. An absent one is zero, and others pass through.",
    };

    private readonly Option<string> hold = new("--hold")
    {
        Description = "Keep this component, or two as in V,H, and scale the rest.",
        HelpName = "V",
    };

    private readonly Option<string> output = OutputOption(required: false);

    public CapacityCommand()
        : base("capacity", "Give the least upper bound on the factor for each load case.")
    {
        Add(loads);
        Add(hold);
        Add(output);
    }

    protected override void Run(ParseResult parsed, Solver solver, Foundation foundation)
    {
        HashSet<Axis> heldAxes = HeldAxes(parsed.GetValue(hold));
        string path = parsed.GetRequiredValue(loads);
        using LoadTable table = new(path);
        LoadBatch batch = new();
        table.Fill(batch);
        if (batch.Loads.Count == 0)
        {
            throw new UsageException($"{path}: has no load cases; at least one row must follow the header.");
        }

        if (table.Doubt is string doubt)
        {
            parsed.InvocationConfiguration.Error.WriteLine($"fastenvelope: warning: {doubt}");
        }

        string? target = parsed.GetValue(output);
        using OutputFile? file = target is null ? null : OutputFile.Create(target, parsed.GetRequiredValue(Problem), path);
        Envelope envelope = solver.Envelope(foundation);
        using (CapacityCsv csv = new(file?.Writer ?? parsed.InvocationConfiguration.Output, table.Header))
        {
            // The first batch is the largest.
            var scaled = new Load[batch.Loads.Count];
            var held = new Load[batch.Loads.Count];
            var capacities = new Capacity[batch.Loads.Count];
            for (int count = batch.Loads.Count; count > 0; count = batch.Loads.Count)
            {
                Split(batch.Loads, heldAxes, scaled, held);
                envelope.Capacities(scaled.AsSpan(0, count), capacities.AsSpan(0, count), held.AsSpan(0, count));
                csv.Write(batch, capacities);
                table.Fill(batch);
            }
        }

        file?.Commit();
    }

    private static HashSet<Axis> HeldAxes(string? given)
    {
        HashSet<Axis> axes = [];
        foreach (string name in given?.Split(',') ?? [])
        {
            axes.Add(Names.AxisNamed(name) ?? throw new UsageException($"--hold: must be V, H or M, or two as in V,H, but is '{given}'."));
        }

        return axes.Count < 3 ? axes : throw new UsageException("--hold: at most two components can be held, so that one is scaled.");
    }

    private static void Split(List<Load> loads, HashSet<Axis> heldAxes, Load[] scaled, Load[] held)
    {
        (bool v, bool h, bool m) = (heldAxes.Contains(Axis.V), heldAxes.Contains(Axis.H), heldAxes.Contains(Axis.M));
        for (int row = 0; row < loads.Count; row++)
        {
            Load load = loads[row];
            held[row] = new(v ? load.V : 0, h ? load.H : 0, m ? load.M : 0);
            scaled[row] = new(v ? 0 : load.V, h ? 0 : load.H, m ? 0 : load.M);
        }
    }
}
