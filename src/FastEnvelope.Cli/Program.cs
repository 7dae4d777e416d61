using System.Runtime.InteropServices;
using FastEnvelope.Cli;
using FastEnvelope.Cli.Files;

// SIGXFSZ would end the process with a file half written. Cancelled, it leaves an error from the write.
const PosixSignal FileTooLarge = (PosixSignal)25;
// The handler runs some time after the signal, so it must outlast the tool's own work.
PosixSignalRegistration? sizeLimit =
    OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);
GCHandle.Alloc(sizeLimit);

// The writers are not disposed: the tool flushes them itself, where a failure can still be reported.
return Tool.Run(args, new()
{
    Output = StandardStreams.Output(),
    Error = StandardStreams.Error(),
    OutputIsTerminal = !Console.IsOutputRedirected,
    ErrorIsTerminal = !Console.IsErrorRedirected,
});
