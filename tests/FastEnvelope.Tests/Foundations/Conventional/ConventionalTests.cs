namespace FastEnvelope.Tests.Foundations.Conventional;

public sealed class ConventionalTests
{
    private static readonly Clay Clay = new(10);
    private static readonly Sand Sand = new(38, 9);

    /// <summary>The values are those that groundhog 0.16 gives.</summary>
    [Theory]
    [InlineData(BaseShape.Rectangle, 0, 1516.300, 18958.840)]
    [InlineData(BaseShape.Rectangle, 0.5, 970.432, 9706.926)]
    [InlineData(BaseShape.Circle, 0, 1190.899, 13196.130)]
    [InlineData(BaseShape.Circle, 0.5, 864.769, 8641.315)]
    public void SurfaceFootingsHaveTheirKnownCapacities(BaseShape shape, double eccentricity, double onClay, double onSand)
    {
        FootingBase footing = shape == BaseShape.Circle ? new(shape, 5) : new(shape, 5, 5, crossEccentricity: eccentricity);
        Assert.All([-eccentricity, eccentricity], moment =>
        {
            Capacity result = new ConventionalOnClay(footing, Clay).Envelope().Capacity(new(1, 0, moment));
            Assert.Equal(ResultKind.Empirical, result.Kind);
            Check.Near(onClay, result.Factor, 1e-3);
            Check.Near(onSand, new ConventionalOnSand(footing, Sand).Envelope().Capacity(new(1, 0, moment)).Factor, 1e-3);
        });
    }

    [Fact]
    public void EccentricityShortensTheLoadedSideAndTheSidesSwap()
    {
        // 10 by 4 becomes 3 by 4, so the shorter side changes.
        Capacity result = new ConventionalOnClay(new(BaseShape.Rectangle, 10, 4), Clay).Envelope().Capacity(new(1, 0, 3.5));
        Check.Close(12 * 51.4 * (1 + (0.18 * 3 / 4)), result.Factor, 1e-12);
        result = new ConventionalOnClay(new(BaseShape.Rectangle, 10, 4), Clay).Envelope().Capacity(new(1, 0, 1));
        Check.Close(32 * 51.4 * (1 + (0.18 * 4 / 8)), result.Factor, 1e-12);
        Assert.Equal([32, 4], result.Parameters.ToArray().Select(value => Math.Round(value, 9)));
    }

    [Fact]
    public void AnInclinedLoadOnAnEmbeddedBaseMeetsTheFormulae()
    {
        FootingBase footing = new(BaseShape.Rectangle, 6, 8, embedment: 1);
        Load load = new ConventionalOnClay(footing, new(4, 2)).Envelope().Capacity(new(1, 0.1, 0.5)).AtFailure;
        double x = 2 * 5 / 6.0, ic = 0.5 - (0.5 * Math.Sqrt(1 - ((load.H - (8 * 6)) / 40 / 6)));
        double q = (2.56 + (0.457 * x) - double.Hypot(0.713 + (0.457 * x), 1.38)) * ((5.14 * 6) + (2 * 5 / 4.0));
        double sc = (0.18 - (0.155 * Math.Sqrt(x)) + (0.021 * x)) * (1 - (2 * ic)) * 5 / 8;
        Check.Close(40 * q * (1 + sc - ic + (0.3 * 5 / (q / 5.14) * Math.Atan(0.2))), load.V, 1e-12);

        (double tan, double sin, double iq, double ig) = (double.TanPi(38 / 180.0), double.SinPi(38 / 180.0), Math.Pow(0.95, 5),
            Math.Pow(0.93, 5));
        double nq = (Math.Exp(Math.PI * tan) * (1 + sin) / (1 - sin)) - 1;
        q = (9 * nq * iq * (1 + (iq * 5 / 8 * sin)) * (1 + (1.2 / 5 * tan * Math.Pow(1 - sin, 2))))
            + (0.5 * 9 * 5 * 1.5 * nq * tan * ig * (1 - (0.4 * ig * 5 / 8)));
        Check.Close(40 * q, new ConventionalOnSand(footing, Sand).Envelope().Capacity(new(1, 0.1, 0.5)).Factor, 1e-12);
    }

    [Fact]
    public void TheWholeBaseResistsSlidingAndSaysSoWhereItMayHaveLifted()
    {
        Envelope envelope = new ConventionalOnClay(new(BaseShape.Rectangle, 5, 5), new(10)).Envelope();
        (Capacity central, Capacity lifted) =
            (envelope.Capacity(new(0, 1, 0), new(100, 0, 20)), envelope.Capacity(new(0, 1, 0), new(100, 0, 200)));
        Assert.All([central, lifted], result => Check.Close(5 * 5 * 10, result.Factor, 1e-9));
        Assert.Null(central.Warning);
        Assert.Contains("may have lifted", lifted.Warning, StringComparison.Ordinal);
    }

    /// <summary>The capacities are groundhog's, at H' = 150 − 6·8 − 30 on clay and at H'/V = 0.2 on sand.</summary>
    [Fact]
    public void TheSideResistanceIsTakenOffHInTheInclinationFactors()
    {
        const double OnClay = 1668.9449160418753, OnSand = 20986.254494806344;
        Envelope clay = new ConventionalOnClay(new(BaseShape.Rectangle, 6, 8, embedment: 1, sideResistance: 30), new(4, 2))
            .Envelope();
        Check.Close(1, clay.Capacity(new(OnClay, 150, OnClay / 2)).Factor, 1e-9);
        Envelope sand = new ConventionalOnSand(new(BaseShape.Rectangle, 6, 8, sideResistance: 700), Sand).Envelope();
        Check.Close(2, sand.Capacity(new(OnSand / 2, ((0.2 * OnSand) + 700) / 2, OnSand / 4)).Factor, 1e-9);

        // The skirts alone carry H, however little V there is.
        Assert.All([0, 1e-9, 10], v =>
            Check.Close(700 / (100 - (v * double.TanPi(38 / 180.0))), sand.Capacity(new(v, 100, 0)).Factor, 1e-9));
    }

    [Fact]
    public void SandSlidesAtItsInterfaceAngle()
    {
        FootingBase footing = new(BaseShape.Rectangle, 6, 8);
        Capacity given = new ConventionalOnSand(footing, Sand) { InterfaceAngle = 33 }.Envelope().HoldingV(new(100, 1, 0));
        Check.Close(64.94075931975107, given.Factor, 1e-9);
        Assert.Null(given.Warning);
        Assert.Contains("interfaceAngle", new ConventionalOnSand(footing, Sand).Envelope().HoldingV(new(100, 1, 0)).Warning,
            StringComparison.Ordinal);
        Check.Refused("interfaceAngle", "from 0 to 38", () => _ = new ConventionalOnSand(footing, Sand) { InterfaceAngle = 39 });
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.4)]
    public void AdhesionLimitsSliding(double adhesion) => Check.Near(
        adhesion * 10 * 10,
        new ConventionalOnClay(new(BaseShape.Strip, 10), Clay, adhesion).Envelope().HoldingV(new(100, 1, 0)).Factor,
        1e-9);

    [Fact]
    public void SlidingIsCheckedApart()
    {
        FootingBase footing = new(BaseShape.Strip, 5, sideResistance: 7);
        Capacity result = new ConventionalOnClay(footing, Clay).Envelope().HoldingV(new(50, 1, 0));
        Assert.Equal("sliding", result.Mechanism!.Name);
        Check.Close(57, result.Factor, 1e-9);
        Check.Close(10 * double.TanPi(38 / 180.0), new ConventionalOnSand(new(BaseShape.Strip, 5), Sand).Envelope()
            .HoldingV(new(10, 1, 0)).Factor, 1e-9);
    }

    [Fact]
    public void NoCapacityNeverReadsAsAPass()
    {
        foreach (Foundation problem in new Foundation[]
        {
            new ConventionalOnClay(new(BaseShape.Rectangle, 5, 5, crossEccentricity: 2), Clay),
            new ConventionalOnSand(new(BaseShape.Circle, 5), Sand),
            new DrainedStrip(5, new(3, 30, 9)),
        })
        {
            Capacity[] results = problem.Envelope().CapacitiesOf([new(1, 0, -3), new(0, 0, 1), new(-1, 0, 0)]);
            Assert.Equal([CapacityStatus.OutsideBase, CapacityStatus.OutsideBase, CapacityStatus.Uplift],
                results.Select(result => result.Status));
            Assert.All(results, result => Assert.Equal(double.PositiveInfinity, result.Utilisation));
        }

        Check.Refused(
            "crossEccentricity", "outside the base", () => _ = new FootingBase(BaseShape.Rectangle, 5, 5, crossEccentricity: -3));
        Check.Refused("frictionAngle", "from 1 to 50", () => _ = new Sand(0, 9));
        Check.Refused("unitWeight", "positive", () => _ = new Sand(30, 0));
    }

    [Fact]
    public void AFitOutsideItsRangeSaysSo()
    {
        Capacity Under(BaseShape shape, double su0) =>
            new ConventionalOnClay(new(shape, 4), new(su0, 3)).Envelope().Capacity(new(1, 0, 0));
        Assert.Null(Under(BaseShape.Strip, 1).Warning);
        Assert.Contains("over 10", Under(BaseShape.Circle, 1).Warning, StringComparison.Ordinal);
        Assert.Contains("over 25", Under(BaseShape.Strip, 0).Warning, StringComparison.Ordinal);
        Check.Close(3 * 16 / 4.0, Under(BaseShape.Strip, 0).Factor, 1e-12);
    }
}
