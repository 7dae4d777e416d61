using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace FastEnvelope.Benchmarks;

/// <summary>The main job, beside peer/strip_clay.c.</summary>
internal sealed partial class StripContest : Contest
{
    public const string SurfaceAlone = "surface-memory";

    private const int SurfacePoints = 1_000_000;

    private static readonly Solver TwoThreads = Solver.Create(new() { Threads = 2 });

    private readonly double[] factors = new double[Yardstick.Loads.Length];
    private readonly Motion[] motions = new Motion[Yardstick.Candidates];

    public override string Name => "strip";

    public static StripOnClay Strip(IEnumerable<Mechanism> mechanisms) => new(1, new(1, 6), mechanisms);

    /// <summary>Its time and mean for a candidate, and then for a load.</summary>
    public static double[] RunPeer() =>
        [.. Numbers().Matches(Execute("artifacts/strip_clay", ""))
            .Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture))];

    /// <summary>Runs in a process of its own, whose peak is then the surface's and the runtime's alone.</summary>
    public static void ReportSurfaceMemory()
    {
        using Solver solver = Solver.Create();
        _ = solver.Envelope(Strip(StripMechanisms.ClosedForm)).Surface(SurfacePoints);
        using Process self = Process.GetCurrentProcess();
        Console.Write(self.PeakWorkingSet64 / 1_000_000);
    }

    protected override void Round()
    {
        double[] theirs = RunPeer();
        Record("C candidate", theirs[0]);
        Record("C load", theirs[2]);
        Record("C loads", theirs[2] * 1e5);

        // The yardstick prints its means with four decimals.
        Envelope published = OneThread.Envelope(Strip(StripMechanisms.Published));
        Envelope closedForm = OneThread.Envelope(Strip(StripMechanisms.ClosedForm));
        Envelope threaded = TwoThreads.Envelope(published.Foundation);
        Time("candidate", motions.Length, () => published.Evaluate(StripMechanisms.BrinchHansen, Yardstick.Centres, motions), 5);
        RequireSame([theirs[1]], [motions.Average(motion => motion.Dissipation)], 6e-5 / theirs[1]);
        Time("published", factors.Length, () => published.Factors(Yardstick.Loads, factors), 5);
        RequireSame([theirs[3]], [factors.Average()], 6e-5 / theirs[3]);
        Time("two threads", factors.Length, () => threaded.Factors(Yardstick.Loads, factors), 10);
        Time("closed-form", factors.Length, () => closedForm.Factors(Yardstick.Loads, factors));
        Time("held", factors.Length, () => published.Factors(Yardstick.LoadsWithoutV, factors, Yardstick.LoadsOfV));
        Time("closed-form held", factors.Length, () => closedForm.Factors(Yardstick.LoadsWithoutV, factors, Yardstick.LoadsOfV));
        Time("single", factors.Length, () => Array.ForEach(Yardstick.Loads, load => published.Capacity(load)), 1);
        Time("build", 1, () => OneThread.Envelope(closedForm.Foundation));
        Time("surface", 1, () => published.Surface(SurfacePoints), 1);
        Time("closed-form surface", 1, () => closedForm.Surface(SurfacePoints), 1);
        Time("tool capacity", 1, () => Execute(Tool, "capacity examples/mudmat.json examples/loads.csv --hold V"), 1);
        Time("tool surface", 1, () => Execute(Tool, "surface examples/mudmat.json -o artifacts/surface.csv"), 1);
    }

    protected override void Print()
    {
        Row("strip: a candidate", "candidate", "C candidate", "C");
        Row("a load, `published`", "published", "C load", "C");
        Row("a load, `closed-form`", "closed-form", "C load", "C");
        Row("a load, `published`, V held", "held", "C load", "C");
        Row("a load, `closed-form`, V held", "closed-form held", "C load", "C");
        Row("a call with one load, `published`", "single", "C load", "C");
        Row("a load, `published`, two threads", "two threads", "published", "one thread");
        Row("a surface of 1,000,000 points, `published`", "surface", "C loads", "C, 100,000 loads");
        Row("a surface of 1,000,000 points, `closed-form`", "closed-form surface", "C loads", "C, 100,000 loads");
        Console.WriteLine(
            $"| peak memory of a process that makes that surface | {Execute(Environment.ProcessPath!, SurfaceAlone)} MB | | |");
        Row("building a `closed-form` envelope", "build");
        Row("`capacity` on a strip, start to finish", "tool capacity");
        Row("`surface` on a strip, start to finish", "tool surface");
    }

    [GeneratedRegex(@"\d+\.?\d*")]
    private static partial Regex Numbers();
}
