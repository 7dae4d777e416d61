using ILGPU;
using ILGPU.Runtime;

namespace FastEnvelope.Gpu;

/// <summary>A buffer on the device and its page-locked twin on the host.</summary>
internal sealed class Channel : IDisposable
{
    private readonly PageLockedArray1D<double> host;
    private readonly MemoryBuffer1D<double, Stride1D.Dense> device;

    public Channel(Accelerator accelerator, int length)
    {
        device = accelerator.Allocate1D<double>(length);
        try
        {
            host = accelerator.AllocatePageLocked1D<double>(length, uninitialized: true);
        }
        catch
        {
            device.Dispose();
            throw;
        }
    }

    public ArrayView<double> View => device.View;

    /// <summary>What was last fetched, once its stream has finished.</summary>
    public ReadOnlySpan<double> Fetched => host.Span;

    // ILGPU 1.5.3 copies a host buffer's whole length on OpenCL, even for a part of it. Copying by address avoids that.
    public void Send(AcceleratorStream stream, ReadOnlySpan<double> values)
    {
        if (!values.IsEmpty)
        {
            values.CopyTo(host.Span);
            View.SubView(0, values.Length).CopyFromCPUUnsafeAsync(stream, ref host[0], values.Length);
        }
    }

    public void Fetch(AcceleratorStream stream, int length) =>
        View.SubView(0, length).CopyToCPUUnsafeAsync(stream, ref host[0], length);

    public void Dispose()
    {
        host.Dispose();
        device.Dispose();
    }
}
