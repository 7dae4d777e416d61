using System.Text;

namespace FastEnvelope.Cli.Files;

/// <summary>
/// A file that appears whole or not at all. It is written beside its place, and renamed by <see cref="Commit"/>.
/// </summary>
internal sealed class OutputFile : IDisposable
{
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
