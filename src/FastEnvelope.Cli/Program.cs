using FastEnvelope.Cli;
using FastEnvelope.Cli.Files;

// The writers are not disposed: the tool flushes them itself, where a failure can still be reported.
return Tool.Run(args, new()
{
    Output = StandardStreams.Output(),
    Error = StandardStreams.Error(),
    OutputIsTerminal = !Console.IsOutputRedirected,
    ErrorIsTerminal = !Console.IsErrorRedirected,
});
