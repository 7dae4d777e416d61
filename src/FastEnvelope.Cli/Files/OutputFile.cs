using System.Text;

namespace FastEnvelope.Cli.Files;

/// <summary>
/// A file that appears whole or not at all. It is written beside its place, and renamed by <see cref="Commit"/>.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private static readonly string[] OtherFormats =
    [
        ".xlsx", ".xls", ".xlsm", ".xlsb", ".xlt", ".xltx", ".xltm", ".ods", ".fods", ".ots", ".sxc", ".numbers", ".gnumeric",
        ".slk", ".dif", ".dbf", ".tsv", ".parquet", ".feather", ".arrow", ".npy", ".npz", ".mat", ".h5", ".hdf5", ".pkl",
        ".sqlite", ".db", ".zip", ".gz", ".xml", ".html", ".htm", ".pdf", ".doc", ".docx", ".odt", ".png", ".jpg", ".jpeg",
        ".svg",
    ];

    private readonly FileStream stream;
    private readonly Draft? draft;

    private OutputFile(FileStream stream, Draft? draft)
    {
        (this.stream, this.draft) = (stream, draft);
        Writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16);
    }

    public TextWriter Writer { get; }

    /// <summary>For a format that is not text. Writes are not buffered.</summary>
    public Stream Bytes => stream;

    public static OutputFile Create(string path, params string[] inputs)
    {
        try
        {
            if (path.Length == 0)
            {
                throw new UsageException("--output: must name a file, but is empty.");
            }

            if (Directory.Exists(path))
            {
                throw new IOException();
            }

            string target = Resolve(path);
            if (Array.Exists(inputs, input => input != "-" && AreOneFile(Resolve(input), target)))
            {
                throw new UsageException($"{path}: is an input of this command; the output needs another name.");
            }

            if (File.Exists(target) || (IsDevice(path) && File.Exists(path)))
            {
                // Opening it honours a read-only file. A pipe or a device must be written to, not replaced.
                FileStream existing = new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
                if (!existing.CanSeek || IsDevice(path) || IsDevice(target))
                {
                    // /dev/stdout may be a log that is being appended to.
                    _ = existing.CanSeek ? existing.Seek(0, SeekOrigin.End) : 0;
                    return new(existing, null);
                }

                existing.Dispose();
            }

            Draft draft = new(target);
            return new(draft.Stream, draft);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException($"{path}: cannot be written: {InputFile.Reason(path, error)}", error);
        }
    }

    /// <summary>The extension of a file to be written, which must be one of those given.</summary>
    public static string FormatOf(string path, params string[] allowed) =>
        Array.Find(allowed, extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase))
            ?? throw new UsageException(
                $"--output: the extension of '{path}' gives the format, and must be {string.Join(" or ", allowed)}.");

    /// <summary>Text may be written under any name but one that promises a format that it is not.</summary>
    public static void RequireText(string? path, string option, params string[] written)
    {
        string extension = Path.GetExtension(path ?? "");
        if (OtherFormats.Except(written).Contains(extension, StringComparer.OrdinalIgnoreCase))
        {
            throw new UsageException(
                $"{option}: the extension of '{path}' gives the format, and must be {string.Join(" or ", written)}.");
        }
    }

    /// <summary>Refuses one file for two outputs, since the second would replace the first.</summary>
    public static void RequireApart(string first, string? second)
    {
        if (string.IsNullOrEmpty(first) || string.IsNullOrEmpty(second) || IsDevice(first))
        {
            return;
        }

        // Neither file need exist yet, so the usual rule of the platform decides whether letter case matters.
        (string one, string other) = (Resolve(first), Resolve(second));
        if (AreOneFile(one, other) || (!OperatingSystem.IsLinux() && one.Equals(other, StringComparison.OrdinalIgnoreCase)))
        {
            throw new UsageException($"{first}: is named for two outputs of this command; each needs a name of its own.");
        }
    }

    public void Commit()
    {
        Writer.Dispose();
        draft?.Commit();
    }

    /// <summary>Drops whatever was not committed, without flushing it.</summary>
    public void Dispose()
    {
        stream.Dispose();
        draft?.Dispose();
    }

    /// <summary>
    /// Paths that differ only in letter case are one file, unless a folder lists both spellings, or only one exists.
    /// </summary>
    private static bool AreOneFile(string first, string second) => first == second
        || (first.Equals(second, StringComparison.OrdinalIgnoreCase) && Path.Exists(first) && Path.Exists(second)
            && AreOneFile(Path.GetDirectoryName(first) ?? "", Path.GetDirectoryName(second) ?? "")
            && (Path.GetFileName(first) == Path.GetFileName(second)
            || Directory.EnumerateFileSystemEntries(Path.GetDirectoryName(first)!)
                .Count(entry => Path.GetFileName(entry.AsSpan())
                .Equals(Path.GetFileName(first.AsSpan()), StringComparison.OrdinalIgnoreCase)) < 2));

    private static bool IsDevice(string path) =>
        Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd" or "/dev/pts";

    /// <summary>The path with every link followed, those among its folders too.</summary>
    private static string Resolve(string path, int linksLeft = 40)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not string parent)
        {
            return full;
        }

        string folder = Resolve(parent, linksLeft);
        full = Path.Join(folder, Path.GetFileName(full));
        return new FileInfo(full).LinkTarget is not string link ? full
            : linksLeft > 0 ? Resolve(Path.Combine(folder, link), linksLeft - 1)
            : throw new IOException("its links form a loop.");
    }
}
