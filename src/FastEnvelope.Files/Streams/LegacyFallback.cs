using System.Text;

namespace FastEnvelope.Files;

/// <summary>Decodes as Windows-1252 whatever is not UTF-8, so that a file need not be read twice.</summary>
internal sealed class LegacyFallback : DecoderFallback
{
    public bool WasUsed { get; private set; }

    public override int MaxCharCount => 1;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(this);

    private sealed class Buffer(LegacyFallback owner) : DecoderFallbackBuffer
    {
        private string text = "";
        private int next;

        public override int Remaining => text.Length - next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            (text, next, owner.WasUsed) = (Encoding.GetEncoding(1252).GetString(bytesUnknown), 0, true);
            return true;
        }

        public override char GetNextChar() => next < text.Length ? text[next++] : '\0';

        public override bool MovePrevious() => next > 0 && next-- > 0;
    }
}
