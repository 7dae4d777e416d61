using FastEnvelope.Tests.Oracles;

namespace FastEnvelope.Tests.Foundations.StripClay;

public sealed class SearchTests
{
    public static MatrixTheoryData<string, double> NamedSets => new(
        ["green,scoop,brinch-hansen", "green,scoop,brinch-hansen,scoop-fan"],
        [0, 0.2, 1.5, 6, 40, 1e3, 1e6, 1e12, 1e29, double.PositiveInfinity]);

    public static MatrixTheoryData<string, double> OtherSets => new(
        ["green", "scoop", "brinch-hansen", "scoop-fan", "green,scoop"], [0, 6, 1e4, double.PositiveInfinity]);

    [Theory]
    [MemberData(nameof(NamedSets))]
    public void ANamedSetMatchesAnExhaustiveSearch(string names, double ratio) => Compare(names.Split(','), ratio, 800);

    [Theory]
    [MemberData(nameof(OtherSets))]
    public void AnyOtherSetMatchesAnExhaustiveSearch(string names, double ratio) => Compare(names.Split(','), ratio, 300);

    [Theory]
    [MemberData(nameof(NamedSets))]
    public void TheBoundIsThatOfTheMechanismReturned(string names, double ratio)
    {
        StripOnClay strip = Strips.Unit(ratio, names.Split(',').Select(Strips.Named));
        Envelope envelope = Strips.Solver.Envelope(strip);
        SeededLoads seeded = new(envelope, 5);
        for (int i = 0; i < 1000; i++)
        {
            Capacity result = envelope.Capacity(seeded.Awkward(), i % 2 == 0 ? default : seeded.Held());
            if (result.Mechanism is not Mechanism mechanism)
            {
                Assert.Equal(CapacityStatus.ZeroLoad, result.Status);
                continue;
            }

            double[] parameters = result.Parameters.ToArray();
            Velocity velocity = envelope.MotionsOf(mechanism, parameters)[0].Velocity;
            double dissipation = ClosedForms.Dissipation(mechanism.Name, strip.Soil.Su0, strip.Soil.Gradient, parameters);
            Check.Close(dissipation, result.AtFailure.BestWork(velocity), 1e-10, result);
            double speed = Math.Sqrt((velocity.W * velocity.W) + (velocity.U * velocity.U) + (velocity.Omega * velocity.Omega));
            Check.Close(dissipation / speed, result.AtFailure.Work(result.Velocity), 1e-10, result);
        }
    }

    [Fact]
    public void AHeldLoadOnTheSlidingFaceCanStillMoveAlongIt()
    {
        Capacity result = Strips.Of(0).Capacity(new(1, 0, 0), new(0, 1, 0));
        Assert.Equal(CapacityStatus.Ok, result.Status);
        Check.Close(1 + (Math.PI / 2), result.Factor, 1e-6);
    }

    [Fact]
    public void AHeldLoadAtFailureHasNothingLeftOutwardsAndEverythingInwards()
    {
        Envelope envelope = Strips.Of(0);
        Load held = new(2 + Math.PI, 0, 0);
        Check.Near(0, envelope.Capacity(new(1, 0, 0), held).Factor, 1e-12);
        Check.Close(2 * held.V, envelope.Capacity(new(-1, 0, 0), held).Factor, 1e-9);
    }

    private static void Compare(string[] names, double ratio, int count)
    {
        StripOnClay strip = Strips.Unit(ratio, names.Select(Strips.Named));
        Envelope envelope = Strips.Solver.Envelope(strip);
        ExhaustiveSearch exhaustive = new(strip.Soil.Su0, strip.Soil.Gradient, names);
        SeededLoads seeded = new(envelope, 4);
        Load[] loads = [.. seeded.Many(count).Where(load => load != default)];
        Load[] held = [.. loads.Select((_, i) => i % 2 == 0 ? default : seeded.Held())];
        foreach ((Load d, Load q, Capacity result) in loads.Zip(held, envelope.CapacitiesOf(loads, held)))
        {
            double expected = exhaustive.Factor((d.V, d.H, d.M), (q.V, q.H, q.M));
            Check.Close(expected, result.Factor, 1e-6, (d, q, result));
            Assert.Equal(double.IsFinite(expected) ? CapacityStatus.Ok : CapacityStatus.NeverFails, result.Status);
        }
    }
}
