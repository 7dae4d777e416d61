namespace FastEnvelope.Benchmarks;

/// <summary>Strips with both bounds.</summary>
internal sealed class TightContest : Contest
{
    private static readonly double[] Ratios = [0, 6];

    private static readonly (string Name, Foundation Strip, Load Load, double Gap)[] Singles =
    [
        ("V, H and M at kB/su0 = 6, within 1.5 %", new StripOnClay(1, new(1, 6), StripMechanisms.Tight), new(1, 0.06, 0.12),
            0.015),
        ("the same with skirts to B/2, within 3 %", new FootingOnClay(BaseShape.Strip, 1, null, new(1, 6), 0.5),
            new(1, 0.06, 0.12), 0.03),
        ("Nγ at 30°, within 5 %", new DrainedStrip(1, new(0, 30, 2), 0, EccentricityRule.Bounds), new(1, 0, 0), 0.05),
        ("Nγ at 40°, within 10 %", new DrainedStrip(1, new(0, 40, 2), 0, EccentricityRule.Bounds), new(1, 0, 0), 0.1),
    ];

    public override string Name => "tight";

    protected override int MostRounds => 2;

    protected override void Round()
    {
        using Solver everyCore = Solver.Create(), narrow =
            Solver.Create(new() { Backend = OneThread.Backend == Backend.V512 ? Backend.V256 : OneThread.Backend });
        Record("C load", StripContest.RunPeer()[2]);
        foreach (double ratio in Ratios)
        {
            using StringWriter saved = new();
            StripOnClay strip = new(1, new(1, ratio), StripMechanisms.Tight);
            Time($"build {ratio}", 1, () => everyCore.Envelope(strip).Save(saved), 1);
            Time($"outer {ratio}", 1, () => StripPolytope.Search(everyCore.Launcher, strip, default), 1);
            Envelope tight = OneThread.Envelope(Foundation.FromJson(saved.ToString()));
            Load[] loads = SystemContest.LoadsOn(tight, 50_000);
            (double[] factors, var results) = (new double[loads.Length], new Capacity[loads.Length]);
            Time($"tight {ratio}", loads.Length, () => tight.Factors(loads, factors), 15);
            Time($"both {ratio}", loads.Length, () => tight.Capacities(loads, results), 15);
            Record($"gap {ratio}", 100 * results.Max(result => (result.Factor / result.LowerBound!.Value) - 1));
        }

        foreach ((string name, Foundation strip, Load load, double gap) in Singles)
        {
            Time(name, 1, () => everyCore.RoughEnvelope(strip, default).Refine([load], [], new() { Gap = gap }), 1);
            Time($"narrow {name}", 1, () => narrow.RoughEnvelope(strip, default).Refine([load], [], new() { Gap = gap }), 1);
        }

        Time("sand", 1, () => everyCore.Envelope(Singles[2].Strip), 1);
    }

    protected override void Print()
    {
        foreach (double ratio in Ratios)
        {
            Row($"`tight` at kB/su0 = {ratio}: a load's upper bound", $"tight {ratio}", "C load", "C");
            Row("its full result, with both bounds", $"both {ratio}", "C load", "C");
            Row($"building it on every core, to a gap of {this[$"gap {ratio}"]:F1} %", $"build {ratio}", $"outer {ratio}",
                "its moving meshes alone");
        }

        Array.ForEach(Singles, single =>
            Row($"one strip's bracket on every core: {single.Name}", single.Name, $"narrow {single.Name}", "256-bit lanes"));
        Row("a whole envelope on sand at 30°, on every core", "sand");
    }
}
