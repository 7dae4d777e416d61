namespace FastEnvelope.Tests.Lanes;

/// <summary>Long jobs run on pairs of vectors, and must give the bits of a job that is too short to.</summary>
public sealed class PairedLaneTests
{
    private const int Rows = 301;

    [Theory]
    [InlineData(Backend.V256)]
    [InlineData(Backend.V512)]
    public void SystemsGiveTheSameBits(Backend width)
    {
        using Solver solver = Strips.Emulating(width, 1);
        SeededElements seeded = new(4);
        for (int kind = 0; kind < SeededElements.Kinds; kind++)
        {
            Envelope envelope = solver.Envelope(new FoundationSystem(new(seeded.Of(kind), -1), new(seeded.Of(7), 2, 0, kind)));
            SeededLoads random = new(envelope, kind);
            Load[] loads = random.Many(Rows);
            Load[] held = [.. loads.Select((_, i) => i % 3 == 0 ? default : random.Held())];
            Capacity[] together = envelope.CapacitiesOf(loads, held);
            Assert.DoesNotContain(together, result => double.IsNaN(result.Factor));
            Assert.Equal(loads.Zip(held, envelope.Capacity), together);
        }
    }

    [Theory]
    [InlineData(Backend.V256)]
    [InlineData(Backend.V512)]
    public void GrillagesGiveTheSameBits(Backend width)
    {
        using Solver solver = Strips.Emulating(width, 1);
        GrillageDesign[] designs = [.. Enumerable.Range(0, Rows).Select(
            i => new GrillageDesign(2 + i, 0.005, 0.006 + (i * 1e-4), 3, i % 17 * 0.01, new(25 + (i % 20), 9), 20))];
        (GrillageCapacity[] together, GrillageCapacity[] alone) = (new GrillageCapacity[Rows], new GrillageCapacity[Rows]);
        solver.GrillageCapacities(designs, together, null, Strips.Cancellation);
        for (int i = 0; i < Rows; i++)
        {
            solver.GrillageCapacities(designs.AsSpan(i, 1), alone.AsSpan(i, 1), null, Strips.Cancellation);
        }

        Assert.All(together, result => Assert.True(result.Governing > 0));
        Assert.Equal(alone, together);
    }
}
