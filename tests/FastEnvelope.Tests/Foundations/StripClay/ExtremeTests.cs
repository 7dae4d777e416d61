namespace FastEnvelope.Tests.Foundations.StripClay;

/// <summary>Loads and soils at the edge of what a double can tell apart.</summary>
public sealed class ExtremeTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1e-15)]
    [InlineData(1e-12)]
    public void TheSearchConvergesWithHHeldAtSliding(double reserve)
    {
        Envelope envelope = Strips.Of(0);
        Load[] loads =
            [.. new SeededLoads(envelope, 1).Many(6000).Select(load => load with { H = 0 }).Where(load => load != default)];
        Assert.All(
            envelope.CapacitiesOf(loads, [new(0, 1 - reserve, 0)]), result => Assert.Equal(CapacityStatus.Ok, result.Status));
    }

    /// <summary>As su0 vanishes, a flat arc of radius R dissipates k·R times its segment's area, which is B³/12R.</summary>
    [Fact]
    public void ANearlyLevelRidgeDoesNotStopTheBuild()
    {
        for (double su0 = 1e-17; su0 < 4e-15; su0 *= 1.05)
        {
            Envelope envelope = Strips.Solver.Envelope(new StripOnClay(1, new(su0, 1), [StripMechanisms.ScoopFan]));
            Check.Close(1.0 / 12, envelope.AxisCapacities.M, 1e-6, su0);
        }
    }

    [Fact]
    public void ASectionAtExactlyTheSlidingCapacityIsTheSlidingFace()
    {
        Section face = Strips.Solver.Envelope(new StripOnClay(1, new(20, 3))).SectionOf(Axis.H, 20);
        Assert.All(face.Points, point => Assert.Equal(20, point.H));
        Check.AtLeast(20 * (1 + (Math.PI / 2)), face.Points.Max(point => point.V));
    }

    [Fact]
    public void AVanishingLoadOnAFullHeldOneHasNoFactorLeft() =>
        Check.Near(
            0, Strips.Solver.Envelope(new StripOnClay(10, new(5))).Capacity(new(0, double.Epsilon, 0), new(0, 50, 0)).Factor, 0);

    [Theory]
    [InlineData(1e20)]
    [InlineData(1e305)]
    public void AHugeLoadThatNothingLimitsDoesNotHideTheOthers(double moment)
    {
        Envelope envelope = Strips.Solver.Envelope(new StripOnClay(1e-3, new(1e-3), [StripMechanisms.Green]));
        Capacity alone = envelope.Capacity(new(0, 0, moment));
        Assert.Equal((double.PositiveInfinity, CapacityStatus.NeverFails), (alone.Factor, alone.Status));
        Check.Close(2 + Math.PI, envelope.Capacity(new(1e-6, 0, moment)).Factor, 1e-9);
        Check.Close(2 + Math.PI, envelope.Capacity(new(1e-6, 0, 0), new(0, 0, moment)).Factor, 1e-9);
    }
}
