namespace FastEnvelope.Native;

/// <summary>One call's progress and cancellation, as its thread asked for them by fe_watch.</summary>
internal sealed unsafe class Watch : IProgress<double>, IProgress<RefineProgress>, IDisposable
{
    // A call with fewer rows than this is over before a thread could start to look at the flag.
    private const long FewRows = 64;
    private const int MillisecondsBetweenLooks = 20;

    private static readonly Watch None = new(default);

    [ThreadStatic]
    private static Request asked;

    private readonly Request request;
    private readonly CancellationTokenSource? source;
    private readonly ManualResetEventSlim? ended;
    private readonly Thread? looking;
    private int mostOpen;

    private Watch(Request request)
    {
        this.request = request;
        if (request.Stop != 0)
        {
            // The pool's threads may all be busy with the work, so the flag has one of its own.
            (source, ended) = (new(), new());
            (looking = new(Look) { IsBackground = true }).Start();
        }
    }

    public CancellationToken Cancellation => source?.Token ?? default;

    public static void Ask(nint progress, nint context, nint stop) => asked = new(progress, context, stop);

    public static Watch Begin(long rows = long.MaxValue) => asked.Stop != 0 && Volatile.Read(ref *(int*)asked.Stop) != 0
        ? throw new OperationCanceledException()
        : asked == default || rows < FewRows ? None
        : new(asked);

    public void Report(double value)
    {
        if (request.Progress != 0)
        {
            ((delegate* unmanaged<double, nint, void>)request.Progress)(value, request.Context);
        }
    }

    /// <summary>The share of the loads that need no more work.</summary>
    public void Report(RefineProgress value) =>
        Report(request == default ? 0
            : 1 - ((double)value.OpenLoads / (mostOpen = Math.Max(mostOpen, Math.Max(value.OpenLoads, 1)))));

    /// <summary>Returns once nothing can read the flag, which the caller may then free.</summary>
    public void Dispose()
    {
        ended?.Set();
        looking?.Join();
        ended?.Dispose();
        source?.Dispose();
    }

    private void Look()
    {
        while (!ended!.Wait(MillisecondsBetweenLooks))
        {
            if (Volatile.Read(ref *(int*)request.Stop) != 0)
            {
                source!.Cancel();
                return;
            }
        }
    }

    private readonly record struct Request(nint Progress, nint Context, nint Stop);
}
