using FastEnvelope.Kernels.Families.LateralPiles;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Tests.Oracles;

namespace FastEnvelope.Tests.Foundations.LateralPiles;

public sealed class LateralPileTests
{
    private static readonly Load Push = new(0, 1, 0);

    [Theory]
    [MemberData(nameof(Strips.Widths), MemberType = typeof(Strips))]
    public void StoredCasesAreMet(Backend backend) =>
        Assert.All(StoredCases.Meet("piles", 6, backend), result => Assert.Equal(ResultKind.Estimate, result.Kind));

    [Theory]
    [InlineData(0, true, 3.945)]
    [InlineData(1, true, 2.734)]
    [InlineData(1, false, 1.458)]
    public void FlowBeginsAtTheKnownDepths(double weight, bool gap, double depth)
    {
        PlatePile pile = new(1, 8, new(1, 0, weight), new() { Gap = gap });
        Check.Near(depth, pile.Envelope().Capacity(Push).Parameters[1], 1e-3);
        Assert.All(Strips.Solver.Resistance(pile, 80).Slices, slice =>
        {
            Check.AtMost(2 + (3 * Math.PI) + 1e-9, slice.Np);
            Assert.True(slice.Top > depth ? slice.Np > 11.4247 : slice.Np < 11.4247, $"{slice}");
        });
    }

    [Fact]
    public void AWidePlateIsARankineWall()
    {
        Check.Close((2 * 3 * 1) + (8 / 2.0), new PlatePile(1000, 1, new(3, 0, 8)).Envelope().Capacity(Push).Factor / 1000, 1e-3);

        // Turning about its toe, it takes half as much.
        WedgeSearch search = new PlatePile(1000, 1, new(3)).Wedges(Hardware.OpenProcessor(Backend.Scalar, 1));
        Check.Close(0.5, search.Best([new(1, 1000, 0.001)])[0].Total / search.Best([new(1, 0, 0.001)])[0].Total, 1e-3);
    }

    [Theory]
    [InlineData(0, 9.142)]
    [InlineData(1, 11.940)]
    public void ADeepPipeHasRandolphAndHoulsbysFactor(double adhesion, double factor) =>
        Check.Near(factor, Strips.Solver.Resistance(new PipePile(1, 40, new(1, 0, 1), new() { Adhesion = adhesion }))
            .Slices[^1].Np, 5e-4);

    [Theory]
    [InlineData(0.1, 2.28, 2.26)]
    [InlineData(1, 3.86, 3.77)]
    [InlineData(2, 4.93, 4.81)]
    [InlineData(4, 6.33, 6.17)]
    [InlineData(8, 7.70, 7.59)]
    public void APipeMeetsMurffAndHamiltonsTable(double length, double tresca, double vonMises)
    {
        Check.Close(
            tresca, new PipePile(1, length, new(1), null, YieldCriterion.Tresca).Envelope().Capacity(Push).Factor / length, 5e-3);
        Check.Close(vonMises, new PipePile(1, length, new(1)).Envelope().Capacity(Push).Factor / length, 5e-3);
    }

    [Fact]
    public void ThePlatesSearchMatchesAnExhaustiveOne() => Parallel.For(0, 30, seed =>
    {
        LateralPile pile = new SeededProblems(seed).Pile(round: false);
        Check.Close(new PlateSearch(pile).Capacity(), pile.Envelope().Capacity(Push).Factor, 1e-6, (seed, pile.Options));
    });

    [Fact]
    public void ThePipesResultIsTheIntegralOfAnAdmissibleField() => Parallel.For(0, 30, seed =>
    {
        var seeded = (PipePile)new SeededProblems(seed).Pile(round: true);
        PipePile pile = new(
            seeded.Width, seeded.Length, seeded.Soil, seeded.Options with { PlasticMoment = null }, seeded.Criterion);
        Capacity result = pile.Envelope().Capacity(Push);
        double turn = result.Parameters.Count == 4 ? 1 / result.Parameters[3] : 0;
        if (double.IsFinite(turn) && result.Parameters[2] > 1e-6 * pile.Width)
        {
            ConeIntegral cone = new(pile.Width / 2, result.Parameters[0], result.Parameters[1], result.Parameters[2], turn);
            double angle = Math.Asin(pile.Options.Adhesion);
            double flow = Math.PI + (2 * angle) + (2 * Math.Cos(angle))
                + (4 * Math.Sqrt(2) * Math.Sin((angle / 2) + (Math.PI / 4)));
            double own = cone.Dissipation(
                pile.Soil, pile.Options.Adhesion, pile.Criterion == YieldCriterion.Tresca) * (pile.Options.Gap ? 1 : 2);
            double rest = new PlateSearch(pile).Outside(1, turn, pile.Length, result.Parameters[2], flow);
            Check.Close(own, (result.Factor * Math.Abs(1 + (turn * pile.Options.LoadHeight))) - rest, 5e-4, (seed, result));
            Check.AtMost(1e-6, cone.WorstDivergence, seed);
            Check.AtMost(1e-9, cone.WorstLeak, seed);
        }
    });

    [Fact]
    public void NoGridOfConesBeatsThePipesSearch() => Parallel.For(0, 12, seed =>
    {
        var pile = (PipePile)new SeededProblems(seed).Pile(round: true);
        Launcher launcher = Hardware.OpenProcessor(Hardware.WidestVectors, 1);
        WedgeSearch search = pile.Wedges(launcher);
        double length = pile.Length / pile.Width;
        foreach (Wedge best in search.Best([new(1, 0, length), new(1, 1.4 / length, length), new(0.2, -1 / length, length)]))
        {
            double[] rows = [.. Enumerable.Range(0, 41 * 24 * 24).SelectMany(i => new[]
            {
                best.Motion.Speed, best.Motion.Turn, length, best.Motion.DeepestWedge * Math.Pow(i / 576 / 40.0, 2),
                (i % 24 * 0.12) - 0.5, (i / 24 % 24 * 0.12) - 2,
            }).Concat(Enumerable.Range(0, 15 * 15 * 15).SelectMany(i => new[]
            {
                best.Motion.Speed, best.Motion.Turn, length, Math.Min(best.Depth * (1 + Near(i)), best.Motion.DeepestWedge),
                Math.Clamp(best.First + Near(i / 15), -2, 6), Math.Clamp(best.Second + Near(i / 225), -5, 2),
            }))];
            double[] results = new double[rows.Length / 6 * 4];
            launcher.Run(pile.Kernel(0), new Job { Table = search.Table, Input = rows, Output = results });
            Check.Close(best.Total, results.Where((_, i) => i % 4 == 0).Min(), 1e-6, best);
        }

        static double Near(int index) => Math.Pow(((index % 15) - 7) / 8.0, 3);
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void SplittingALayerChangesNothing(bool round)
    {
        double[] Factors(Clay soil)
        {
            LateralOptions options = new() { Head = PileHead.Free, Adhesion = 0.4, PlasticMoment = 9000 };
            return (round ? new PipePile(2, 12, soil, options) : (Foundation)new PlatePile(2, 12, soil, options)).Envelope()
                .FactorsOf([Push, new(0, 1, -7), new(0, 1, 5)]);
        }

        double[] split = Factors(new([new(0, 1.3, 5, 8.9, 6), new(1.3, 7, 8.9, 26, 6), new(7, 12, 26, 41, 6)]));
        Assert.All(Factors(new(5, 3, 6)).Zip(split), pair => Check.Close(pair.First, pair.Second, 1e-8));
    }

    [Fact]
    public void AFreeHeadHasAnEnvelopeAndTheModesOfFigure37()
    {
        Mechanism Mode(PileHead head, double? moment) =>
            new PlatePile(1, 8, new(1), new() { Head = head, PlasticMoment = moment }).Envelope().Capacity(Push).Mechanism!;
        Assert.Equal(
            ["translation", "one-hinge", "two-hinge", "rotation", "one-hinge"],
            new[] { Mode(PileHead.Fixed, 1000), Mode(PileHead.Fixed, 150), Mode(PileHead.Fixed, 10), Mode(PileHead.Free, null),
                Mode(PileHead.Free, 10) }.Select(mode => mode.Name));

        Envelope envelope = new PlatePile(1, 8, new(1), new() { Head = PileHead.Free }).Envelope();
        Check.Close(73.4085796, envelope.Range(Axis.H).Greatest, 1e-6);
        Assert.All(envelope.FactorsOf(envelope.SectionOf(Axis.V, 0).Points.AsSpan()), factor => Check.Close(1, factor, 1e-9));
        Envelope raised = new PlatePile(1, 8, new(1), new() { Head = PileHead.Free, LoadHeight = 3 }).Envelope();
        Check.Close(envelope.Capacity(new(0, 1, 3)).Factor, raised.Capacity(Push).Factor, 1e-6);
        Check.Refused("loads[0].V", "does not cover V", () => envelope.FactorsOf([new(1, 1, 0)]));
    }

    [Fact]
    public void AProfileSumsToTheCapacityAndServesAJacket()
    {
        foreach (LateralPile seeded in Enumerable.Range(0, 10).Select(seed => new SeededProblems(seed).Pile(round: true)))
        {
            PipePile pile = new(
                seeded.Width, seeded.Length, seeded.Soil, seeded.Options with { Head = PileHead.Fixed, PlasticMoment = null });
            Check.Close(pile.Envelope().Capacity(Push).Factor,
                Strips.Solver.Resistance(pile).Slices.Sum(slice => slice.Resistance * (slice.Bottom - slice.Top)), 1e-5);
        }

        Envelope jacket = StoredCases.Example("systems/jacket-on-clay").Envelope();
        Capacity storm = jacket.HoldingV(new(20000, 1, 30));
        Assert.Equal(ResultKind.Estimate, storm.Kind);
        Check.Close(storm.Factor, storm.LowerBound!.Value, 1e-8);
    }

    [Fact]
    public void BadPilesNameTheCause()
    {
        Check.Refused("soil", "must reach the pile's tip", () => _ = new PipePile(1, 9, new([new(0, 8, 5)])));
        Check.Refused("layers[1].top", "overlaps", () => _ = new Clay([new(0, 8, 5), new(7, 9, 5)]));
        Check.Refused("layers[1].top", "gap", () => _ = new Clay([new(0, 8, 5), new(9, 10, 5)]));
        Check.Refused("adhesion", "from 0 to 1", () => _ = new PlatePile(1, 9, new(1), new() { Adhesion = 1.1 }));
    }
}
