using System.CommandLine;
using FastEnvelope.Cli.Files;

namespace FastEnvelope.Cli.Commands;

/// <summary>The argument and options that name a table of load cases, and say which components are held.</summary>
internal sealed class LoadInput
{
    private readonly Argument<string> path;

    private readonly Option<string> hold = new("--hold")
    {
        Description = "Keep this component, or two as in V,H, and scale the rest.",
        HelpName = "V",
    };

    public LoadInput(Command command, string name = "LOADS", bool holds = true)
    {
        path = new(name) { Description = "A CSV table with the columns V, H and M. An absent one is zero, and others pass through." };
        command.Add(path);
        if (holds)
        {
            command.Add(hold);
        }
    }

    public string PathOf(ParseResult parsed) => parsed.GetRequiredValue(path);

    public LoadCases Open(ParseResult parsed)
    {
        HashSet<Axis> axes = [];
        string? given = parsed.GetValue(hold);
        foreach (string name in given?.Split(',') ?? [])
        {
            axes.Add(Names.AxisNamed(name) ?? throw new UsageException($"--hold: must be V, H or M, or two as in V,H, but is '{given}'."));
        }

        return axes.Count < 3
            ? new(new(PathOf(parsed)), axes, parsed.InvocationConfiguration.Error)
            : throw new UsageException("--hold: at most two components can be held, so that one is scaled.");
    }
}
