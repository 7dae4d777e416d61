using System.Text;

namespace FastEnvelope.Cli.Files;

/// <summary>Opens every text file that the tool reads: UTF-8, or whatever a byte-order mark declares.</summary>
internal static class InputFile
{
    private const int LongestProblem = 1 << 24;

    public static StreamReader Open(string path)
    {
        try
        {
            // A spreadsheet may have the file open for writing.
            FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return new(stream, new UTF8Encoding(false, throwOnInvalidBytes: true), detectEncodingFromByteOrderMarks: true, 1 << 16);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException($"{path}: cannot be read: {Reason(path, error)}", error);
        }
    }

    public static string ReadAll(string path)
    {
        using StreamReader reader = Open(path);
        StringBuilder text = new();
        char[] block = new char[4096];
        try
        {
            for (int count; (count = reader.Read(block)) > 0;)
            {
                if (block.AsSpan(0, count).Contains('\0'))
                {
                    throw NotText(path);
                }

                if (text.Append(block, 0, count).Length > LongestProblem)
                {
                    throw new UsageException($"{path}: is too long for a problem, which may have {LongestProblem} characters.");
                }
            }
        }
        catch (DecoderFallbackException error)
        {
            throw NotText(path, error);
        }

        return text.ToString();
    }

    public static UsageException NotText(string path, Exception? cause = null) =>
        new($"{path}: is not text in UTF-8, or in UTF-16 with a byte-order mark. Save it as UTF-8.", cause);

    public static string Reason(string path, Exception error) => error switch
    {
        _ when Directory.Exists(path) => "it is a folder.",
        FileNotFoundException => "there is no such file.",
        DirectoryNotFoundException => "its folder does not exist.",
        UnauthorizedAccessException => "permission is denied.",
        _ => error.Message,
    };
}
