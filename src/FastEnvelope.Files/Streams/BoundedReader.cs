namespace FastEnvelope.Files;

/// <summary>Text whose start can be looked at before it is read. It refuses binary data and endless lines at once.</summary>
internal sealed class BoundedReader(InputFile file, TextReader text) : TextReader
{
    private const int LongestLine = 1_000_000;

    private ReadOnlyMemory<char> ahead;
    private int lineLength;

    public string[] FirstLines(int count)
    {
        char[] block = new char[1 << 16];
        int length = 0;
        for (int read; length < block.Length && (read = Read(block.AsSpan(length))) > 0;)
        {
            length += read;
        }

        ahead = block.AsMemory(0, length);
        return [.. ahead.ToString().Split(["\r\n", "\n", "\r"], count + 1, StringSplitOptions.None).Take(count)];
    }

    public void SkipLines(int count)
    {
        for (int i = 0; i < count; i++)
        {
            int end = ahead.Span.IndexOfAny('\r', '\n');
            ahead = ahead[(end + (ahead.Span[end..].StartsWith("\r\n") ? 2 : 1))..];
        }
    }

    public override string? ReadLine()
    {
        int end;
        while ((end = ahead.Span.IndexOfAny('\r', '\n')) < 0 || ahead.Span[end..] is "\r")
        {
            // A line or its ending may run on into the next block.
            string rest = ahead.ToString();
            ahead = default;
            char[] block = new char[1 << 14];
            int read = Read(block);
            if (read == 0)
            {
                return rest.Length == 0 ? null : rest.TrimEnd('\r');
            }

            ahead = string.Concat(rest, block.AsSpan(0, read)).AsMemory();
        }

        string line = ahead.Span[..end].ToString();
        SkipLines(1);
        return line;
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int count = Math.Min(ahead.Length, buffer.Length);
        if (count > 0)
        {
            ahead.Span[..count].CopyTo(buffer);
            ahead = ahead[count..];
            return count;
        }

        Span<char> read = buffer[..text.Read(buffer[..Math.Min(buffer.Length, 1 << 16)])];
        int end = read.LastIndexOfAny('\r', '\n');
        lineLength = end < 0 ? lineLength + read.Length : read.Length - end - 1;

        // DOS ends a text file with Ctrl-Z.
        read.Replace('\u001A', ' ');
        return read.Contains('\0') ? throw file.NotText()
            : lineLength > LongestLine
            ? throw new UsageException($"{file.Name}: has a line of over {LongestLine} characters, which is the limit.")
            : read.Length;
    }
}
