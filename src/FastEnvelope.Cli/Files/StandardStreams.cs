using System.Text;
using Microsoft.Win32.SafeHandles;

namespace FastEnvelope.Cli.Files;

/// <summary>Standard output and error. <see cref="Console.Out"/> flushes at every write, and hides a closed pipe.</summary>
internal static class StandardStreams
{
    private const int BrokenPipe = 32;

    public static TextWriter Output() =>
        new StreamWriter(OpenPipe() ?? Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 16);

    public static TextWriter Error() =>
        new StreamWriter(Console.OpenStandardError(), new UTF8Encoding(false)) { AutoFlush = true };

    /// <summary>Whether the reader has gone, as <c>head</c> does when it has seen enough.</summary>
    public static bool IsClosedPipe(Exception error) => error is IOException { HResult: BrokenPipe };

    /// <summary>Whether a file passed the greatest size allowed, which .NET reports as a bad argument to the write.</summary>
    public static bool IsTooLarge(Exception error) => error is ArgumentOutOfRangeException { TargetSite.DeclaringType: Type type }
        && (type == typeof(RandomAccess) || type.Assembly == typeof(Console).Assembly);

    // A file is left to the console's stream, which keeps the position that it shares with other writers.
    private static FileStream? OpenPipe()
    {
        try
        {
            return !OperatingSystem.IsWindows() && Console.IsOutputRedirected
                && new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, 0) is { CanSeek: false } pipe
                ? pipe
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }
}
