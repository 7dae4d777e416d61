using System.Buffers;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Launch;

/// <summary>Runs kernels in lanes of one width, on up to a given number of threads.</summary>
internal sealed class CpuLauncher<T>(int threads) : Launcher
    where T : unmanaged, ILane<T>
{
    public override int Padding => T.Count == 1 ? 1 : 2 * T.Count;

    public override int Threads => threads;

    public override Launcher Alone => threads == 1 ? this : new CpuLauncher<T>(1);

    public override StageMachine Load(StageProgram program) => Padding switch
    {
        16 => new CpuMachine<Singles512>(program, threads),
        8 => new CpuMachine<Singles256>(program, threads),
        4 => new CpuMachine<Singles128>(program, threads),
        _ => new CpuMachine<Singles32>(program, threads),
    };

    public override Workspace Open(int length, int[] table) => new CpuWorkspace<T>(length, table);

    public override void Run<TKernel>(in TKernel kernel, in Job job) => RunLanes(kernel, job);

    public override void RunOnHost<TKernel>(in TKernel kernel, in Job job) => RunLanes(kernel, job);

    public override void Reduce<TKernel, TScore>(in TKernel candidates, in Job job)
    {
        int count = job.Input.Length / candidates.InputWidth;
        double[] motions = ArrayPool<double>.Shared.Rent(Math.Min(count, Batch) * candidates.OutputWidth);
        double[] found = ArrayPool<double>.Shared.Rent(job.Output.Length);
        try
        {
            LeastRows.Clear(job.Output);
            for (int start = 0; start < count; start += Batch)
            {
                int length = Math.Min(Batch, count - start);
                ProgressScope quiet = job.Progress with { Listener = null };
                ReadOnlySpan<double> parameters = job.Input.Slice(start * candidates.InputWidth, length * candidates.InputWidth);
                Run(candidates, new Job { Input = parameters, Output = motions, Progress = quiet });
                RunLanes(new LeastScan<TScore>(length),
                    new Job { Table = motions, Input = job.Extra, Output = found, Progress = quiet });
                LeastRows.Merge(found.AsSpan(0, job.Output.Length), start, job.Output);
                job.Progress.Report((double)(start + length) / count);
            }
        }
        finally
        {
            ArrayPool<double>.Shared.Return(motions);
            ArrayPool<double>.Shared.Return(found);
        }
    }

    public override TResult WithHostLanes<TWork, TResult>(in TWork work) => work.Run<T>();

    private unsafe void RunLanes<TKernel>(in TKernel kernel, in Job job)
        where TKernel : unmanaged, ILaneKernel
    {
        job.Progress.Cancellation.ThrowIfCancellationRequested();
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
                SharedWork<TKernel, T>.Run(kernel, buffers, count, threads, job.Progress);
            }
        }

        job.Progress.Report(1);
    }
}
