using FastEnvelope.Tests.Oracles;

namespace FastEnvelope.Tests.Foundations.StripDrained;

public sealed class DrainedTests
{
    [Theory]
    [MemberData(nameof(Strips.Widths), MemberType = typeof(Strips))]
    public void StoredCasesAreMet(Backend backend) =>
        Assert.All(StoredCases.Meet("drained", 12, backend), result => Assert.Equal(ResultKind.Estimate, result.Kind));

    [Fact]
    public void LimitsRunFromHeavyToCohesiveSoilAndOneSideIsNoWeaker()
    {
        BearingFactors heavy = Strips.Solver.BearingFactors(30, eccentricity: 0.05);
        Check.Near(0.166, Strips.Solver.BearingFactors(30, cohesionRatio: 1e4).HeavyLimits!.Value.Greatest, 1e-3);
        double between = Strips.Solver.BearingFactors(30, cohesionRatio: 0.3).HeavyLimits!.Value.Greatest;
        Assert.InRange(between, 0.17, heavy.HeavyLimits!.Value.Greatest - 0.005);
        double[] sides =
            [.. new[] { -0.05, 0.05 }.Select(e => Strips.Solver.BearingFactors(30, eccentricity: e, oneSided: true).Ngamma)];
        Check.Close(heavy.Ngamma, sides.Min(), 1e-9);
        Check.AtLeast(1.02 * heavy.Ngamma, sides.Max());
    }

    [Fact]
    public void EachLineCarriesItsLoadByKoettersEquation()
    {
        SeededProblems seeded = new(1);
        int lines = 0;
        for (int trial = 0; trial < 120; trial++)
        {
            var strip = (DrainedStrip)seeded.Drained()(1, 1, 1);
            double steepest = Math.Tan(strip.Soil.FrictionAngle * Math.PI / 180) + (strip.Soil.Cohesion > 0 ? 0.4 : 0);
            Load[] loads = [.. Enumerable.Range(0, 8).Select(i => new Load(
                1, steepest * Math.Pow(seeded.Signed(), (i % 2 * 2) + 1),
                strip.Width * 0.49 * Math.Pow(seeded.Signed(), (i / 4 * 2) + 1)))];
            foreach (Capacity result in strip.Envelope().CapacitiesOf(loads).Where(result => result.Parameters.Count == 3))
            {
                (double contact, Load load) = (result.Parameters[2], result.AtFailure);
                Load carried = KoetterIntegral.Carried(
                    strip.Soil, strip.Surcharge, result.Parameters[0], result.Parameters[1], contact);
                var context = (trial, result, carried);
                Check.Close(carried.V, load.V, 1e-7, context);
                Check.Near(Math.Abs(carried.H), Math.Abs(load.H), 1e-7 * load.V, context);

                // The contact keeps one edge of the base.
                double[] fromEdges = [(strip.Width / 2) - (load.M / load.V), (strip.Width / 2) + (load.M / load.V)];
                double fromO = carried.M / carried.V;
                Check.AtMost(1e-7 * strip.Width,
                    fromEdges.Min(gap => Math.Min(Math.Abs(fromO - gap), Math.Abs(contact - fromO - gap))), context);
                lines++;
            }
        }

        Check.AtLeast(700, lines);
    }

    [Fact]
    public void TheFactorsAreThoseOfThePaper()
    {
        BearingFactors central = Strips.Solver.BearingFactors(30);
        Check.Near(30.1396, central.Nc, 5e-5);
        Check.Close(3 * Math.Exp(Math.PI / Math.Sqrt(3)), central.Nq, 1e-9);
        Check.Near(32.6, central.Ngamma, 0.05);
        Check.Near(0.166, central.CohesiveLimits.Greatest, 5e-4);
        Check.Near(-0.166, central.CohesiveLimits.Least, 5e-4);
        double limit = central.CohesiveLimits.Greatest;
        Check.Near(1.153, Strips.Solver.BearingFactors(30, 0, limit)
            .Nc / Strips.Solver.BearingFactors(30, 0, limit, EccentricityRule.Gersevanov).Nc, 5e-4);
        BearingFactors clay = Strips.Solver.BearingFactors(0);
        Assert.Equal((1, 0), (clay.Nq, clay.Ngamma));
        Check.Close(2 + Math.PI, clay.Nc, 1e-10);
        Assert.Equal((0, null), (Strips.Solver.BearingFactors(30, 31).Ngamma, Strips.Solver.BearingFactors(30, 31).HeavyLimits));
    }

    [Fact]
    public void WithoutFrictionItIsGreensCurveAndThenSlides()
    {
        Envelope envelope = new DrainedStrip(1, new(1, 0, 18)).Envelope();
        for (double h = 1.0 / 16; h < 1; h += 1.0 / 16)
        {
            Check.Close(h, envelope.HoldingV(new(1 + (Math.PI / 2) + Math.Acos(h) + Math.Sqrt(1 - (h * h)), 1, 0)).Factor, 1e-8);
        }

        Capacity sliding = envelope.HoldingV(new(1, -1, 0));
        Assert.Equal("sliding", sliding.Mechanism!.Name);
        Check.Close(1, sliding.Factor, 1e-9);
        Check.Close(1, envelope.Capacity(new(0, 1, 0)).Factor, 1e-9);

        // It is no upper bound: finite elements prove 4.309 here.
        Assert.InRange(envelope.Capacity(new(1, 0.1, -0.06)).Factor, 4.309 * 0.99, 4.309);
    }

    [Fact]
    public void AHeldLoadEndsOnTheEnvelope()
    {
        // A gravity platform: V is held, and H acts at a height.
        Envelope envelope = new DrainedStrip(60, new(5, 32, 9), surcharge: 20).Envelope();
        foreach (double v in new[] { 1, 3e3, 1e5, 7e5 })
        {
            Capacity result = envelope.HoldingV(new(v, 1, 25));
            Assert.Equal(CapacityStatus.Ok, result.Status);
            Check.Close(1, envelope.Capacity(result.AtFailure).Factor, 1e-6, v);
            Check.AtLeast(0, result.Velocity.U + (25 * result.Velocity.Omega));
        }

        Assert.All(envelope.FactorsOf([.. envelope.SurfaceOf(500).Points.Where(point => point.V > 1e3)]),
            factor => Check.Close(1, factor, 1e-6));
    }

    [Fact]
    public void AHighEstimateSaysSoUntilItIsScaled()
    {
        DrainedSoil sand = new(0, 30, 2);
        Capacity plain = new DrainedStrip(1, sand).Envelope().Capacity(new(1, 0.1, 0.05));
        Capacity scaled = new DrainedStrip(1, sand, verticalCapacity: 14.75).Envelope().Capacity(new(1, 0.1, 0.05));
        Assert.Contains("twice", plain.Warning, StringComparison.Ordinal);
        Assert.Null(scaled.Warning);
        Check.Close(plain.Factor * 14.75 / 32.579299, scaled.Factor, 1e-7);
        Check.Refused("verticalCapacity", "at most", () => new DrainedStrip(1, sand, verticalCapacity: 40).Envelope());
        Check.Refused("soil", "no strength", () => _ = new DrainedStrip(1, new(0, 30)));
        Check.Refused("frictionAngle", "50 degrees", () => _ = new DrainedSoil(1, 51));
    }
}
