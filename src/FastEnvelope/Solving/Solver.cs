using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>A back end that builds envelopes. It is safe to share between threads.</summary>
public sealed partial class Solver : IDisposable
{
    private const int MostThreads = 1024;

    private readonly Launcher launcher;
    private bool disposed;

    internal Solver(Backend backend, int threads, Launcher launcher) =>
        (Backend, Threads, this.launcher) = (backend, threads, launcher);

    /// <summary>
    /// The back end in use. For <see cref="Backend.Auto"/> it is the processor's: see also <see cref="GpuUsage"/>.
    /// </summary>
    public Backend Backend { get; }

    /// <summary>The most threads that one call uses on the processor.</summary>
    public int Threads { get; }

    /// <summary>Which GPU has been used and for how long, or null if none has.</summary>
    public GpuUsage? GpuUsage =>
        launcher.Usage is DeviceUsage usage
            ? new(Hardware.Describe(usage.Device), usage.Compilation, usage.Transfer, usage.Kernels)
            : null;

    /// <summary>
    /// Why <see cref="Backend.Auto"/> gave up its GPU, or null if it has not. The processor has then done that work again, and
    /// all that followed, so every result is complete.
    /// </summary>
    public string? GpuFault => (launcher as AutoLauncher)?.Fault;

    internal SolverOptions Options { get; private init; } = new();

    private double RequiredFactor => Options.RequiredFactor;

    internal Launcher Launcher => disposed ? throw new ObjectDisposedException(nameof(Solver)) : launcher;

    /// <summary>Makes a solver. By default it uses the widest vectors and every core, and a GPU where that pays.</summary>
    /// <exception cref="InvalidInputException">The device is not available, or the thread count is out of range.</exception>
    /// <exception cref="DeviceException">The GPU could not be opened.</exception>
    public static Solver Create(SolverOptions? options = null)
    {
        options ??= new();
        int threads = Require.Count(
            options.Threads ?? Math.Min(Environment.ProcessorCount, MostThreads), 1, MostThreads, "threads");
        Require.Positive(options.RequiredFactor, "requiredFactor");
        Launcher widest = Hardware.OpenProcessor(Hardware.WidestVectors, threads);
        if (options.Backend == Backend.Auto)
        {
            AutoLauncher auto = new(widest, () => Hardware.OpenAnyGpu(widest, options.Profile), TimeProvider.System);
            return options.Device is null
                ? new(Hardware.WidestVectors, threads, auto) { Options = options }
                : throw new InvalidInputException("device", $"devices are numbered within a back end, so one must be named.");
        }

        Device device = Choose(Hardware.DevicesOf(options.Backend), options.Device);
        Launcher launcher = device.Backend >= Backend.Cuda
            ? Hardware.OpenGpu(device, widest, options.Profile)
            : Hardware.OpenProcessor(device.Backend, threads);
        return new(device.Backend, threads, launcher) { Options = options };
    }

    /// <summary>Every device of every back end, with the reason where one cannot be used here.</summary>
    public static IReadOnlyList<Device> Devices() =>
        [.. Enum.GetValues<Backend>().Where(backend => backend != Backend.Auto).SelectMany(Hardware.DevicesOf)];

    /// <summary>
    /// Builds a foundation's envelope. Most take a few milliseconds, and one with both bounds some seconds.
    /// Keep it for all loads on that foundation.
    /// </summary>
    public Envelope Envelope(Foundation foundation) => Envelope(foundation, null);

    /// <summary>Builds a foundation's envelope, with progress and cancellation.</summary>
    /// <param name="foundation">The problem.</param>
    /// <param name="progress">Told the share that is done, on the calling thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Envelope Envelope(Foundation foundation, IProgress<double>? progress, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(foundation);
        cancellation.ThrowIfCancellationRequested();
        Envelope envelope = new(foundation, foundation.Model(Launcher, new(progress, cancellation)), RequiredFactor);
        progress?.Report(1);
        return envelope;
    }

    /// <summary>Releases the back end. Its envelopes must not be used afterwards.</summary>
    public void Dispose()
    {
        if (!Interlocked.Exchange(ref disposed, true))
        {
            launcher.Dispose();
        }
    }

    /// <inheritdoc cref="Foundation.RoughModel"/>
    internal Envelope RoughEnvelope(Foundation foundation, CancellationToken cancellation) =>
        new(foundation, foundation.RoughModel(Launcher, cancellation), RequiredFactor);

    /// <summary>For checks on a problem, which must not wake a GPU.</summary>
    internal static Solver OnProcessor() => Create(new() { Backend = Hardware.WidestVectors });

    internal static Device Choose(Device[] devices, int? index)
    {
        Device device = index is int given && devices[0].Memory is not null
            ? devices[Require.Count(given, 0, devices.Length - 1, "device")]
            : Array.Find(devices, device => device.Obstacle is null) ?? devices[0];
        return device.Obstacle is null
            ? device
            : throw new InvalidInputException("backend", $"{device.Name} is not available: {device.Obstacle}.");
    }
}
