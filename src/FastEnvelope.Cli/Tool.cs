using System.CommandLine;
using FastEnvelope.Cli.Commands;
using FastEnvelope.Cli.Files;

namespace FastEnvelope.Cli;

/// <summary>The command line: data goes to <c>output</c>, and all else to <c>error</c>.</summary>
internal static class Tool
{
    private const int Failed = 3;
    private const int BadInput = 2;

    // What a shell shows for any other program whose reader has gone.
    private const int PipeClosed = 141;

    public static int Run(string[] args, TextWriter output, TextWriter error)
    {
        RootCommand root = new("The combinations of vertical, horizontal and moment load that a foundation can carry.")
        {
            new CapacityCommand(),
            new SurfaceCommand(),
            new SectionCommand(),
            new SaveCommand(),
            new ForcesCommand(),
            new PlanCommand(),
            new ProfileCommand(),
            new PadeyeCommand(),
            new PenetrationCommand(),
            new FactorsCommand(),
            new FitSandCommand(),
            new DevicesCommand(),
            new BenchCommand(),
        };
        ParseResult parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            Command command = parsed.CommandResult.Command;
            string help = command == root ? "fastenvelope --help" : $"fastenvelope {command.Name} --help";
            string problems = string.Join(' ', parsed.Errors.Select(problem => problem.Message));
            return Report(error, $"{problems} See '{help}'.", BadInput);
        }

        try
        {
            int code = parsed.Invoke(new() { Output = output, Error = error, EnableDefaultExceptionHandler = false });
            output.Flush();
            return code;
        }
        catch (UsageException problem)
        {
            Try(output.Flush);
            return Report(error, problem.Message, BadInput);
        }
        catch (Exception problem) when (StandardStreams.IsClosedPipe(problem))
        {
            return PipeClosed;
        }
        catch (Exception problem)
            when (IsStreamFault(problem) || problem is DeviceException or ArithmeticException or OutOfMemoryException)
        {
            return Report(error, problem.Message, Failed);
        }
    }

    private static int Report(TextWriter error, string message, int code)
    {
        Try(() => error.WriteLine($"fastenvelope: {message}"));
        return code;
    }

    private static bool IsStreamFault(Exception problem) => problem is IOException or UnauthorizedAccessException;

    private static void Try(Action write)
    {
        try
        {
            write();
        }
        catch (Exception problem) when (IsStreamFault(problem))
        {
            // The exit code still tells of the first fault.
        }
    }
}
