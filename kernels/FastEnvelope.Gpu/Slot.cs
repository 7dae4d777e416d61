using ILGPU.Runtime;

namespace FastEnvelope.Gpu;

/// <summary>A stream with buffers of its own, which holds one chunk of a job at a time.</summary>
internal sealed class Slot : IDisposable
{
    private readonly List<IDisposable> owned = [];

    public Slot(Accelerator accelerator, int capacity)
    {
        try
        {
            Stream = Own(accelerator.CreateStream());
            Input = Own(new Channel(accelerator, capacity));
            Extra = Own(new Channel(accelerator, capacity));
            Output = Own(new Channel(accelerator, capacity));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public AcceleratorStream Stream { get; }

    public Channel Input { get; }

    public Channel Extra { get; }

    public Channel Output { get; }

    /// <summary>The chunk in flight: its first item, how many it has (0 for none), and when it was sent.</summary>
    public (int Start, int Count, long Sent) Chunk { get; set; }

    public void Dispose() => owned.ForEach(part => part.Dispose());

    private T Own<T>(T part)
        where T : IDisposable
    {
        owned.Add(part);
        return part;
    }
}
