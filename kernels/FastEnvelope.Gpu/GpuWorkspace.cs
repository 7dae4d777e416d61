using FastEnvelope.Kernels.Launch;
using ILGPU;
using ILGPU.Runtime;

namespace FastEnvelope.Gpu;

/// <summary>Keeps a workspace on a device, where each item of a pass has a thread.</summary>
internal sealed class GpuWorkspace : Workspace
{
    private readonly GpuLauncher launcher;
    private readonly AcceleratorStream stream;
    private readonly MemoryBuffer1D<double, Stride1D.Dense> numbers;
    private readonly MemoryBuffer1D<int, Stride1D.Dense> table;

    /// <summary>The caller has its turn on the device.</summary>
    public GpuWorkspace(GpuLauncher launcher, Accelerator accelerator, int length, int[] table)
    {
        (this.launcher, stream) = (launcher, accelerator.DefaultStream);
        numbers = accelerator.Allocate1D<double>(length);
        this.table = accelerator.Allocate1D(table);
    }

    public override int Lanes => 1;

    public override void Write(int at, ReadOnlySpan<double> values)
    {
        double[] copy = values.ToArray();
        launcher.InTurn(() => numbers.View.SubView(at, copy.Length).CopyFromCPU(stream, copy));
    }

    public override void Read(int at, Span<double> values)
    {
        double[] copy = new double[values.Length];
        launcher.InTurn(() => numbers.View.SubView(at, copy.Length).CopyToCPU(stream, copy));
        copy.CopyTo(values);
    }

    public override void Run<TPass>(in TPass pass, int items)
    {
        TPass copy = pass;
        launcher.InTurn(() => launcher.Compile<Action<AcceleratorStream, Index1D, TPass, ArrayView<double>, ArrayView<int>>>(
            typeof(TPass), KernelCompiler.PassOf)(stream, items, copy, numbers.View, table.View));
    }

    public override void Dispose()
    {
        launcher.Release(numbers);
        launcher.Release(table);
    }
}
