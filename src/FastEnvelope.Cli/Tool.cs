using System.CommandLine;
using FastEnvelope.Cli.Commands;
using FastEnvelope.Cli.Files;

namespace FastEnvelope.Cli;

/// <summary>The command line: data goes to standard output, and all else to standard error.</summary>
internal static class Tool
{
    private const int Failed = 3;
    private const int BadInput = 2;

    // What a shell shows for any other program whose reader has gone, or that is stopped by Ctrl-C.
    private const int PipeClosed = 141;
    private const int Interrupted = 130;

    public static int Run(string[] args, Session session)
    {
        (TextWriter output, session.EnableDefaultExceptionHandler, session.Arguments) = (session.Output, false, args);
        RootCommand root = new("The combinations of load that a foundation can carry.")
        {
            new InitCommand(),
            new CapacityCommand(),
            new CheckCommand(),
            new SurfaceCommand(),
            new SectionCommand(),
            new DrawCommand(),
            new ReportCommand(),
            new SweepCommand(),
            new SizeCommand(),
            new SaveCommand(),
            new ForcesCommand(),
            new PlanCommand(),
            new ProfileCommand(),
            new PadeyeCommand(),
            new PenetrationCommand(),
            new FactorsCommand(),
            new RuptureLinesCommand(),
            new FitSandCommand(),
            new SchemaCommand(),
            new DevicesCommand(),
            new BenchCommand(),
        };
        ParseResult parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            Command command = parsed.CommandResult.Command;
            string help = command == root ? "fastenvelope --help" : $"fastenvelope {command.Name} --help";
            string problems = string.Join(' ', parsed.Errors.Select(problem => problem.Message));
            return Report(session, $"{problems} See '{help}'.", BadInput);
        }

        try
        {
            int code = Math.Max(parsed.Invoke(session), session.ExitCode);
            session.ClearProgress();
            output.Flush();
            return code;
        }
        catch (UsageException problem)
        {
            Try(output.Flush);
            return Report(session, problem.Message, BadInput);
        }
        catch (OperationCanceledException)
        {
            return Report(session, $"stopped, with no result.{(session.SoFar is null ? "" : $" So far, {session.SoFar}.")}",
                Interrupted);
        }
        catch (Exception problem) when (StandardStreams.IsClosedPipe(problem))
        {
            return PipeClosed;
        }
        catch (Exception problem)
            when (IsStreamFault(problem) || problem is DeviceException or ArithmeticException or OutOfMemoryException)
        {
            const string TooLarge = "The output is too large for the file system, or for the limit on a file's size.";
            return Report(session, StandardStreams.IsTooLarge(problem) ? TooLarge : problem.Message, Failed);
        }
    }

    private static int Report(Session session, string message, int code)
    {
        Try(() => session.Say(message));
        return code;
    }

    private static bool IsStreamFault(Exception problem) =>
        problem is IOException or UnauthorizedAccessException || StandardStreams.IsTooLarge(problem);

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
