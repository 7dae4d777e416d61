namespace FastEnvelope.Tests.Foundations.StripClay;

/// <summary>Answers that were computed elsewhere: by quadrature, by finite elements or in closed form.</summary>
public sealed class ReferenceTests
{
    [Theory]
    [MemberData(nameof(Strips.Widths), MemberType = typeof(Strips))]
    public void StoredCasesAreMet(Backend backend) =>
        Assert.All(StoredCases.Meet("strip-clay", 39, backend), result => Assert.Equal(ResultKind.UpperBound, result.Kind));

    [Fact]
    public void UniformClayHasItsClassicalCapacities()
    {
        Load capacities = Strips.Solver.Envelope(new StripOnClay(3, new(7))).AxisCapacities;
        Check.Close((2 + Math.PI) * 21, capacities.V, 1e-12);
        Check.Close(21, capacities.H, 1e-14);
        Check.Close(0.690025 * 63, capacities.M, 1e-6);
    }

    [Fact]
    public void InclinedLoadFollowsGreensCurve()
    {
        Envelope envelope = Strips.Of(0);
        for (double h = 0; h < 1; h += 1.0 / 128)
        {
            Capacity result = envelope.Capacity(new(1, 0, 0), new(0, h, 0));
            Check.Close(1 + (Math.PI / 2) + Math.Acos(h) + Math.Sqrt(1 - (h * h)), result.Factor, 1e-7, h);
            Assert.Same(StripMechanisms.Green, result.Mechanism);
            Check.Near(double.RadiansToDegrees(Math.Acos(h) / 2), result.Parameters[0], 0.02, h);
        }
    }

    [Fact]
    public void FlowIsNormalToGreensCurve()
    {
        Capacity result = Strips.Of(0).Capacity(new(0, 1, 0), new(0.9 * (2 + Math.PI), 0, 0));
        Check.Near(0.4124, result.Factor, 5e-5);
        Check.Near(0.644, result.Velocity.W / result.Velocity.U, 1e-3);
    }

    [Fact]
    public void RisingStrengthGivesTheKnownExcessOverTheExactValue() =>
        Check.Near(11.598, Strips.Of(6, StripMechanisms.Published).AxisCapacities.V, 5e-4);

    /// <summary>
    /// With su0 = 0 the best centres are infinitely far away. Brinch Hansen's mechanism then dissipates
    /// k·B·(B²/24 + offset²/2), which is least for M at no offset and for V at an offset of B/√12.
    /// </summary>
    [Fact]
    public void ClayWithNoSurfaceStrengthReachesItsLimits()
    {
        Envelope envelope = Strips.Solver.Envelope(new StripOnClay(4, new(0, 2)));
        Check.Close(2 * 16 / Math.Sqrt(12), envelope.AxisCapacities.V, 1e-10);
        Check.Close(2 * 64 / 24.0, envelope.AxisCapacities.M, 1e-10);
        Assert.Equal(0, envelope.AxisCapacities.H);

        Capacity pushed = envelope.Capacity(new(1, -1e-300, 0));
        Assert.Equal((0, CapacityStatus.Ok, new Velocity(0, -1, 0)), (pushed.Factor, pushed.Status, pushed.Velocity));
        Assert.Equal(CapacityStatus.HeldLoadFails, envelope.Capacity(new(1, 0, 0), new(0, 1e-9, 0)).Status);
    }
}
