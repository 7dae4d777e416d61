namespace FastEnvelope.Files;

/// <summary>
/// Gives only so many bytes until its reader renews the allowance. A parser that holds a whole token in memory then cannot be
/// made to hold more than that.
/// </summary>
internal sealed class MeteredStream(Stream source, long allowance, Func<Exception> refusal) : ForwardStream
{
    private long used;

    public void Renew(bool condition) => used = condition ? 0 : used;

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read = source.Read(buffer, offset, count);
        return (used += read) <= allowance ? read : throw refusal();
    }

    protected override void Dispose(bool disposing)
    {
        source.Dispose();
        base.Dispose(disposing);
    }
}
