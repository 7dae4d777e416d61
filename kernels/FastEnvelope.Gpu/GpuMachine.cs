using FastEnvelope.Kernels.Launch;
using ILGPU;
using ILGPU.Runtime;

namespace FastEnvelope.Gpu;

/// <summary>
/// Keeps a program's memory on a device, and queues a launch for each stage. Between steps nothing crosses to the host, which
/// only writes the load before a run and reads the field after it.
/// </summary>
internal sealed class GpuMachine : StageMachine, IPhaseVisitor<Action>
{
    private readonly GpuLauncher launcher;
    private readonly AcceleratorStream stream;
    private readonly MemoryBuffer1D<float, Stride1D.Dense> memory;
    private readonly Action[] phases;

    /// <summary>The caller has its turn on the device.</summary>
    public GpuMachine(GpuLauncher launcher, Accelerator accelerator, StageProgram program)
    {
        (this.launcher, stream) = (launcher, accelerator.DefaultStream);
        phases = [.. program.Phases.Select(phase => phase.Accept(this))];
        float[] image = new float[program.Length];
        foreach ((int offset, float[] values) in program.Tables)
        {
            values.CopyTo(image, offset);
        }

        memory = accelerator.Allocate1D<float>(image.Length);
        Write(0, image);
    }

    public override void Write(int offset, ReadOnlySpan<float> values)
    {
        float[] copy = values.ToArray();
        launcher.InTurn(() => memory.View.SubView(offset, copy.Length).CopyFromCPU(stream, copy));
    }

    public override void Read(int offset, Span<float> values)
    {
        float[] copy = new float[values.Length];
        launcher.InTurn(() => memory.View.SubView(offset, copy.Length).CopyToCPU(stream, copy));
        copy.CopyTo(values);
    }

    public override void Run(int steps, CancellationToken cancellation)
    {
        for (int step = 0; step < steps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            launcher.InTurn(() =>
            {
                Array.ForEach(phases, phase => phase());
                stream.Synchronize();
            });
        }
    }

    public override void Dispose() => launcher.Release(memory);

    public Action Visit<TStage>(TStage[] stages, int stride)
        where TStage : unmanaged, IStage
    {
        var launch = launcher.Compile<Action<AcceleratorStream, Index1D, TStage, int, int, ArrayView<float>>>(
            typeof(TStage), KernelCompiler.StageOf);
        return () => Array.ForEach(stages, stage =>
        {
            int across = ((stage.Columns - 1) / stride) + 1;
            launch(stream, stage.Rows * across, stage, across, stride, memory.View);
        });
    }
}
