namespace FastEnvelope.Tests.Plasticity;

public sealed class YieldValueTests
{
    [Theory]
    [InlineData(0.2)]
    [InlineData(0.4124)]
    [InlineData(0.9)]
    public void GreensCurveGivesTheValueTheGradientAndTheDissipation(double h)
    {
        YieldSurface surface = Strips.Of(0, [StripMechanisms.Green]).YieldSurface();
        Load load = new(1 + (Math.PI / 2) + Math.Acos(h) + Math.Sqrt(1 - (h * h)), h, 0);
        Velocity normal = new(1, (1 + h) / Math.Sqrt(1 - (h * h)), 0);
        YieldValue twice = surface.Value(load.Plus(1, load));
        Check.Close(1, twice.Value, 1e-12);
        Check.Close(normal.W / load.Work(normal), twice.Gradient.W, 1e-6);
        Check.Close(normal.U / load.Work(normal), twice.Gradient.U, 1e-6);
        Check.Close(load.Work(normal), surface.Dissipation(normal).Rate, 1e-10);
        Check.Close(h, surface.Dissipation(normal).Load.H, 1e-6);
        Assert.Equal((double.PositiveInfinity, 0, -1),
            (surface.Dissipation(new(0, 0, 1)).Rate, surface.Dissipation(default).Rate, surface.Value(default).Value));
    }

    [Fact]
    public void SandIsMeasuredFromInsideAndAFlatEnvelopeIsEndlessOffItsPlane()
    {
        YieldSurface sand = new SandFooting(2, 100).Envelope().YieldSurface();
        Assert.InRange(sand.Centre.V, 20, 80);
        Check.Near(0, sand.Value(default).Value, 1e-8);
        Check.Near(0, sand.Value(new(50, 0.52 * 25, 0)).Value, 1e-8);
        Check.Close(100 / (100 - sand.Centre.V), sand.Value(new(200, 0, 0)).Value, 1e-8);
        Assert.Equal(double.PositiveInfinity, Strips.Of(double.PositiveInfinity).YieldSurface().Value(new(0.1, 0.1, 0)).Value);
    }

    [Theory]
    [MemberData(nameof(Strips.Widths), MemberType = typeof(Strips))]
    public void AWarmStartChangesOnlyTheLastDigits(Backend width)
    {
        Envelope envelope = Strips.Emulating(width, 1).Envelope(Strips.Unit(6));
        Load[] loads =
            [.. new SeededLoads(envelope, 4).Many(400).SelectMany(load => new[] { load, load with { V = load.V * 1.0001 } })];
        var values = new YieldValue[loads.Length];
        envelope.YieldSurface().Values(loads, values);
        YieldValue last = default;
        foreach ((Load load, YieldValue cold) in loads.Zip(values))
        {
            last = envelope.YieldSurface().Value(load, last);
            Check.Near(cold.Value, last.Value, 1e-12, load);
            Check.Near(last.Value + 1, load.Work(last.Gradient), 1e-12, load);
        }
    }

    [Theory]
    [InlineData("rising strength")]
    [InlineData("every element")]
    public void CallsAllocateNothingAndThreadsAgree(string problem)
    {
        Envelope envelope = Strips.Emulating(Strips.Solver.Backend, 1).Envelope(Problems.Named(problem));
        YieldSurface surface = envelope.YieldSurface();
        Load[] trials = [.. new SeededLoads(envelope, 1).Many(100).Select(load => load.Plus(2, load))];
        (var steps, var values, var rates) = (new PlasticStep[100], new YieldValue[100], new Dissipation[100]);
        Velocity[] velocities = [.. trials.Select(load => new Velocity(load.V, load.H, load.M))];
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            surface.Returns(trials, [new(5, 2, 70)], steps);
            surface.Values(trials, values);
            surface.Dissipations(velocities, rates);
            _ = (surface.Value(trials[0], values[0]), surface.Dissipation(velocities[0]),
                surface.Return(trials[0], new(5, 2, 70), steps[0]));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // A collection that another test causes may empty the pools, so the least of a few is taken.
        Assert.Equal(0, Enumerable.Range(0, 5).Min(_ => Allocated()));
        Assert.Equal(steps, trials.AsParallel().AsOrdered().Select(trial => surface.Return(trial, new(5, 2, 70))));
    }
}
