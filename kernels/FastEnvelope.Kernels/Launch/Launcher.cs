using FastEnvelope.Kernels.Mechanisms;
using FastEnvelope.Kernels.Search;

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
    /// Runs a kernel that gives a motion for each input row, and keeps only the best for each load. The extra rows are
    /// the loads, and the output has a row for each, as <see cref="CandidateBounds"/> lays them out.
    /// </summary>
    public abstract void Reduce<TKernel>(in TKernel candidates, in Job job)
        where TKernel : unmanaged, IKernel;

    /// <summary>Runs work that a GPU cannot do, on the processor that stands behind this back end.</summary>
    public virtual void RunOnHost<TKernel>(in TKernel kernel, in Job job)
        where TKernel : unmanaged, ILaneKernel => new CpuLauncher<Lanes.Lane64>(1).RunOnHost(kernel, job);

    public abstract DirectionIndex BuildIndex<TFamily>(in TFamily family, SearchSpace space)
        where TFamily : unmanaged, IFamily;

    public virtual void Dispose()
    {
    }
}
