using FastEnvelope.Kernels.Mechanisms;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope.Kernels.Launch;

/// <summary>A back end. It knows no family: the virtual call is made once for a batch, and all below it is specialised.</summary>
internal abstract class Launcher
{
    /// <summary>Runs every item, or throws. Progress is reported on the calling thread.</summary>
    public abstract void Run<TKernel>(in TKernel kernel, in Job job)
        where TKernel : unmanaged, IKernel;

    public abstract DirectionIndex BuildIndex<TFamily>(in TFamily family, SearchSpace space)
        where TFamily : unmanaged, IFamily;
}
