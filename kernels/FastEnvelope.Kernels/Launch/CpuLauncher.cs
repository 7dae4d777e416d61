using System.Buffers;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Mechanisms;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope.Kernels.Launch;

/// <summary>Runs kernels in lanes of one width, on up to a given number of threads.</summary>
internal sealed class CpuLauncher<T>(int threads) : Launcher
    where T : unmanaged, ILane<T>
{
    public override void Run<TKernel>(in TKernel kernel, in Job job) => RunLanes(kernel, job);

    public override void RunOnHost<TKernel>(in TKernel kernel, in Job job) => RunLanes(kernel, job);

    public override void Reduce<TKernel>(in TKernel candidates, in Job job)
    {
        int count = job.Input.Length / candidates.InputWidth;
        double[] motions = ArrayPool<double>.Shared.Rent(Math.Min(count, Batch) * candidates.OutputWidth);
        double[] found = ArrayPool<double>.Shared.Rent(job.Output.Length);
        try
        {
            CandidateBounds.Clear(job.Output);
            for (int start = 0; start < count; start += Batch)
            {
                int length = Math.Min(Batch, count - start);
                Oversight quiet = job.Oversight with { Progress = null };
                ReadOnlySpan<double> parameters = job.Input.Slice(start * candidates.InputWidth, length * candidates.InputWidth);
                Run(candidates, new Job { Input = parameters, Output = motions, Oversight = quiet });
                RunLanes(new BoundScanKernel(length),
                    new Job { Table = motions, Input = job.Extra, Output = found, Oversight = quiet });
                CandidateBounds.Merge(found.AsSpan(0, job.Output.Length), start, job.Output);
                job.Oversight.Report((double)(start + length) / count);
            }
        }
        finally
        {
            ArrayPool<double>.Shared.Return(motions);
            ArrayPool<double>.Shared.Return(found);
        }
    }

    public override DirectionIndex BuildIndex<TFamily>(in TFamily family, SearchSpace space) =>
        IndexBuilder.Build(new TableSearch<TFamily, T>(family, space));

    private unsafe void RunLanes<TKernel>(in TKernel kernel, in Job job)
        where TKernel : unmanaged, ILaneKernel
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
}
