using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Launch;

/// <summary>A back end. It knows no family: the virtual call is made once for a batch, and all below it is specialised.</summary>
internal abstract class Launcher : IDisposable
{
    /// <summary>How many items a caller that works in pieces should launch at once.</summary>
    public virtual int Batch => 1 << 16;

    /// <summary>What a GPU has done so far, or null if none has been used.</summary>
    public virtual DeviceUsage? Usage => null;

    /// <summary>Runs every item, or throws. Progress is reported on the calling thread.</summary>
    public abstract void Run<TKernel>(in TKernel kernel, in Job job)
        where TKernel : unmanaged, IKernel;

    /// <summary>
    /// Runs a kernel that gives four numbers for each input row, and keeps only the row with the least score for each target.
    /// The extra rows are the targets, and the output has a row for each, as <see cref="LeastRows"/> lays them out.
    /// </summary>
    public abstract void Reduce<TKernel, TScore>(in TKernel candidates, in Job job)
        where TKernel : unmanaged, IKernel
        where TScore : unmanaged, IScore<TScore>;

    /// <summary>Runs work that a GPU cannot do, on the processor that stands behind this back end.</summary>
    public virtual void RunOnHost<TKernel>(in TKernel kernel, in Job job)
        where TKernel : unmanaged, ILaneKernel => new CpuLauncher<Lanes.Lane64>(1).RunOnHost(kernel, job);

    /// <summary>Runs work on the calling thread, with the lanes of the processor that stands behind this back end.</summary>
    public abstract TResult WithHostLanes<TWork, TResult>(in TWork work)
        where TWork : struct, IHostWork<TResult>;

    public virtual void Dispose()
    {
    }
}

/// <summary>Work that is written once for every width of lanes.</summary>
internal interface IHostWork<TResult>
{
    TResult Run<T>()
        where T : unmanaged, ILane<T>;
}
