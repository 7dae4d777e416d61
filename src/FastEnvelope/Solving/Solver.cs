using System.Runtime.Intrinsics;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>A back end that builds envelopes. It is safe to share between threads.</summary>
public sealed class Solver : IDisposable
{
    private const int MostThreads = 1024;

    private readonly Launcher launcher;
    private bool disposed;

    /// <summary>Does not ask whether the processor has the vectors: without them .NET emulates them, slowly.</summary>
    internal Solver(Backend backend, int threads)
    {
        Backend = backend;
        Threads = threads;
        launcher = backend switch
        {
            Backend.V512 => new CpuLauncher<Lane512>(threads),
            Backend.V256 => new CpuLauncher<Lane256>(threads),
            Backend.V128 => new CpuLauncher<Lane128>(threads),
            _ => new CpuLauncher<Lane64>(threads),
        };
    }

    /// <summary>The back end in use.</summary>
    public Backend Backend { get; }

    /// <summary>The most threads that one call uses.</summary>
    public int Threads { get; }

    /// <summary>Makes a solver. By default it uses the widest vectors and every core.</summary>
    /// <exception cref="InvalidInputException">The back end is not available, or the thread count is out of range.</exception>
    public static Solver Create(SolverOptions? options = null)
    {
        options ??= new();
        int threads = Require.Count(options.Threads ?? Math.Min(Environment.ProcessorCount, MostThreads), 1, MostThreads, "threads");
        Backend backend = options.Backend != Backend.Auto ? options.Backend
            : Vector512.IsHardwareAccelerated ? Backend.V512
            : Vector256.IsHardwareAccelerated ? Backend.V256
            : Vector128.IsHardwareAccelerated ? Backend.V128
            : Backend.Scalar;
        Device? device = Devices().FirstOrDefault(device => device.Backend == backend);
        return device is { Obstacle: null }
            ? new(backend, threads)
            : throw new InvalidInputException("backend", $"{backend} is not available: {device?.Obstacle ?? "it is unknown"}.");
    }

    /// <summary>Every back end, with the reason where one cannot be used here.</summary>
    public static IReadOnlyList<Device> Devices()
    {
        const string Narrow = "this processor, as .NET is configured, has no such vectors";
        const string NoGpu = "this build has no GPU support";
        return new Device[]
        {
            new(Backend.Scalar, "plain doubles", null),
            new(Backend.V128, "128-bit vectors", Vector128.IsHardwareAccelerated ? null : Narrow),
            new(Backend.V256, "256-bit vectors", Vector256.IsHardwareAccelerated ? null : Narrow),
            new(Backend.V512, "512-bit vectors", Vector512.IsHardwareAccelerated ? null : Narrow),
            new(Backend.Cuda, "CUDA", NoGpu),
            new(Backend.OpenCL, "OpenCL", NoGpu),
            new(Backend.IlgpuCpu, "simulated GPU", NoGpu),
        };
    }

    /// <summary>Builds a foundation's envelope, which takes a few milliseconds. Keep it for all loads on that foundation.</summary>
    public Envelope Envelope(Foundation foundation)
    {
        ArgumentNullException.ThrowIfNull(foundation);
        ObjectDisposedException.ThrowIf(disposed, this);
        return new(foundation, foundation.Model(launcher));
    }

    /// <summary>Releases the back end. Its envelopes must not be used afterwards.</summary>
    public void Dispose() => disposed = true;
}
