using System.CommandLine;

namespace FastEnvelope.Cli.Commands;

internal sealed class DevicesCommand() : SolvingCommand("devices", "List the back ends, and say why any cannot be used.")
{
    protected override void Run(ParseResult parsed, Solver solver)
    {
        TextWriter output = parsed.InvocationConfiguration.Output;
        foreach (Device device in Solver.Devices())
        {
            string state = device.Obstacle is not null ? $"unavailable: {device.Obstacle}"
                : device.Backend == solver.Backend ? $"selected, threads: {solver.Threads}"
                : "available";
            output.WriteLine($"{Names.Of(device.Backend),-10} {device.Name,-16} {state}");
        }
    }
}
