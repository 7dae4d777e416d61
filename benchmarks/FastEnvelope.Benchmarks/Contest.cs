using System.Diagnostics;

namespace FastEnvelope.Benchmarks;

/// <summary>
/// Times one family beside its peer. They take turns, and each figure is the best of all rounds, so both see the same machine.
/// </summary>
internal abstract class Contest
{
    protected const string Tool = "artifacts/tool/fastenvelope";

    private readonly Dictionary<string, double> best = [];

    public abstract string Name { get; }

    /// <summary>Long work takes fewer rounds.</summary>
    protected virtual int MostRounds => int.MaxValue;

    protected static Solver OneThread { get; } = Solver.Create(new() { Threads = 1 });

    protected double this[string name] => best[name];

    public static void Run(Contest[] contests, int rounds)
    {
        for (int round = 0; round < rounds; round++)
        {
            Console.Error.WriteLine($"round {round + 1} of {rounds}");
            contests.Where(contest => round < contest.MostRounds).ToList().ForEach(contest => contest.Round());
        }

        Console.WriteLine(ProcessorTables.HeadingFor(OneThread.Backend));
        Console.WriteLine($"{Environment.ProcessorCount} cores, .NET {Environment.Version}.\n");
        Console.WriteLine("| work | FastEnvelope | beside | ratio |\n|---|---|---|---|");
        Array.ForEach(contests, contest => contest.Print());
    }

    public static string Execute(string program, string arguments)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException($"{program}: {process.StandardError.ReadToEnd()}");
    }

    protected static double Nanoseconds(Action work)
    {
        long began = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(began).TotalNanoseconds;
    }

    /// <summary>The two sides must have done the same work. Gives the share of results that agree.</summary>
    protected static double RequireSame(
        IEnumerable<double> theirs, IEnumerable<double> ours, double tolerance, double leastShare = 1)
    {
        double share = theirs.Zip(ours)
            .Average(pair => Math.Abs(pair.First - pair.Second) <= tolerance * Math.Abs(pair.Second) ? 1 : 0);
        return share >= leastShare
            ? share
            : throw new InvalidOperationException(
                $"Only {share:P2} of the peer's results lie within {tolerance} of the library's.");
    }

    protected static string Show(double nanoseconds) =>
        nanoseconds < 1e3 ? $"{nanoseconds:G3} ns"
        : nanoseconds < 1e6 ? $"{nanoseconds / 1e3:G3} µs"
        : nanoseconds < 1e8 ? $"{nanoseconds / 1e6:G3} ms"
        : $"{nanoseconds / 1e9:G3} s";

    protected abstract void Round();

    protected abstract void Print();

    protected void Record(string name, double value) => best[name] = Math.Min(value, best.GetValueOrDefault(name, value));

    protected void Time(string name, int items, Action work, int repeats = 3)
    {
        for (int i = 0; i < repeats; i++)
        {
            Record(name, Nanoseconds(work) / items);
        }
    }

    protected void Row(string work, string ours, string theirs, string whose) =>
        Console.WriteLine($"| {work} | {Show(best[ours])} | {whose}: {Show(best[theirs])} | {best[theirs] / best[ours]:G3} × |");

    protected void Row(string work, string ours) => Console.WriteLine($"| {work} | {Show(best[ours])} | | |");
}
