namespace FastEnvelope.Tests.Api;

/// <summary>Statuses, checks on arguments, allocation, progress and cancellation.</summary>
public sealed class EnvelopeTests
{
    private static readonly Envelope Envelope = Strips.Of(0);
    private static readonly Load[] Loads = new SeededLoads(Envelope, 11).Many(20_000);

    [Fact]
    public void EachSpecialCaseHasItsOwnStatusAndLeavesTheOthersTheirAnswers()
    {
        Load[] loads = [default, new(0, 1, 0), new(0, 0.5, 0), default, new(0, 0, 1), new(-1, 0, 0)];
        Load[] held = [new(1, 0, 0), new(6, 0, 0), default, new(1e300, 1e300, 0), default, new(6, 0, 0)];
        Envelope envelope = Strips.Of(0, [StripMechanisms.Green]);
        Capacity[] results = envelope.CapacitiesOf(loads, held);
        Assert.Equal(
            [
                (CapacityStatus.ZeroLoad, double.PositiveInfinity, 0, null),
                (CapacityStatus.HeldLoadFails, 0, double.PositiveInfinity, "green"),
                (CapacityStatus.Ok, 2, 0.5, "green"),
                (CapacityStatus.HeldLoadFails, 0, double.PositiveInfinity, "green"),
                (CapacityStatus.NeverFails, double.PositiveInfinity, 0, null),
                (CapacityStatus.HeldLoadFails, 0, double.PositiveInfinity, "green"),
            ],
            results.Select(result => (result.Status, result.Factor, result.Utilisation, result.Mechanism?.Name)));
        Assert.Equal(results.Select(result => result.Factor), envelope.FactorsOf(loads, held));
        Assert.Equal((held[0], held[1], new Load(0, 0, double.PositiveInfinity)),
            (results[0].AtFailure, results[1].AtFailure, results[4].AtFailure));
    }

    [Theory]
    [InlineData(double.MaxValue)]
    [InlineData(double.Epsilon)]
    public void TheEndsOfTheRangeOfADoubleGiveNoNaN(double size)
    {
        Load load = new(size, -size, size);
        foreach (Capacity result in new[] { Envelope.Capacity(load), Envelope.Capacity(new(1, 0, 0), load),
            Envelope.Capacity(load, new(1, 0, 0)) })
        {
            Check.AtLeast(0, result.Factor);
            Assert.DoesNotContain("NaN", result.ToString(), StringComparison.Ordinal);
        }
    }

    [Fact]
    public void BadArgumentsAreNamed()
    {
        Load[] bad = [new(1, 0, 0), new(1, double.NaN, 0)];
        Check.Refused("scaled.H", "finite", () => Envelope.Capacity(bad[1]));
        Check.Refused("held.M", "finite", () => Envelope.Capacity(bad[0], new(0, 0, double.NegativeInfinity)));
        Check.Refused("loads[1].H", "finite", () => Envelope.FactorsOf(bad));
        Check.Refused("held[1].H", "finite", () => Envelope.CapacitiesOf(Loads.AsSpan(0, 2), bad));
        Check.Refused("held", "0, 1 or 3", () => Envelope.FactorsOf(Loads.AsSpan(0, 3), Loads.AsSpan(0, 2)));
        Check.Refused("factors", "20000", () => Envelope.Factors(Loads, new double[1], default, null, Strips.Cancellation));
        Check.Refused("capacities", "20000", () => Envelope.Capacities(Loads, [], default, null, Strips.Cancellation));
        Check.Refused("parameters", "2 elements", () => Envelope.MotionsOf(StripMechanisms.BrinchHansen, 1, 2, 3));
        Check.Refused("width", "positive", () => _ = new StripOnClay(double.NaN, new(1)));
        Check.Refused("gradient", "0 or a positive", () => _ = new Clay(1, -1));
        Check.Refused("mechanisms", "one or more", () => _ = new StripOnClay(1, new(1), []));
        Check.Refused("threads", "from 1 to 1024", () => Solver.Create(new() { Threads = 0 }));
        Check.Refused("backend", "not available", () => Solver.Create(new() { Backend = (Backend)99 }));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void WarmCallsAllocateNothing(int threads)
    {
        using Solver solver = Solver.Create(new() { Threads = threads });
        Envelope envelope = solver.Envelope(Envelope.Foundation);
        double[] factors = new double[Loads.Length];
        var capacities = new Capacity[Loads.Length];
        double[] parameters = Strips.RandomParameters(StripMechanisms.Scoop, 40_000, 0.1, 10, new(12));
        var motions = new Motion[parameters.Length];
        CancellationToken cancellation = Strips.Cancellation;

        // The thread pool now and then starts a thread, so the least of several calls is what the call itself costs.
        long least = long.MaxValue;
        for (int call = 0; call < 6; call++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            envelope.Factors(Loads, factors, default, null, cancellation);
            envelope.Capacities(Loads, capacities, [new(1, 0, 0)], null, cancellation);
            envelope.Evaluate(StripMechanisms.Scoop, parameters, motions, null, cancellation);
            _ = envelope.Capacity(Loads[0], Loads[1]);
            least = Math.Min(least, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        Assert.Equal(0, least);
    }

    [Theory]
    [InlineData("factors")]
    [InlineData("capacities")]
    [InlineData("candidates")]
    [InlineData("surface")]
    [InlineData("section")]
    public void LongCallsReportProgressAndCanBeCancelled(string call)
    {
        List<double> reports = [];
        Call(call, new Observer(reports.Add), Strips.Cancellation);
        Assert.Equal(reports.Order(), reports);
        Assert.InRange(reports[0], 1e-9, 0.99);
        Assert.Equal(1, reports[^1]);

        using CancellationTokenSource source = new();
        Assert.Throws<OperationCanceledException>(() => Call(call, new Observer(_ => source.Cancel()), source.Token));
        Check.Close(2 + Math.PI, Envelope.FactorsOf([.. Loads, new(1, 0, 0)])[^1], 1e-10);
    }

    [Fact]
    public void AProgressHandlerMayUseTheEnvelope()
    {
        double[] expected = Envelope.FactorsOf(Loads);
        double[] factors = new double[Loads.Length];
        Observer observer = new(_ => Assert.Equal(expected[..3000], Envelope.FactorsOf(Loads.AsSpan(0, 3000))));
        Envelope.Factors(Loads, factors, default, observer, Strips.Cancellation);
        Assert.Equal(expected, factors);
    }

    private static void Call(string call, IProgress<double> progress, CancellationToken cancellation)
    {
        // On one thread the caller is sure to do some of the work, and so to report it.
        using Solver solver = Solver.Create(new() { Threads = 1 });
        Envelope envelope = solver.Envelope(Envelope.Foundation);
        Action run = call switch
        {
            "factors" => () => envelope.Factors(Loads, new double[Loads.Length], default, progress, cancellation),
            "capacities" => () => envelope.Capacities(Loads, new Capacity[Loads.Length], default, progress, cancellation),
            "candidates" => () =>
                envelope.Evaluate(StripMechanisms.Scoop, new double[99_000], new Motion[99_000], progress, cancellation),
            "surface" => () => envelope.Surface(70_000, progress, cancellation),
            _ => () => envelope.Section(Axis.V, 1, 5000, progress, cancellation),
        };
        run();
    }
}
