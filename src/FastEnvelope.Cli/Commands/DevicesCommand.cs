using System.CommandLine;

namespace FastEnvelope.Cli.Commands;

internal sealed class DevicesCommand() : SolvingCommand("devices", "List the back ends, and say why any cannot be used.")
{
    protected override void Run(ParseResult parsed, Solver solver)
    {
        TextWriter output = parsed.InvocationConfiguration.Output;
        output.WriteLine($"{"backend",-10} {"device",-6} {"memory",9}  {"name",-16} state");
        foreach (Device device in Solver.Devices())
        {
            bool selected = device.Backend == solver.Backend && device.Index == (solver.GpuUsage?.Device.Index ?? 0);
            string state = device.Obstacle is not null ? $"unavailable: {device.Obstacle}"
                : selected ? $"selected, threads: {solver.Threads}"
                : "available";
            (string index, string memory) = device.Memory is long bytes
                ? ($"{device.Index}", $"{bytes / 1e9:F1} GB")
                : ("-", "-");
            output.WriteLine($"{Names.Of(device.Backend),-10} {index,-6} {memory,9}  {device.Name,-16} {state}");
        }
    }
}
