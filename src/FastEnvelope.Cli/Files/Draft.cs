using System.Runtime.InteropServices;

namespace FastEnvelope.Cli.Files;

/// <summary>A hidden file beside its target. It either takes the target's place or is deleted, even on a signal.</summary>
internal sealed class Draft : IDisposable
{
    private readonly Lock gate = new();
    private readonly string target;
    private readonly string path;
    private readonly PosixSignalRegistration[] interruptions;

    public Draft(string target)
    {
        this.target = target;
        path = Path.Join(Path.GetDirectoryName(target), $".fastenvelope-{Path.GetRandomFileName()}");

        // The handlers come first and wait at the gate, so that no signal finds the file unguarded.
        lock (gate)
        {
            interruptions = Array.ConvertAll(
                [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT],
                signal => PosixSignalRegistration.Create(signal, _ => Delete()));
            try
            {
                Stream = new(path, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
            }
            catch
            {
                StopGuarding();
                throw;
            }
        }
    }

    public FileStream Stream { get; }

    /// <summary>Replaces the target, and keeps its permissions. The stream must be closed.</summary>
    public void Commit()
    {
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            File.SetUnixFileMode(path, File.GetUnixFileMode(target));
        }

        File.Move(path, target, overwrite: true);
    }

    public void Dispose()
    {
        Stream.Dispose();
        Delete();
        StopGuarding();
    }

    private void Delete()
    {
        lock (gate)
        {
            File.Delete(path);
        }
    }

    private void StopGuarding() => Array.ForEach(interruptions, interruption => interruption.Dispose());
}
