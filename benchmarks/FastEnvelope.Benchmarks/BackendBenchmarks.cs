using BenchmarkDotNet.Attributes;

namespace FastEnvelope.Benchmarks;

/// <summary>Runs on one thread of each back end that is here, or of those named in FASTENVELOPE_BACKENDS.</summary>
[MemoryDiagnoser]
[Config(typeof(PhaseColumns))]
public abstract class BackendBenchmarks
{
    // The simulated GPU is a test aid, and is timed only when it is named.
    public static IEnumerable<Backend> Backends => Environment.GetEnvironmentVariable("FASTENVELOPE_BACKENDS") is string names
        ? names.Split(',').Select(name => Enum.Parse<Backend>(name.Replace("-", ""), ignoreCase: true))
        : Solver.Devices().Where(device => device is { Obstacle: null, Backend: not Backend.IlgpuCpu })
            .Select(device => device.Backend).Distinct();

    [ParamsSource(nameof(Backends))]
    public Backend Backend { get; set; }

    protected Solver Solver { get; private set; } = null!;

    [GlobalSetup]
    public void Setup()
    {
        Solver = Solver.Create(new() { Backend = Backend, Threads = 1, Profile = true });
        Prepare();
    }

    [GlobalCleanup]
    public void Cleanup()
    {
        PhaseColumns.Print(Solver.GpuUsage);
        Solver.Dispose();
    }

    protected abstract void Prepare();
}
