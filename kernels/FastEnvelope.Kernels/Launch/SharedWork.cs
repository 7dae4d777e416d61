using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Launch;

/// <summary>
/// Shares a kernel's items between the caller and the thread pool. Unlike <see cref="Parallel"/> it allocates nothing
/// after a thread's first call, and the caller never waits for a pool thread that has not started.
/// </summary>
internal sealed class SharedWork<TKernel, T> : IThreadPoolWorkItem
    where TKernel : unmanaged, ILaneKernel
    where T : unmanaged, ILane<T>
{
    [ThreadStatic]
    private static SharedWork<TKernel, T>? spare;

    private TKernel kernel;
    private Buffers<HostBuffer> buffers;
    private int count;
    private long next;
    private int freeSeats;
    private int helpersInside;

    public static void Run(in TKernel kernel, in Buffers<HostBuffer> buffers, int count, int threads, in ProgressScope progress)
    {
        // Taken out while in use, because a progress handler may call back in.
        SharedWork<TKernel, T> work = spare ?? new();
        spare = null;
        (work.kernel, work.buffers, work.count, work.next) = (kernel, buffers, count, 0);
        try
        {
            work.Lead(Math.Min(threads - 1, (count - 1) / kernel.Grain), progress);
        }
        finally
        {
            work.Close();
            spare = work;
        }
    }

    /// <summary>A helper. One that starts late finds no seat, or a seat at the same caller's next job.</summary>
    public void Execute()
    {
        Interlocked.Increment(ref helpersInside);
        if (Interlocked.Decrement(ref freeSeats) >= 0)
        {
            while (RunNextGrain() < count)
            {
            }
        }

        Interlocked.Decrement(ref helpersInside);
    }

    private void Lead(int helpers, in ProgressScope progress)
    {
        Interlocked.Exchange(ref freeSeats, helpers);
        for (int i = 0; i < helpers; i++)
        {
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }

        for (long reached = RunNextGrain(); reached < count; reached = RunNextGrain())
        {
            progress.Report((double)reached / count);
            progress.Cancellation.ThrowIfCancellationRequested();
        }
    }

    private long RunNextGrain()
    {
        long end = Interlocked.Add(ref next, kernel.Grain);
        long start = end - kernel.Grain;
        if (start < count)
        {
            kernel.RunLanes<T>(buffers, (int)start, (int)Math.Min(end, count));
        }

        return end;
    }

    /// <summary>Returns once no helper can touch the buffers, which the caller is about to unpin.</summary>
    private void Close()
    {
        Interlocked.Exchange(ref freeSeats, 0);
        Interlocked.Exchange(ref next, count);
        SpinWait wait = default;
        while (Volatile.Read(ref helpersInside) != 0)
        {
            wait.SpinOnce(sleep1Threshold: -1);
        }
    }
}
