namespace FastEnvelope.Kernels.Launch;

/// <summary>
/// Uses the processor until a kernel's work would pay for a GPU, and keeps the GPU only while it proves the faster.
/// It goes by measured rates, because cards differ a hundredfold in double precision.
/// If the GPU fails, the processor does that work again, and all that follows.
/// </summary>
/// <param name="cpu">The processor.</param>
/// <param name="openGpu">Called at most once. Gives null if there is no usable GPU.</param>
/// <param name="clock">What the rates are measured by.</param>
internal sealed class AutoLauncher(Launcher cpu, Func<Launcher?> openGpu, TimeProvider clock) : Launcher
{
    // A few times what compiling a kernel takes, and what a launch with its transfers takes.
    private const double SecondsWorthCompiling = 10;
    private const double SecondsWorthLaunching = 0.002;

    // A job this large is worth timing. A far larger one is timed on a first piece, so that the rest can move.
    private const int LeastTimed = 1 << 14;
    private const int Sample = 1 << 18;

    private readonly Lazy<Launcher?> gpu = new(openGpu);
    private readonly Dictionary<(Type Kernel, bool Reduces), Ledger> ledgers = [];

    /// <summary>Why the GPU was given up, or null.</summary>
    public string? Fault { get; private set; }

    public override DeviceUsage? Usage => gpu.IsValueCreated ? gpu.Value?.Usage : null;

    public override int Padding => cpu.Padding;

    public override int Threads => cpu.Threads;

    public override Launcher Alone => cpu.Alone;

    public override Launcher Host => cpu;

    /// <summary>
    /// A search for a field stays on the processor. Moved by measured rates, its bounds would depend on timing.
    /// </summary>
    public override StageMachine Load(StageProgram program) => cpu.Load(program);

    /// <inheritdoc cref="Load"/>
    public override Workspace Open(int length, int[] table) => cpu.Open(length, table);

    public override void Run<TKernel>(in TKernel kernel, in Job job)
    {
        int count = job.Input.Length / kernel.InputWidth;
        if (count < LeastTimed)
        {
            cpu.Run(kernel, job);
            return;
        }

        Ledger ledger = LedgerOf(typeof(TKernel), reduces: false);
        for (int start = 0, length; start < count; start += length)
        {
            Launcher chosen = Choose(ledger, count - start);
            length = ledger.HasTimed(chosen == cpu) || count - start < 2 * Sample ? count - start : Sample;
            try
            {
                Stamp began = StampOf(chosen);
                chosen.Run(kernel, job.Slice(start, length, count));
                ledger.Record(chosen == cpu, length, SecondsSince(began, chosen));
            }
            catch (Exception error) when (chosen != cpu && error is IDeviceFault fault)
            {
                (Fault, length) = (fault.Summary, 0);
            }
        }
    }

    public override void RunOnHost<TKernel>(in TKernel kernel, in Job job) => cpu.RunOnHost(kernel, job);

    public override void Reduce<TKernel, TScore>(in TKernel candidates, in Job job)
    {
        // Evaluating a candidate costs about as much as trying it on four loads.
        double work = job.Input.Length / candidates.InputWidth * (1 + (job.Extra.Length / (4.0 * TScore.Width)));
        if (work < LeastTimed)
        {
            cpu.Reduce<TKernel, TScore>(candidates, job);
            return;
        }

        Ledger ledger = LedgerOf(typeof(TKernel), reduces: true);
        Launcher chosen = Choose(ledger, work);
        try
        {
            Stamp began = StampOf(chosen);
            chosen.Reduce<TKernel, TScore>(candidates, job);
            ledger.Record(chosen == cpu, work, SecondsSince(began, chosen));
        }
        catch (Exception error) when (chosen != cpu && error is IDeviceFault fault)
        {
            Fault = fault.Summary;
            cpu.Reduce<TKernel, TScore>(candidates, job);
        }
    }

    public override TResult WithHostLanes<TWork, TResult>(in TWork work) => cpu.WithHostLanes<TWork, TResult>(work);

    public override void Dispose()
    {
        if (gpu.IsValueCreated)
        {
            gpu.Value?.Dispose();
        }

        base.Dispose();
    }

    private Launcher Choose(Ledger ledger, double items)
    {
        try
        {
            return Fault is null && ledger.FavoursGpu(items) ? gpu.Value ?? cpu : cpu;
        }
        catch (Exception error) when (error is IDeviceFault fault)
        {
            Fault = fault.Summary;
            return cpu;
        }
    }

    private Stamp StampOf(Launcher launcher) => new(clock.GetTimestamp(), launcher.Usage?.Compilation ?? default);

    private double SecondsSince(Stamp began, Launcher launcher) =>
        (clock.GetElapsedTime(began.Time) - (StampOf(launcher).Compilation - began.Compilation)).TotalSeconds;

    private Ledger LedgerOf(Type kernel, bool reduces)
    {
        lock (ledgers)
        {
            return ledgers.TryGetValue((kernel, reduces), out Ledger? ledger) ? ledger : ledgers[(kernel, reduces)] = new();
        }
    }

    private readonly record struct Stamp(long Time, TimeSpan Compilation);

    /// <summary>One kernel's history, in seconds and seconds for each item. Racing updates only blur an estimate.</summary>
    private sealed class Ledger
    {
        private double spentOnCpu;
        private double cpuPace;
        private double gpuPace;

        public bool HasTimed(bool onCpu) => (onCpu ? cpuPace : gpuPace) > 0;

        public bool FavoursGpu(double items) => cpuPace * items > SecondsWorthLaunching
            && (gpuPace > 0 ? gpuPace < cpuPace : spentOnCpu + (cpuPace * items) > SecondsWorthCompiling);

        public void Record(bool onCpu, double items, double seconds)
        {
            spentOnCpu += onCpu ? seconds : 0;
            (onCpu ? ref cpuPace : ref gpuPace) = Math.Max(seconds, 1e-9) / items;
        }
    }
}
