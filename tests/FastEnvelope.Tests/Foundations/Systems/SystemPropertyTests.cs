using FastEnvelope.Kernels.Families.Systems;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Tests.Oracles;

namespace FastEnvelope.Tests.Foundations.Systems;

public sealed class SystemPropertyTests
{
    public static TheoryData<int> Kinds => [.. Enumerable.Range(0, SeededElements.Kinds)];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void DissipationIsTheMostWorkOnTheYieldSurface(int kind)
    {
        SeededElements seeded = new(kind);
        for (int trial = 0; trial < (kind is 9 or 10 ? 4 : 12); trial++)
        {
            Foundation element = seeded.Of(kind);
            Velocity velocity = new(seeded.Signed(), element is EccentricFooting ? 0 : seeded.Signed(), seeded.Signed());
            SystemTable table = new(Hardware.OpenProcessor(Backend.Scalar, 1), [new(element)]);
            AssemblyState<Lane64> state = new() { Heading = new(1, 0), Velocity = velocity.ToVhm().InLanes<Lane64>() };
            new Assembly(1).Resist(TableRows.Of(table.Values), ref state);
            double work = new Load(state.Load.V.Value, state.Load.H.Value, state.Load.M.Value).Work(velocity);
            double scale = YieldSurfaces.Size(element).ToVhm().Size;
            Check.Near(YieldSurfaces.Dissipation(element, velocity), work, 1e-6 * scale, (trial, velocity));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void TheBoundsMeetAndTheForcesProveIt(int seed)
    {
        SeededElements seeded = new(seed);
        for (int trial = 0; trial < 60; trial++)
        {
            FoundationSystem system = seeded.System();
            Envelope envelope = system.Envelope();
            SeededLoads random = new(envelope, trial);
            Load[] loads = random.Many(48);
            Load[] held = [.. loads.Select((_, i) => i % 2 == 0 ? default : random.Held())];
            Capacity[] reversed = new FoundationSystem(system.Elements.Reverse()).Envelope().CapacitiesOf(loads, held);
            foreach ((int i, Capacity result) in envelope.CapacitiesOf(loads, held).Index())
            {
                var context = (trial, i, loads[i], held[i], result);
                Assert.True(
                    result.Status is CapacityStatus.Ok or CapacityStatus.ZeroLoad or CapacityStatus.NeverFails, $"{context}");
                Assert.Equal(result.Status, reversed[i].Status);
                if (result.Status == CapacityStatus.Ok)
                {
                    double size = envelope.Model.Frame.Scale.ToVhm().Size;
                    double rounding = 1e-9 * size / loads[i].ToVhm().Size;
                    Check.Near(result.Factor, result.LowerBound!.Value, (1e-6 * result.Factor) + rounding, context);
                    Check.Near(result.Factor, reversed[i].Factor, (1e-6 * result.Factor) + rounding, context);
                    Prove(system, envelope.Forces(loads[i], held[i]), held[i].Plus(result.LowerBound.Value, loads[i]), size,
                        context);
                }
            }
        }
    }

    [Fact]
    public void ResultsDoNotDependOnLanesOrThreads()
    {
        FoundationSystem system = new(
            Enumerable.Range(0, 12).Select(kind => new Element(new SeededElements(kind).Of(kind), 3 * (kind - 5))));
        using Solver one = Strips.Emulating(Hardware.WidestVectors, 1);
        Envelope envelope = one.Envelope(system);
        SeededLoads seeded = new(envelope, 1);
        Load[] loads = seeded.Many(203);
        Load[] held = [.. loads.Select((_, i) => i % 3 == 0 ? seeded.Held() : default)];
        Assert.Equal(loads.Select((load, i) => envelope.Capacity(load, held[i])), system.Envelope().CapacitiesOf(loads, held));
    }

    [Theory]
    [InlineData(1e3, 1e3)]
    [InlineData(1e-3, 1)]
    [InlineData(1e-9, 1e6)]
    public void FactorsDoNotDependOnUnits(double force, double length)
    {
        Envelope In(double n, double m) => new FoundationSystem(
            new(new SandFooting(2 * m, 900 * n), -3 * m),
            new(new ParabolicFooting(3 * m, 700 * n, 50 * n, 0.4, 0.3), 4 * m),
            new(new LongPile(400 * n, new(20 * n / m, 9 * n / m / m), [new(0, 300 * n * m), new(2 * m, 200 * n * m)]), m, 0, 10))
                .Envelope();
        Load[] loads = new SeededLoads(In(1, 1), 4).Many(100);
        double[] converted = In(force, length)
            .FactorsOf([.. loads.Select(load => new Load(load.V * force, load.H * force, load.M * force * length))]);
        Assert.All(In(1, 1).FactorsOf(loads).Zip(converted), pair => Check.Close(pair.First, pair.Second, 1e-8));
    }

    private static void Prove(
        FoundationSystem system, IReadOnlyList<ElementState> states, Load carried, double size, object context)
    {
        Load total = default;
        foreach ((Element element, ElementState state) in system.Elements.Zip(states))
        {
            Load force = state.Force;
            total = total.Plus(1, force with { M = force.M + (force.V * element.X) });
            (double sin, double cos) = double.SinCosPi(element.Batter / 180);
            Load own = new((force.V * cos) + (force.H * sin), (force.H * cos) - (force.V * sin), force.M);
            Load middle = YieldSurfaces.Middle(element.Foundation);
            Assert.True(YieldSurfaces.Carries(element.Foundation, own.Plus(1e-7, middle.Plus(-1, own))),
                $"{element.Foundation} {own} {context}");
            Check.AtMost(YieldSurfaces.Size(element.Foundation).M == 0 ? 1e-9 * size : double.MaxValue, Math.Abs(own.M), context);
        }

        Check.AtMost(1e-8 * (size + Math.Abs(carried.H)), total.Plus(-1, carried).ToVhm().Size, (total, carried, context));
    }
}
