using FastEnvelope.Kernels.Launch;
using ILGPU;
using ILGPU.Runtime;
using View = ILGPU.ArrayView<double>;

namespace FastEnvelope.Gpu;

/// <summary>A thread for each item.</summary>
internal readonly struct ItemWork<TKernel>(
    TKernel kernel, Action<AcceleratorStream, Index1D, TKernel, View, View, View, View> launch, View? table, int extraWidth)
        : IChunkWork
    where TKernel : unmanaged, IKernel
{
    public void Send(Slot slot, in Job job, int start, int count)
    {
        slot.Input.Send(slot.Stream, job.Input.Slice(start * kernel.InputWidth, count * kernel.InputWidth));
        slot.Extra.Send(slot.Stream, job.Extra.Slice(start * extraWidth, count * extraWidth));
    }

    // A kernel without a table never reads one, but OpenCL needs a real buffer for every view.
    public void Launch(Slot slot, int count) =>
        launch(slot.Stream, count, kernel, table ?? slot.Input.View, slot.Input.View, slot.Extra.View, slot.Output.View);

    public void Fetch(Slot slot, int count) => slot.Output.Fetch(slot.Stream, count * kernel.OutputWidth);

    public void Collect(Slot slot, in Job job, int start, int count) =>
        slot.Output.Fetched[..(count * kernel.OutputWidth)].CopyTo(job.Output[(start * kernel.OutputWidth)..]);
}

/// <summary>
/// Evaluates a chunk of candidates and reduces them where they lie. Only a few results for each load come back.
/// </summary>
internal readonly struct ReductionWork<TKernel>(
    ItemWork<TKernel> evaluate, Action<AcceleratorStream, KernelConfig, int, int, View, View, View> reduce, int loads,
    int groupSize)
    : IChunkWork
    where TKernel : unmanaged, IKernel
{
    /// <summary>Enough groups to fill a large card. It is also the most loads in one launch.</summary>
    public const int Groups = 512;

    private const int CandidatesPerThread = 16;

    public void Send(Slot slot, in Job job, int start, int count)
    {
        evaluate.Send(slot, job, start, count);
        slot.Extra.Send(slot.Stream, job.Extra);
    }

    // The parameters are spent once the motions exist, so their buffer takes the results.
    public void Launch(Slot slot, int count)
    {
        evaluate.Launch(slot, count);
        reduce(slot.Stream, (GroupsFor(count), groupSize), count, loads, slot.Output.View, slot.Extra.View, slot.Input.View);
    }

    public void Fetch(Slot slot, int count) => slot.Input.Fetch(slot.Stream, GroupsFor(count) * LeastRows.ResultWidth);

    public void Collect(Slot slot, in Job job, int start, int count) =>
        LeastRows.Merge(slot.Input.Fetched[..(GroupsFor(count) * LeastRows.ResultWidth)], start, job.Output);

    private int GroupsFor(int count) => loads * Math.Clamp(count / (groupSize * CandidatesPerThread), 1, Groups / loads);
}
