using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Criteria;
using FastEnvelope.Kernels.Limit.Splines;

namespace FastEnvelope.Benchmarks;

/// <summary>
/// The three-dimensional solver on a 1 × 2 mudmat under six components: how it grows as the gap halves, and how near its steps
/// come to the core's peaks. Each gap has a process of its own, so that its memory can be measured.
/// </summary>
internal sealed class SolidContest : Contest
{
    public const string Alone = "solid-alone";

    // Counted from the source: 54 multiply-adds in the maps and the relaxation, and about 130 operations in the criterion.
    private const double OperationsAtPoint = 238;

    private static readonly double[] Gaps = [0.16, 0.08, 0.04, 0.02];

    private readonly Dictionary<double, Profile> profiles = [];

    public override string Name => "solid";

    protected override int MostRounds => 2;

    public static void RunAlone(double gap)
    {
        Meter meter = new(Hardware.OpenProcessor(OneThread.Backend, 1));
        using Solver solver = new(OneThread.Backend, 1, meter);
        (FootingOnClay mudmat, SpatialLoad load) =
            (new(BaseShape.Rectangle, 1, 2, new(1, 3)), new(1, 0.08, 0.06, 0.1, 0.07, 0.03));
        double Solve(double asked) =>
            solver.SpatialEnvelope(mudmat).Refine([load], options: new() { Gap = asked }).Capacity(load).Gap;

        // This leaves out the compiling.
        Solve(0.15);
        Profile profile = meter.Profile = new();
        profile.Time = Nanoseconds(() => profile.Gap = Solve(gap));
        profile.Memory = Process.GetCurrentProcess().PeakWorkingSet64;
        Console.WriteLine(JsonSerializer.Serialize(profile));
    }

    protected override void Round()
    {
        foreach (double gap in Gaps)
        {
            Profile found = JsonSerializer.Deserialize<Profile>(Execute(Environment.ProcessPath!, $"{Alone} {gap}"))!;
            profiles[gap] = profiles.GetValueOrDefault(gap)?.Time < found.Time ? profiles[gap] : found;
        }

        Action peaks = OneThread.Backend switch
        {
            Backend.V512 => Peaks<Lane512>,
            Backend.V256 => Peaks<Lane256>,
            _ =>
            Peaks<Lane128>
        };
        peaks();
    }

    protected override void Print()
    {
        Console.WriteLine($"| the core's peak in single precision | {1 / this["operation"]:F0} GFLOP/s | | |");
        Console.WriteLine($"| its bandwidth, reading and writing 400 MB | {1 / this["byte"]:F0} GB/s | | |\n");
        Console.WriteLine(
            "| gap asked | reached | time | memory | steps' share of the time | their GFLOP | share of peak | their GB "
            + "| share of bandwidth | stages |\n|---|---|---|---|---|---|---|---|---|---|");
        foreach ((double gap, Profile run) in profiles)
        {
            Console.WriteLine(
                $"| {100 * gap} % | {100 * run.Gap:F1} % | {Show(run.Time)} | {run.Memory / 1e6:F0} MB "
                + $"| {100 * run.Stepping / run.Time:F0} % | {run.Operations / 1e9:G3} "
                + $"| {100 * run.Operations * this["operation"] / run.Stepping:F0} % | {run.Bytes / 1e9:G3} "
                + $"| {100 * run.Bytes * this["byte"] / run.Stepping:F0} % | {run.Stages:N0} |");
        }
    }

    private void Peaks<T>()
        where T : unmanaged, ILane<T>
    {
        // A multiply-add is two operations, and a vector holds twice as many singles as doubles.
        const int Turns = 200_000;
        Time("operation", 4 * Turns * CorePeak.Chains * T.Count, () => CorePeak.MultiplyAdd<T>(0.5, Turns), 50);
        double[] memory = new double[50_000_000];
        Time("byte", 2 * sizeof(double) * memory.Length, () => CorePeak.Sweep(MemoryMarshal.Cast<double, T>(memory.AsSpan())), 5);
    }

    /// <summary>Times are in nanoseconds. A step is taken to read and write all of its memory once.</summary>
    private sealed class Profile
    {
        public double Gap { get; set; }

        public double Time { get; set; }

        public double Memory { get; set; }

        public double Stepping { get; set; }

        public double Operations { get; set; }

        public double Bytes { get; set; }

        public double Stages { get; set; }
    }

    /// <summary>A back end that counts and times the steps of another.</summary>
    private sealed class Meter(Launcher inner) : Launcher
    {
        public Profile Profile { get; set; } = new();

        public override int Padding => inner.Padding;

        public override StageMachine Load(StageProgram program) => new Machine(this, inner.Load(program), program);

        public override void Run<TKernel>(in TKernel kernel, in Job job) => inner.Run(kernel, job);

        public override void Reduce<TKernel, TScore>(in TKernel candidates, in Job job) =>
            inner.Reduce<TKernel, TScore>(candidates, job);

        public override TResult WithHostLanes<TWork, TResult>(in TWork work) => inner.WithHostLanes<TWork, TResult>(work);
    }

    private sealed class Machine(Meter meter, StageMachine inner, StageProgram program) : StageMachine
    {
        public override void Write(int offset, ReadOnlySpan<float> values) => inner.Write(offset, values);

        public override void Read(int offset, Span<float> values) => inner.Read(offset, values);

        public override void Run(int steps, CancellationToken cancellation)
        {
            Profile profile = meter.Profile;
            profile.Stepping += Nanoseconds(() => inner.Run(steps, cancellation));
            profile.Bytes += 2.0 * sizeof(float) * program.Length * steps;
            foreach (Phase phase in program.Phases)
            {
                // A product's cost is 40 and one for each multiply-add, and a point's is 200.
                (int Items, int Cost)[] work = phase.Work(meter.Padding);
                profile.Stages += work.Length * steps;
                profile.Operations += steps * meter.Padding * work.Sum(stage => stage.Items * phase switch
                {
                    Phase<ProductStage> => 2.0 * (stage.Cost - 40),
                    Phase<PointStage<Tresca>> => OperationsAtPoint * stage.Cost / 200,
                    _ => stage.Cost,
                });
            }
        }

        public override void Dispose() => inner.Dispose();
    }
}
