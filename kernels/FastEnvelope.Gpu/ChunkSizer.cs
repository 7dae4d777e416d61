namespace FastEnvelope.Gpu;

/// <summary>
/// Keeps a kernel's chunks near a tenth of a second. A display driver's watchdog resets the card after about two,
/// so the first chunk is small enough for the slowest card, and they grow only as they prove quick.
/// </summary>
internal sealed class ChunkSizer
{
    private const double AimInSeconds = 0.1;
    private const int LeastItems = 256;

    public int Items { get; private set; } = 8192;

    public void Record(int items, TimeSpan taken)
    {
        double fitting = items * AimInSeconds / Math.Max(taken.TotalSeconds, 1e-9);

        // A short chunk that was quick is mostly overhead, and says nothing about longer ones.
        if (fitting < items || items >= Items / 2)
        {
            Items = (int)Math.Clamp(fitting, LeastItems, Math.Min(4.0 * Math.Max(items, LeastItems), int.MaxValue));
        }
    }
}
