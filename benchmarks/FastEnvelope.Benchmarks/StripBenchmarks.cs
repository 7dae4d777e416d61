using BenchmarkDotNet.Attributes;

namespace FastEnvelope.Benchmarks;

/// <summary>Times are for one load, one candidate or one point.</summary>
public class StripBenchmarks : BackendBenchmarks
{
    private const int LoadCount = 50_000;
    private const int Points = 200_000;

    private readonly double[] factors = new double[LoadCount];
    private readonly Motion[] motions = new Motion[Yardstick.Candidates];
    private Envelope published = null!;
    private Envelope closedForm = null!;

    [Benchmark(OperationsPerInvoke = Yardstick.Candidates)]
    public void Candidates() => published.Evaluate(StripMechanisms.BrinchHansen, Yardstick.Centres, motions);

    [Benchmark(OperationsPerInvoke = LoadCount)]
    public void LoadsPublished() => published.Factors(Yardstick.Loads, factors);

    [Benchmark(OperationsPerInvoke = LoadCount)]
    public void LoadsClosedForm() => closedForm.Factors(Yardstick.Loads, factors);

    [Benchmark(OperationsPerInvoke = LoadCount)]
    public void LoadsWithVHeld() => closedForm.Factors(Yardstick.LoadsWithoutV, factors, Yardstick.LoadsOfV);

    [Benchmark]
    public Capacity OneLoad() => closedForm.Capacity(new(6, 0.3, 0.5));

    [Benchmark(OperationsPerInvoke = Points)]
    public Surface SurfacePoints() => closedForm.Surface(Points);

    [Benchmark]
    public Envelope BuildEnvelope() => Solver.Envelope(closedForm.Foundation);

    protected override void Prepare()
    {
        published = Solver.Envelope(StripContest.Strip(StripMechanisms.Published));
        closedForm = Solver.Envelope(StripContest.Strip(StripMechanisms.ClosedForm));
    }
}
