using System.CommandLine;
using System.Diagnostics;

namespace FastEnvelope.Cli.Commands;

internal sealed class BenchCommand() : ProblemCommand("bench", "Time this problem on seeded loads.")
{
    private const int LoadCount = 200_000;
    private const int Repeats = 5;

    protected override void Run(ParseResult parsed, Solver solver, Foundation foundation)
    {
        TextWriter output = parsed.InvocationConfiguration.Output;
        long began = Stopwatch.GetTimestamp();
        Envelope envelope = solver.Envelope(foundation);
        TimeSpan first = Stopwatch.GetElapsedTime(began);
        Load[] loads = BenchLoads.Spread(envelope.AxisCapacities, LoadCount);
        Load[] scaled = Array.ConvertAll(loads, load => load with { V = 0 });
        Load[] held = Array.ConvertAll(loads, load => new Load(load.V, 0, 0));
        double[] factors = new double[loads.Length];

        output.WriteLine($"backend: {Names.Of(solver.Backend)}");
        output.WriteLine($"threads: {solver.Threads}");
        output.WriteLine($"loads: {loads.Length}");
        output.WriteLine($"ms for the first envelope, with compilation: {first.TotalMilliseconds:F1}");
        output.WriteLine($"ms for another envelope: {Fastest(() => solver.Envelope(foundation)).TotalMilliseconds:F1}");
        output.WriteLine($"ns per load: {Fastest(() => envelope.Factors(loads, factors)).TotalNanoseconds / loads.Length:F1}");
        output.WriteLine($"mean factor: {factors.Average():F4}");
        TimeSpan holding = Fastest(() => envelope.Factors(scaled, factors, held));
        output.WriteLine($"ns with V held: {holding.TotalNanoseconds / loads.Length:F1}");
    }

    /// <summary>The best of several runs after one to warm up. On a shared machine the slower ones measure the neighbours.</summary>
    private static TimeSpan Fastest(Action work)
    {
        work();
        TimeSpan best = TimeSpan.MaxValue;
        for (int run = 0; run < Repeats; run++)
        {
            long began = Stopwatch.GetTimestamp();
            work();
            TimeSpan taken = Stopwatch.GetElapsedTime(began);
            best = taken < best ? taken : best;
        }

        return best;
    }
}
