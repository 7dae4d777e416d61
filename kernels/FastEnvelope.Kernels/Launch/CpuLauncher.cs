using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Mechanisms;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope.Kernels.Launch;

/// <summary>Runs kernels in lanes of one width, on up to a given number of threads.</summary>
internal sealed class CpuLauncher<T>(int threads) : Launcher
    where T : unmanaged, ILane<T>
{
    public override unsafe void Run<TKernel>(in TKernel kernel, in Job job)
    {
        job.Oversight.Cancellation.ThrowIfCancellationRequested();
        int count = job.Input.Length / kernel.InputWidth;
        fixed (double* table = job.Table, input = job.Input, extra = job.Extra, output = job.Output)
        {
            Buffers<HostBuffer> buffers = new()
            {
                Table = new(table),
                Input = new(input),
                Extra = new(extra),
                Output = new(output),
            };
            if (count <= kernel.Grain)
            {
                kernel.RunLanes<T>(buffers, 0, count);
            }
            else
            {
                SharedWork<TKernel, T>.Run(kernel, buffers, count, threads, job.Oversight);
            }
        }

        job.Oversight.Report(1);
    }

    public override DirectionIndex BuildIndex<TFamily>(in TFamily family, SearchSpace space) =>
        IndexBuilder.Build(new TableSearch<TFamily, T>(family, space));
}
