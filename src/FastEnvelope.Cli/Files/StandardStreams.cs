using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace FastEnvelope.Cli.Files;

/// <summary>Standard output and error. <see cref="Console.Out"/> flushes at every write, and hides a closed pipe.</summary>
internal static class StandardStreams
{
    // EPIPE, and Windows' errors for a pipe that has ended, is being closed, or has nobody at its other end.
    private const int BrokenPipe = 32, PipeEnded = unchecked((int)0x8007006D), PipeClosing = unchecked((int)0x800700E8);
    private const int PipeNotConnected = unchecked((int)0x800700E9);
    private const int WindowsOutput = -11;

    public static TextWriter Output()
    {
        Encoding encoding = ChooseEncoding(Console.IsOutputRedirected);
        return new StreamWriter(OpenPipe() ?? Console.OpenStandardOutput(), encoding, 1 << 16);
    }

    public static TextWriter Error()
    {
        Encoding encoding = ChooseEncoding(Console.IsErrorRedirected);
        return new StreamWriter(Console.OpenStandardError(), encoding) { AutoFlush = true };
    }

    /// <summary>Whether the reader has gone, as <c>head</c> does when it has seen enough.</summary>
    public static bool IsClosedPipe(Exception error) =>
        error is IOException { HResult: BrokenPipe or PipeEnded or PipeClosing or PipeNotConnected };

    /// <summary>Whether a file passed the greatest size allowed, which .NET reports as a bad argument to the write.</summary>
    public static bool IsTooLarge(Exception error) => error is ArgumentOutOfRangeException { TargetSite.DeclaringType: Type type }
        && (type == typeof(RandomAccess) || type.Assembly == typeof(Console).Assembly);

    /// <summary>
    /// Files and pipes get UTF-8. A Windows console would show that in its own code page, so it gets UTF-16, which .NET then
    /// writes as characters without changing the code page.
    /// </summary>
    private static Encoding ChooseEncoding(bool isRedirected)
    {
        if (!OperatingSystem.IsWindows() || isRedirected)
        {
            return new UTF8Encoding(false);
        }

        Encoding wide = new UnicodeEncoding(bigEndian: false, byteOrderMark: false);
        Console.OutputEncoding = wide;
        return wide;
    }

    // A file is left to the console's stream, which keeps the position that it shares with other writers.
    private static FileStream? OpenPipe()
    {
        try
        {
            return Console.IsOutputRedirected
                && new FileStream(new SafeFileHandle(OperatingSystem.IsWindows() ? GetStdHandle(WindowsOutput) : 1,
                    ownsHandle: false), FileAccess.Write, 0) is { CanSeek: false } pipe
                ? pipe
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    [DllImport("kernel32.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern nint GetStdHandle(int which);
}
