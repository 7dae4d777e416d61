namespace FastEnvelope.Tests.Foundations.Caissons;

public sealed class CaissonTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3.5)]
    public void ACaissonLiesBetweenItsAxialAndItsLateralCapacity(double exponent)
    {
        Clay soil = new(2, 1.5, 5);
        SuctionCaisson caisson = new(5, 20, soil, 0.7, 14, exponent, weight: 600);
        double area = Math.PI * 25 / 4, axial = (0.7 * Math.PI * 5 * 340) + (9 * 32 * area);
        double lateral = new PipePile(5, 20, soil, new() { Adhesion = 0.7, Gap = false }).Envelope()
            .AxisCapacities.H + (32 * area);
        Check.Close(axial + 600, caisson.Envelope().Capacity(new(-1, 0, 0)).Factor, 1e-8);
        Check.Close(lateral, caisson.Envelope().Range(Axis.H).Greatest, 1e-5);

        // At the best depth it translates, and each level dissipates the dual norm of its two rates of work.
        (double depth, double capacity) = Strips.Solver.BestPadeye(caisson, 45);
        double dual = exponent / (exponent - 1);
        var levels = Strips.Solver.Resistance(new PipePile(5, 20, soil, new() { Adhesion = 0.7, Gap = false }), 100).Slices
            .Select(slice => (P: slice.Resistance * 0.2, T: 0.7 * Math.PI * 5 * 0.2 * soil.Strength.At(slice.Top + 0.1)))
            .Append((P: 32 * area, T: 9 * 32 * area));
        double least = Oracles.PlateSearch.Least(0, 1, 20, up =>
            (600 * up)
                + levels.Sum(level => Math.Pow(Math.Pow(level.P * (1 - up), dual) + Math.Pow(level.T * up, dual), 1 / dual)));
        Check.Close(least * Math.Sqrt(2), capacity, 1e-7);
        Assert.InRange(depth, 12, 16);
        foreach (double other in new[] { depth - 0.3, depth + 0.3, 0 })
        {
            Check.AtMost(capacity, new SuctionCaisson(5, 20, soil, 0.7, other, exponent, weight: 600).Envelope()
                .Capacity(new(-Math.Sqrt(0.5), Math.Sqrt(0.5), 0)).Factor);
        }
    }
}
