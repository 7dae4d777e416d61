using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace FastEnvelope.Benchmarks;

/// <summary>
/// Times the library beside the C yardstick. They take turns, and each figure is the best of all rounds,
/// so both see the same machine.
/// </summary>
internal sealed partial class Comparison
{
    public const string SurfaceAlone = "surface-memory";

    private const int Rounds = 12;
    private const int SurfacePoints = 1_000_000;

    private readonly Dictionary<string, double> best = [];
    private readonly double[] factors = new double[Yardstick.Loads.Length];
    private readonly Motion[] motions = new Motion[Yardstick.Candidates];
    private readonly List<double> toolTimes = [];

    public static StripOnClay Strip(IEnumerable<Mechanism> mechanisms) => new(1, new(1, 6), mechanisms);

    public static void Run(string peer, string tool)
    {
        using Solver one = Solver.Create(new() { Threads = 1 });
        using Solver two = Solver.Create(new() { Threads = 2 });
        Comparison comparison = new();
        for (int round = 0; round < Rounds; round++)
        {
            Console.Error.WriteLine($"round {round + 1} of {Rounds}");
            comparison.Round(peer, one, two);
            comparison.toolTimes.Add(Nanoseconds(() => Execute(tool, "capacity examples/mudmat.json examples/loads.csv --hold V")));
            comparison.toolTimes.Add(Nanoseconds(() => Execute(tool, "surface examples/mudmat.json -o artifacts/surface.csv")));
        }

        Console.WriteLine($"Back end {one.Backend}, {Environment.ProcessorCount} cores, .NET {Environment.Version}\n");
        comparison.Print();
    }

    /// <summary>Runs in a process of its own, whose peak is then the surface's and the runtime's alone.</summary>
    public static void ReportSurfaceMemory()
    {
        using Solver solver = Solver.Create();
        _ = solver.Envelope(Strip(StripMechanisms.ClosedForm)).Surface(SurfacePoints);
        using Process self = Process.GetCurrentProcess();
        Console.Write(self.PeakWorkingSet64 / 1_000_000);
    }

    private static double Nanoseconds(Action work)
    {
        long began = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(began).TotalNanoseconds;
    }

    private static string Execute(string program, string arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} ended with {process.ExitCode}.");
    }

    /// <summary>The two sides must have done the same work, which the yardstick shows by a mean with four decimals.</summary>
    private static void RequireSame(double theirs, double ours)
    {
        if (!(Math.Abs(theirs - ours) <= 6e-5))
        {
            throw new InvalidOperationException($"The yardstick's mean is {theirs}, but the library's is {ours}.");
        }
    }

    [GeneratedRegex(@"\d+\.?\d*")]
    private static partial Regex Numbers();

    private void Record(string name, double value) => best[name] = Math.Min(value, best.GetValueOrDefault(name, value));

    private void Time(string name, int items, Action work, int repeats = 5)
    {
        for (int i = 0; i < repeats; i++)
        {
            Record(name, Nanoseconds(work) / items);
        }
    }

    private void Round(string peer, Solver one, Solver two)
    {
        double[] theirs = [.. Numbers().Matches(Execute(peer, "")).Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture))];
        Record("C candidate", theirs[0]);
        Record("C load", theirs[2]);

        Envelope published = one.Envelope(Strip(StripMechanisms.Published));
        Envelope closedForm = one.Envelope(Strip(StripMechanisms.ClosedForm));
        Envelope threaded = two.Envelope(published.Foundation);
        Time("candidate", motions.Length, () => published.Evaluate(StripMechanisms.BrinchHansen, Yardstick.Centres, motions));
        RequireSame(theirs[1], motions.Average(motion => motion.Dissipation));
        Time("published", factors.Length, () => published.Factors(Yardstick.Loads, factors));
        RequireSame(theirs[3], factors.Average());
        Time("two threads", factors.Length, () => threaded.Factors(Yardstick.Loads, factors), 10);
        Time("closed-form", factors.Length, () => closedForm.Factors(Yardstick.Loads, factors));
        Time("held", factors.Length, () => closedForm.Factors(Yardstick.LoadsWithoutV, factors, Yardstick.LoadsOfV), 2);
        Time("single", factors.Length, () => Array.ForEach(Yardstick.Loads, load => published.Capacity(load)), 2);
        Time("build", 1, () => one.Envelope(closedForm.Foundation));
        Time("surface", 1, () => published.Surface(SurfacePoints), 1);
        Time("closed-form surface", 1, () => closedForm.Surface(SurfacePoints), 1);
    }

    private void Print()
    {
        Console.WriteLine("| work | FastEnvelope | beside | ratio |\n|---|---|---|---|");
        Row("a candidate", "candidate", "C candidate");
        Row("a load, `published`", "published", "C load");
        Row("a load, `closed-form`", "closed-form", "C load");
        Row("a load, `closed-form`, V held", "held", "C load");
        Row("a call with one load, `published`", "single", "C load");
        Row("a load, `published`, two threads", "two threads", "published", "one thread");
        SurfaceRow("published", best["surface"]);
        SurfaceRow("closed-form", best["closed-form surface"]);
        Console.WriteLine($"| peak memory of a process that makes that surface | {Execute(Environment.ProcessPath!, SurfaceAlone)} MB | | |");
        Console.WriteLine($"| building a `closed-form` envelope | {best["build"] / 1e6:F1} ms | | |");
        ToolRow("capacity", 0);
        ToolRow("surface", 1);

        void Row(string work, string ours, string theirs, string whose = "C") =>
            Console.WriteLine($"| {work} | {best[ours]:G4} ns | {whose}: {best[theirs]:G5} ns | {best[theirs] / best[ours]:G3} × |");

        void SurfaceRow(string set, double time) => Console.WriteLine(
            $"| a surface of 1,000,000 points, `{set}` | {time / 1e9:F2} s "
            + $"| C, 100,000 loads: {best["C load"] / 1e4:F2} s | {best["C load"] * 1e5 / time:G3} × |");

        void ToolRow(string command, int turn) => Console.WriteLine(
            $"| the README's `{command}`, start to finish (median) "
            + $"| {toolTimes.Where((_, i) => i % 2 == turn).Order().ElementAt(Rounds / 2) / 1e9:F2} s | | |");
    }
}
