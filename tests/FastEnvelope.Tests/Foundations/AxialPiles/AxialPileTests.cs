namespace FastEnvelope.Tests.Foundations.AxialPiles;

public sealed class AxialPileTests
{
    private static readonly Clay Layered = new([new(0, 4, 60, 50, 8), new(4, 20, 6, 40, 6), new(20, 45, 150, 160, 9)]);

    [Fact]
    public void FrictionFollowsTheAlphaRule()
    {
        IReadOnlyList<AxialCapacity> near = Strips.Solver.AxialCapacities(new(1, 20, new(50, 0, 10)), [9.9999, 10.0001]);
        Check.Near(35.355, (near[1].Tension - near[0].Tension) / 0.0002 / Math.PI, 1e-3);

        const int Steps = 900_000;
        double stress = 0, friction = 0;
        for (int i = 0; i < Steps; i++)
        {
            double depth = 45.0 * (i + 0.5) / Steps, weight = (depth < 4 ? 8 : depth < 20 ? 6 : 9) * 45.0 / Steps;
            double su = Layered.Strength.At(depth), psi = su / ((stress += weight) - (weight / 2));
            friction += su * Math.Min(0.5 * Math.Pow(psi, psi <= 1 ? -0.5 : -0.25), 1) * 45 / Steps;
        }

        AxialPile pile = new(2, 45, Layered, 0.05);
        AxialCapacity tip = Strips.Solver.AxialCapacities(pile, [45])[0];
        Check.Close(Math.PI * 2 * friction, tip.Tension, 1e-8);
        Check.Close(tip.Tension + (9 * 160 * Math.PI), tip.Plugged, 1e-12);
        Check.Close((Math.PI * 3.9 * friction) + (9 * 160 * Math.PI * (1 - (0.95 * 0.95))), tip.Coring, 1e-8);
        Capacity[] results = pile.Envelope().CapacitiesOf([new(2, 0, 0), new(-2, 0, 0)]);
        Check.Close(tip.Plugged / 2, results[0].Factor, 1e-12);
        Check.Close(tip.Tension / 2, results[1].Factor, 1e-12);
        Assert.Equal(("plugged", "pull-out", ResultKind.Empirical),
            (results[0].Mechanism!.Name, results[1].Mechanism!.Name, results[0].Kind));
        Assert.Equal("coring", new AxialPile(2, 3, Layered, 0.05).Envelope().Capacity(new(1, 0, 0)).Mechanism!.Name);
    }

    [Fact]
    public void TheRuleOf1969LimitsFrictionAboveAndBelowItsDepth()
    {
        // In pounds and feet, su = 200 + 10·z meets 1,000 at 80 ft, and σ'v/3 = 11·z meets su at 200 ft.
        AxialPile pile = new(4, 250, new(200, 10, 33)) { Api1969 = new(100, 1000) };
        double[] frictions = [48_000, 68_000, 68_000 + 165_000, 68_000 + 165_000 + 122_500];
        IReadOnlyList<AxialCapacity> found = Strips.Solver.AxialCapacities(pile, [80, 100, 200, 250]);
        Assert.All(frictions.Zip(found), pair => Check.Close(4 * Math.PI * pair.First, pair.Second.Tension, 1e-12));
        Check.Close(4 * Math.PI * (frictions[^1] + (9 * 2700)), pile.Envelope().AxisCapacities.V, 1e-12);

        // The limit may change on a boundary between layers, or below the tip.
        Clay split = new([new(0, 100, 200, 1200, 33), new(100, 250, 1200, 2700, 33)]);
        Check.Close(
            found[^1].Plugged, new AxialPile(4, 250, split) { Api1969 = new(100, 1000) }.Envelope().AxisCapacities.V, 1e-12);
        AxialPile above = new(4, 250, split) { Api1969 = new(300, 1000) };
        Check.Close(4 * Math.PI * 218_000, Strips.Solver.AxialCapacities(above, [250])[0].Tension, 1e-12);
    }

    [Fact]
    public void ATipOnABoundaryBearsOnTheWeakerLayer() => Assert.All(
        Strips.Solver.AxialCapacities(new(2, 45, Layered), [4, 20]).Zip([6, 40]),
        pair => Check.Close(9 * pair.Second * Math.PI, pair.First.Plugged - pair.First.Tension, 1e-12));

    [Fact]
    public void SplittingALayerChangesNothing() => Check.Close(
        new AxialPile(1, 12, new(0, 1.2, 6)).Envelope().AxisCapacities.V,
        new AxialPile(1, 12, new([new(0, 5, 0, 6, 6), new(5, 12, 6, 14.4, 6)])).Envelope().AxisCapacities.V,
        1e-12);
}
