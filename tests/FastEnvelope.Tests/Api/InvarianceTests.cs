namespace FastEnvelope.Tests.Api;

/// <summary>What must not change an answer.</summary>
public sealed class InvarianceTests
{
    private static readonly Envelope Envelope = Strips.Of(6);
    private static readonly Load[] Loads = new SeededLoads(Envelope, 6).Many(6000);
    private static readonly Load[] Held = HeldLoads();

    [Theory]
    [InlineData(-1, 1)]
    [InlineData(1, -1)]
    [InlineData(-1, -1)]
    public void MirroringOrReversingTheLoad(double down, double right)
    {
        Load Flip(Load load) => new(down * load.V, right * load.H, right * load.M);
        double[] flipped = Envelope.FactorsOf(Array.ConvertAll(Loads, Flip), Array.ConvertAll(Held, Flip));
        AllClose(Envelope.FactorsOf(Loads, Held), flipped, 1e-7);
    }

    [Theory]
    [InlineData(1000, 1000)]
    [InlineData(3.28084, 0.224809)]
    [InlineData(1e-6, 1e9)]
    public void AChangeOfUnits(double length, double force)
    {
        double stress = force / (length * length);
        Envelope converted = Strips.Solver.Envelope(new StripOnClay(length, new(stress, 6 * stress / length)));
        Load Convert(Load load) => new(load.V * force / length, load.H * force / length, load.M * force);
        double[] factors = converted.FactorsOf(Array.ConvertAll(Loads, Convert), Array.ConvertAll(Held, Convert));
        AllClose(Envelope.FactorsOf(Loads, Held), factors, 1e-7);
    }

    [Theory]
    [InlineData(1e-290)]
    [InlineData(1e-14)]
    [InlineData(1e14)]
    [InlineData(1e290)]
    public void TheSizeOfTheScaledLoad(double size)
    {
        double[] factors = Envelope.FactorsOf(Array.ConvertAll(Loads, load => default(Load).Plus(size, load)), Held);
        AllClose(Envelope.FactorsOf(Loads, Held), Array.ConvertAll(factors, factor => factor * size), 1e-7);
    }

    [Theory]
    [MemberData(nameof(Strips.Widths), MemberType = typeof(Strips))]
    public void LanePositionBatchLengthOrThreadCount(Backend backend)
    {
        using Solver one = Strips.Emulating(backend, 1);
        using Solver several = Strips.Emulating(backend, 5);
        Capacity[] expected = one.Envelope(Envelope.Foundation).CapacitiesOf(Loads, Held);
        Envelope envelope = several.Envelope(Envelope.Foundation);

        int[] order = [.. Enumerable.Range(0, Loads.Length)];
        new Random(7).Shuffle(order);
        Capacity[] shuffled = envelope.CapacitiesOf([.. order.Select(i => Loads[i])], [.. order.Select(i => Held[i])]);
        Assert.Equal(order.Select(i => expected[i]), shuffled);
        for (int length = 0, start = 0; length <= 70; start += length++)
        {
            Range range = start..(start + length);
            Assert.Equal(expected[range].Select(result => result.Factor), envelope.FactorsOf(Loads[range], Held[range]));
            Assert.Equal(expected[start], envelope.Capacity(Loads[start], Held[start]));
        }
    }

    [Theory]
    [MemberData(nameof(Strips.Widths), MemberType = typeof(Strips))]
    public void TheWidthOfTheLanes(Backend backend)
    {
        using Solver solver = Strips.Emulating(backend, 2);
        Envelope envelope = solver.Envelope(Envelope.Foundation);
        AllClose(Envelope.FactorsOf(Loads), envelope.FactorsOf(Loads), 1e-9);
        AllClose(Envelope.FactorsOf(Loads, Held), envelope.FactorsOf(Loads, Held), 1e-7);
        foreach (Mechanism mechanism in StripMechanisms.ClosedForm)
        {
            int width = mechanism.ParameterNames.Count;
            double[] parameters = Strips.RandomParameters(mechanism, 40_001, 0.01, 100, new(8));
            Motion[] motions = envelope.MotionsOf(mechanism, parameters);
            AllClose(Dissipations(Envelope.MotionsOf(mechanism, parameters)), Dissipations(motions), 1e-12);
            for (int length = 0; length <= 33; length++)
            {
                Assert.Equal(motions[length..(2 * length)],
                    envelope.MotionsOf(mechanism, parameters.AsSpan(length * width, length * width)));
            }
        }

        static double[] Dissipations(Motion[] motions) => Array.ConvertAll(motions, motion => motion.Dissipation);
    }

    [Fact]
    public void HowAHeldLoadIsPassed()
    {
        Load held = new(4, 0.2, -0.3);
        Assert.Equal(Envelope.CapacitiesOf(Loads, [.. Loads.Select(_ => held)]), Envelope.CapacitiesOf(Loads, [held]));
    }

    [Fact]
    public void SharingAnEnvelopeBetweenThreads()
    {
        double[] expected = Envelope.FactorsOf(Loads, Held);
        Parallel.For(0, 24, _ => Assert.Equal(expected, Envelope.FactorsOf(Loads, Held)));
    }

    private static Load[] HeldLoads()
    {
        SeededLoads seeded = new(Envelope, 9);
        return [.. Loads.Select((_, i) => i % 2 == 0 ? default : seeded.Held())];
    }

    private static void AllClose(double[] expected, double[] actual, double tolerance)
    {
        Assert.Equal(expected.Length, actual.Length);
        for (int i = 0; i < expected.Length; i++)
        {
            Check.Close(expected[i], actual[i], tolerance, i);
        }
    }
}
