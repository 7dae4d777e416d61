namespace FastEnvelope.Files;

/// <summary>A pipe whose first bytes have been looked at, with those bytes put back.</summary>
internal sealed class RejoinedStream(ReadOnlyMemory<byte> head, Stream rest) : ForwardStream
{
    public override int Read(byte[] buffer, int offset, int count)
    {
        int taken = Math.Min(head.Length, count);
        head.Span[..taken].CopyTo(buffer.AsSpan(offset));
        head = head[taken..];
        return taken > 0 ? taken : rest.Read(buffer, offset, count);
    }
}
