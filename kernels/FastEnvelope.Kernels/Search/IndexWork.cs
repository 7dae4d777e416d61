using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Search;

/// <summary>Builds a family's index with the lanes of the processor, whichever back end will use it.</summary>
internal static class IndexWork
{
    public static DirectionIndex BuildIndex<TFamily>(this Launcher launcher, in TFamily family, SearchSpace space)
        where TFamily : unmanaged, IFamily => launcher.WithHostLanes<Scan<TFamily>, DirectionIndex>(new(family, space));

    private readonly struct Scan<TFamily>(TFamily family, SearchSpace space) : IHostWork<DirectionIndex>
        where TFamily : unmanaged, IFamily
    {
        public DirectionIndex Run<T>()
            where T : unmanaged, ILane<T> => IndexBuilder.Build(new TableSearch<TFamily, T>(family, space));
    }
}
