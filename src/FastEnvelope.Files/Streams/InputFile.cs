using System.Text;

namespace FastEnvelope.Files;

/// <summary>
/// Opens every file that the tool reads, or standard input for "-". Text is UTF-8, UTF-16 or UTF-32. Bytes that are not
/// UTF-8 are taken as Windows-1252; that can garble a name from another code page, but never a number.
/// </summary>
internal sealed class InputFile : IDisposable
{
    private const int LongestProblem = 1 << 24;
    private const int LargestPiped = 1 << 28;
    private const int SharingViolation = unchecked((int)0x80070020), LockViolation = unchecked((int)0x80070021);

    private readonly Stream stream;
    private readonly byte[] head = new byte[4];
    private readonly int headLength;
    private readonly LegacyFallback fallback = new();

    static InputFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public InputFile(string path)
    {
        Name = path == "-" ? "standard input" : path;
        try
        {
            // A spreadsheet may have the file open for writing.
            stream = path == "-"
                ? Console.OpenStandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            headLength = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException($"{Name}: cannot be read: {Reason(path, error)}", error);
        }
    }

    public string Name { get; }

    public bool IsWorkbook => head is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];

    public bool GuessedCodePage => fallback.WasUsed;

    /// <summary>The share that has been read, or 0 if the length is not known.</summary>
    public double ShareRead => stream.CanSeek && stream.Length > 0 ? (double)stream.Position / stream.Length : 0;

    public static string ReadAll(string path)
    {
        using InputFile file = new(path);
        using TextReader reader = file.OpenText(null);
        StringBuilder text = new();
        char[] block = new char[4096];
        for (int count; (count = reader.Read(block)) > 0;)
        {
            if (block.AsSpan(0, count).Contains('\0'))
            {
                throw file.NotText();
            }

            if (text.Append(block, 0, count).Length > LongestProblem)
            {
                throw new UsageException($"{file.Name}: is too long for a problem, which may have {LongestProblem} characters.");
            }
        }

        return text.ToString();
    }

    public static string Reason(string path, Exception error) => error switch
    {
        _ when Directory.Exists(path) => "it is a folder.",
        FileNotFoundException => "there is no such file.",
        DirectoryNotFoundException => "its folder does not exist.",
        UnauthorizedAccessException => "permission is denied.",
        { HResult: SharingViolation or LockViolation } => "another program, such as Excel, has it open. Close it there.",
        _ => error.Message,
    };

    public UsageException NotText() => new($"{Name}: is not text. Save it as UTF-8.");

    /// <summary>From its start. A workbook needs to be able to seek.</summary>
    public Stream OpenBytes(bool seekable)
    {
        if (stream.CanSeek)
        {
            stream.Position = 0;
            return stream;
        }

        Stream whole = new RejoinedStream(head.AsMemory(0, headLength), stream);
        if (!seekable)
        {
            return whole;
        }

        MemoryStream copy = new();
        using MeteredStream limited = new(
            whole, LargestPiped, () =>
                new UsageException($"{Name}: has over {LargestPiped >> 20} MB, the limit for a piped workbook."));
        limited.CopyTo(copy);
        copy.Position = 0;
        return copy;
    }

    public TextReader OpenText(Encoding? given) => new StreamReader(
        OpenBytes(seekable: false),
        given ?? (headLength < 4 ? null : head) switch
        {
            [not 0, 0, not 0, 0] => Encoding.Unicode,
            [0, not 0, 0, not 0] => Encoding.BigEndianUnicode,
            _ => Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, fallback),
        },
        detectEncodingFromByteOrderMarks: true,
        1 << 16);

    public void Dispose() => stream.Dispose();
}
