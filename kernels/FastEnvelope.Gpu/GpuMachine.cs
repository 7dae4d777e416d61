using FastEnvelope.Kernels.Launch;
using ILGPU;
using ILGPU.Runtime;

namespace FastEnvelope.Gpu;

/// <summary>
/// Keeps a program's memory on a device, and queues a launch for each phase. Between steps nothing crosses to the host, which
/// only writes the load before a run and reads the field after it.
/// </summary>
internal sealed class GpuMachine : StageMachine, IPhaseVisitor<Action>
{
    // The host waits after so many steps, which lets it notice a cancellation and gives other threads their turn.
    private const int StepsBetweenWaits = 32;

    private readonly GpuLauncher launcher;
    private readonly Accelerator accelerator;
    private readonly List<MemoryBuffer> buffers = [];
    private readonly AcceleratorStream stream;
    private readonly ArrayView<float> memory;
    private readonly Action[] phases;

    /// <summary>The caller has its turn on the device.</summary>
    public GpuMachine(GpuLauncher launcher, Accelerator accelerator, StageProgram program)
    {
        (this.launcher, this.accelerator, stream) = (launcher, accelerator, accelerator.DefaultStream);
        float[] image = new float[program.Length];
        foreach ((int offset, float[] values) in program.Tables)
        {
            values.CopyTo(image, offset);
        }

        try
        {
            memory = Upload(image);
            phases = [.. program.Phases.Select(phase => phase.Accept(this))];
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public override void Write(int offset, ReadOnlySpan<float> values)
    {
        float[] copy = values.ToArray();
        launcher.InTurn(() => memory.SubView(offset, copy.Length).CopyFromCPU(stream, copy));
    }

    public override void Read(int offset, Span<float> values)
    {
        float[] copy = new float[values.Length];
        launcher.InTurn(() => memory.SubView(offset, copy.Length).CopyToCPU(stream, copy));
        copy.CopyTo(values);
    }

    public override void Run(int steps, CancellationToken cancellation)
    {
        for (int done = 0; done < steps; done += StepsBetweenWaits)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(StepsBetweenWaits, steps - done);
            launcher.InTurn(() =>
            {
                for (int step = 0; step < count; step++)
                {
                    Array.ForEach(phases, phase => phase());
                }

                stream.Synchronize();
            });
        }
    }

    public override void Dispose() => buffers.ForEach(launcher.Release);

    public Action Visit<TStage>(TStage[] stages, int stride)
        where TStage : unmanaged, IStage
    {
        int[] table = PhaseThreads.Table(stages, stride);
        if (table.Length == 0)
        {
            return () => { };
        }

        var launch =
            launcher.Compile<Action<AcceleratorStream, Index1D, int, ArrayView<TStage>, ArrayView<int>, ArrayView<float>>>(
                typeof(TStage), KernelCompiler.StageOf);
        (ArrayView<TStage> onDevice, ArrayView<int> warps) = (Upload(stages), Upload(table));
        return () => launch(stream, PhaseThreads.Count(table), stride, onDevice, warps, memory);
    }

    private ArrayView<T> Upload<T>(T[] values)
        where T : unmanaged
    {
        MemoryBuffer1D<T, Stride1D.Dense> buffer = accelerator.Allocate1D<T>(values.Length);
        buffers.Add(buffer);
        buffer.View.CopyFromCPU(stream, values);
        return buffer.View;
    }
}
