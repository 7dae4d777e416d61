using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Launch;

/// <summary>Work on independent items. An item's result depends on nothing but its own rows and the table.</summary>
internal interface ILaneKernel
{
    /// <summary>The doubles in a row of the input.</summary>
    int InputWidth { get; }

    /// <summary>The doubles in a row of the output.</summary>
    int OutputWidth { get; }

    /// <summary>How many items make a fraction of a millisecond's work, and so are worth handing to a thread.</summary>
    int Grain { get; }

    /// <summary>Does the items from <paramref name="start"/> up to <paramref name="end"/>, one in each lane.</summary>
    void RunLanes<T>(in Buffers<HostBuffer> buffers, int start, int end)
        where T : unmanaged, ILane<T>;
}

/// <summary>Such work that a GPU can do too.</summary>
internal interface IKernel : ILaneKernel
{
    /// <summary>Does one item, as one thread of a GPU does: with no pointers, spans, classes or exceptions.</summary>
    void RunOne<TBuffer>(in Buffers<TBuffer> buffers, int item)
        where TBuffer : struct, IBuffer;
}
