using System.CommandLine;
using System.Diagnostics;

namespace FastEnvelope.Cli.Commands;

internal sealed class BenchCommand : ProblemCommand
{
    private const int Repeats = 5;

    private readonly Option<string> count = new("--loads") { Description = "How many. The default is 200000.", HelpName = "N" };

    public BenchCommand()
        : base("bench", "Time this problem on seeded loads.") => Add(count);

    protected override bool Profiles => true;

    protected override void Run(ParseResult parsed, Solver solver, Foundation foundation)
    {
        int loadCount = parsed.Count(count, 200_000, 1, 50_000_000);
        if (foundation.IsSpatial)
        {
            RunSpatial(parsed, solver, foundation, loadCount);
            return;
        }

        long began = Stopwatch.GetTimestamp();
        Envelope envelope = solver.Envelope(foundation);
        TimeSpan first = Stopwatch.GetElapsedTime(began);
        Load[] loads = BenchLoads.Spread(envelope, loadCount);
        Load[] scaled = Array.ConvertAll(loads, load => load with { V = 0 });
        Load[] held = Array.ConvertAll(loads, load => new Load(load.V, 0, 0));
        double[] factors = new double[loadCount];
        Timing building = Fastest(solver, () => solver.Envelope(foundation));
        Timing holding = Fastest(solver, () => envelope.Factors(scaled, factors, held));
        Timing scaling = Fastest(solver, () => envelope.Factors(loads, factors));
        TimeSpan compilation = first - building.Whole + (solver.GpuUsage?.Compilation ?? default);

        TextWriter output = parsed.InvocationConfiguration.Output;
        output.WriteLine($"backend: {Names.UsedBy(solver)}");
        output.WriteLine($"threads: {solver.Threads}");
        output.WriteLine($"loads: {loadCount}");
        output.WriteLine($"ms compiling: {Math.Max(compilation.TotalMilliseconds, 0):F1}");
        output.WriteLine($"ms for an envelope: {building.Whole.TotalMilliseconds:F1}");
        output.WriteLine($"ns per load: {scaling.Whole.TotalNanoseconds / loadCount:F1}");
        output.WriteLine($"ns of that in transfers: {scaling.Transfer.TotalNanoseconds / loadCount:F1}");
        output.WriteLine($"ns of that in kernels: {scaling.Kernels.TotalNanoseconds / loadCount:F1}");
        output.WriteLine($"ns with V held: {holding.Whole.TotalNanoseconds / loadCount:F1}");
        output.WriteLine($"mean factor: {factors.Average():F4}");
    }

    /// <summary>A bracket takes seconds, so each part is timed once.</summary>
    private static void RunSpatial(ParseResult parsed, Solver solver, Foundation foundation, int loadCount)
    {
        SpatialEnvelope envelope = null!;
        Timing first = Time(solver, () => envelope = solver.SpatialEnvelope(foundation));
        Timing building = Time(solver, () => solver.SpatialEnvelope(foundation));
        SpatialLoad[] loads = BenchLoads.Spread(envelope, loadCount);
        var results = new SpatialCapacity[loadCount];
        Timing refining = Time(solver, () => envelope = envelope.Refine([loads[0]]));
        Timing answering = Time(solver, () => envelope.Capacities(loads, results));

        TextWriter output = parsed.InvocationConfiguration.Output;
        output.WriteLine($"backend: {Names.UsedBy(solver)}");
        output.WriteLine($"threads: {solver.Threads}");
        output.WriteLine($"loads: {loadCount}");
        output.WriteLine($"ms compiling: {Math.Max((first.Whole - building.Whole).TotalMilliseconds, 0):F1}");
        output.WriteLine($"ms for an envelope: {building.Whole.TotalMilliseconds:F1}");
        output.WriteLine($"ms to refine it for one load: {refining.Whole.TotalMilliseconds:F1}");
        output.WriteLine($"gap of that load, in per cent: {100 * results[0].Gap:F1}");
        output.WriteLine($"ns per load: {answering.Whole.TotalNanoseconds / loadCount:F1}");
        output.WriteLine($"mean factor: {results.Average(result => result.Factor):F4}");
    }

    /// <summary>
    /// The best of several runs after one to warm up. On a shared machine the slower ones measure the neighbours.
    /// </summary>
    private static Timing Fastest(Solver solver, Action work)
    {
        work();
        return Enumerable.Range(0, Repeats).Select(_ => Time(solver, work)).MinBy(timing => timing.Whole);
    }

    private static Timing Time(Solver solver, Action work)
    {
        GpuUsage? before = solver.GpuUsage;
        long began = Stopwatch.GetTimestamp();
        work();
        TimeSpan whole = Stopwatch.GetElapsedTime(began);
        return before is not null && solver.GpuUsage is GpuUsage after && after != before
            ? new(whole, after.Transfer - before.Transfer, after.Kernels - before.Kernels)
            : new(whole, default, whole);
    }

    private readonly record struct Timing(TimeSpan Whole, TimeSpan Transfer, TimeSpan Kernels);
}
