using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Tests.Gpu;

/// <summary>Works on the processor, and tells of each launch: the kernel's type and the number of items.</summary>
internal sealed class WatchedLauncher(Action<Type, int> launched) : Launcher
{
    private readonly Launcher cpu = Hardware.OpenProcessor(Hardware.WidestVectors, 1);

    public override void Run<TKernel>(in TKernel kernel, in Job job)
    {
        launched(typeof(TKernel), job.Input.Length / kernel.InputWidth);
        cpu.Run(kernel, job);
    }

    public override void Reduce<TKernel, TScore>(in TKernel candidates, in Job job)
    {
        launched(typeof(TKernel), job.Input.Length / candidates.InputWidth);
        cpu.Reduce<TKernel, TScore>(candidates, job);
    }

    public override TResult WithHostLanes<TWork, TResult>(in TWork work) => cpu.WithHostLanes<TWork, TResult>(work);
}
