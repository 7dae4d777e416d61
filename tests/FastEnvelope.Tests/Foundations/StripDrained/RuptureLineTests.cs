using FastEnvelope.Tests.Oracles;

namespace FastEnvelope.Tests.Foundations.StripDrained;

public sealed class RuptureLineTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(30)]
    [InlineData(50)]
    public void TheWholeChartObeysKoettersEquation(double friction)
    {
        double[] angles = [1, 20, 45, 80, 90 + friction];
        (double, double)[] lines = [.. from first in angles from second in angles select (first, second)];
        foreach (((double first, double second), RuptureLoads loads) in lines.Zip(Strips.Solver.RuptureLines(friction, lines)))
        {
            foreach ((DrainedSoil soil, Load load) in new[]
            {
                (new DrainedSoil(1, friction), loads.Cohesive), (new DrainedSoil(0, friction, 2), loads.Heavy),
            })
            {
                Load carried = KoetterIntegral.Carried(soil, 0, 180 - first, first - second, 1);
                double error = 1e-7 * Math.Max(carried.ToVhm().Size, 1);
                var context = (first, second, load, carried);
                Check.Near(carried.V, load.V, error, context);
                Check.Near(carried.H, load.H, error, context);
                Check.Near((carried.V / 2) - carried.M, load.M, error, context);
            }
        }
    }

    [Fact]
    public void TheChartHasThePapersDiagonalAndSymmetry()
    {
        IReadOnlyList<RuptureLoads> loads = Strips.Solver.RuptureLines(30, [(60, 60), (70, 95), (95, 70)]);
        Check.Near(30.1396, loads[0].Cohesive.V, 5e-5);
        Check.Near(0, Math.Abs(loads[0].Cohesive.H) + Math.Abs(loads[0].Cohesive.M), 1e-10);
        Check.Close(loads[1].Cohesive.V, loads[2].Cohesive.V, 1e-10);
        Check.Close(loads[1].Cohesive.H, loads[2].Cohesive.H, 1e-10);
        Check.Close(-loads[1].Cohesive.M, loads[2].Cohesive.M, 1e-10);
    }

    [Fact]
    public void ALinesLoadIsOnTheEnvelopeAndGivesBackItsAngles()
    {
        Load load = Strips.Solver.RuptureLines(30, [(95, 70)])[0].Heavy;
        Capacity result = new DrainedStrip(1, new(0, 30, 2)).Envelope().Capacity(load);
        Check.Close(1, result.Factor, 1e-7);
        Check.Near(180 - 95, result.Parameters[0], 1e-4);
        Check.Near(95 - 70, result.Parameters[1], 1e-4);
    }

    [Fact]
    public void AnglesOutsideTheChartAreRefused()
    {
        Check.Refused("beta1", "from 1 to 120", () => Strips.Solver.RuptureLines(30, [(0, 60)]));
        Check.Refused("beta2", "from 1 to 120", () => Strips.Solver.RuptureLines(30, [(60, double.NaN)]));
    }
}
