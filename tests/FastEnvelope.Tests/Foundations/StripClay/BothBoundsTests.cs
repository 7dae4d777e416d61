using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Refining;
using FastEnvelope.Tests.Cli;

namespace FastEnvelope.Tests.Foundations.StripClay;

public sealed class BothBoundsTests : Workspace
{
    private const double Prandtl = 2 + Math.PI;
    private const string Tight = """{"type": "strip-clay", "width": 1, "soil": {"su0": 1}, "mechanisms": "tight"}""";

    /// <summary>Each has its layers as top, su and su at the bottom, and a bracket from adaptive finite elements.</summary>
    [Theory]
    [InlineData(new[] { 0, 5, 5, 0.5, 1, 1, 9 }, 0, 11.28543, 11.40891)]
    [InlineData(new[] { 0, 2.5, 2.5, 0.1, 1, 41.05, 9 }, 0.06, 7.47208, 7.52878)]
    [InlineData(new[] { 0, 1, 1, 0.25, 4, 4, 9 }, 0, 6.18785, 6.24368)]
    [InlineData(new[] { 0, 1, 1, 0.3, 0.3, 0.3, 0.4, 1, 1, 9 }, 0.06, 2.84611, 2.87347)]
    [InlineData(new[] { 0, 1, 1, 0.18 }, 0, 6.93762, 6.99258)]
    public void LayersAgreeWithFiniteElements(double[] layers, double lean, double lower, double upper) => new StripOnClay(
        1,
        new(Enumerable.Range(0, layers.Length / 3).Select(at =>
            new ClayLayer(layers[3 * at], layers[(3 * at) + 3], layers[(3 * at) + 1], layers[(3 * at) + 2]))),
        StripMechanisms.Tight).Brackets(lower, upper, 0.03, new(1, lean, 2 * lean));

    [Fact]
    public void LinearClayIsBracketedWithinOneAndAHalfPerCent()
    {
        Strips.Unit(0, StripMechanisms.Tight).Brackets(Prandtl, Prandtl, 0.015, new(1, 0, 0));

        // Green (1954): V = 1 + π/2 + acos H + √(1 − H²), where the base cannot rotate. It is an upper bound where it can.
        double v = 1 + (Math.PI / 2) + Math.Acos(0.6) + 0.8;
        Strips.Unit(0, StripMechanisms.Tight).Brackets(0.97 * v, v, 0.015, new(1, 0, 0), new(0, 0.6, 0));
        new StripOnClay(1, new(1, 20), StripMechanisms.Tight).Brackets(10.54564, 10.63844, 0.015, new(1, 0.06, 0.12));
        new StripOnClay(1, new(1, 3), StripMechanisms.Tight)
        {
            Adhesion =
            0.4
        }.Brackets(5.19531, 5.20692, 0.015, new(1, 0.06, 0.12));
    }

    [Fact]
    public void WithNoStrengthAtTheSurfaceThePressureRisesAsTheStrengthDoes()
    {
        // Davis and Booker (1973) give k·B²/4. A base that lifts has that on its contact, and a bonded one has half of it each
        // way.
        StripOnClay bonded = new(4, new(0, 2), StripMechanisms.Tight);
        StripOnClay lifting = new(4, new(0, 2), StripMechanisms.Tight) { Tension = false };
        Assert.Equal("film", bonded.Brackets(8, 8, 0.01, new(1, 0, 0)).Mechanism!.Name);
        bonded.Brackets(4, 4, 0.02, new(0, 0, 1));
        lifting.Brackets(2, 2, 0.03, new(1, 0, 1));
    }

    [Fact]
    public void ALiftingBaseIsCloseToTheEffectiveWidthAtItsEdge()
    {
        // A smaller footing that stands centrally under the load is a lower bound.
        Capacity edge = TightStrips.Named("lifting").Capacity(new(1, 0, 0.49));
        Assert.InRange(edge.Factor, 0.02 * Prandtl, 1.1 * 0.02 * Prandtl);
        Check.AtMost(1.06 * edge.LowerBound!.Value, edge.Factor);
    }

    [Fact]
    public void FrictionLimitsTheShearAndTakesAwayTheWarning()
    {
        StripOnClay strip = new(1, new(1), StripMechanisms.Tight) { Friction = 0.3 };
        Assert.False(strip.Tension);
        Assert.Null(strip.Brackets(0.3, 0.3, 0.01, new(0, 1, 0), new(1, 0, 0.3)).Warning);
        Envelope envelope = strip.Refined(0.5, new(1, 0, 0));
        Assert.Equal((0, 0), (envelope.Capacity(new(1, 0.31, 0)).Factor, envelope.Capacity(new(1, 0.31, 0)).LowerBound));
        Assert.DoesNotContain(envelope.Notes, note => note.Contains("keeps its adhesion", StringComparison.Ordinal));
        Check.Refused("tension", "beside friction", () => _ =
            new StripOnClay(1, new(1), StripMechanisms.Tight) { Tension = true, Friction = 1 });
        Check.Refused("tension", "beside friction", () => _ =
            new StripOnClay(1, new(1), StripMechanisms.Tight) { Friction = 1, Tension = true });
        Check.Refused("friction", "tight", () => _ = new StripOnClay(1, new(1)) { Friction = 1 });
    }

    [Theory]
    [InlineData("uniform")]
    [InlineData("rising")]
    [InlineData("no surface strength")]
    public void TheWholeEnvelopeIsWithinFivePerCentAndItsInnerSurfaceLiesInside(string name)
    {
        Envelope envelope = TightStrips.Named(name);
        Load[] loads = TightStrips.Loads(envelope, 5000);
        Assert.All(envelope.CapacitiesOf(loads).Zip(envelope.Inner!.FactorsOf(loads)), pair =>
        {
            Assert.InRange(pair.Second, pair.First.Factor / 1.05, pair.First.Factor);
            Assert.Equal(pair.Second, pair.First.LowerBound);
        });
        Envelope opened = Foundation.FromJson(envelope.Saved()).Envelope();
        Assert.All(opened.Inner!.FactorsOf(loads).Zip(envelope.Inner!.FactorsOf(loads)), pair =>
            Check.Close(pair.Second, pair.First, 1e-8));
    }

    /// <summary>Gourvenec and Mana's (2011) finite elements are good to 3 %.</summary>
    [Theory]
    [InlineData(0.2, 6.124)]
    [InlineData(0.5, 7.231)]
    public void SkirtsAgreeWithPublishedValues(double depth, double published) =>
        new FootingOnClay(BaseShape.Strip, 1, null, new(1), depth)
            .Brackets(0.97 * published, 1.03 * published, 0.03, new(1, 0, 0));

    [Fact]
    public void ABondedBlockAlsoCarriesTheWeightThatItDisplaces()
    {
        FootingOnClay Block(double weight) => new(BaseShape.Strip, 2, null, new(3, 0, weight), 1, Plug.Rigid);
        Capacity light = Block(0).Refined(0.03, new(1, 0, 0)).Capacity(new(1, 0, 0));
        Block(5).Brackets(light.LowerBound!.Value + 10, light.Factor + 10, 0.03, new(1, 0, 0));
        Block(5).Brackets(light.LowerBound.Value - 10, light.Factor - 10, 0.03, new(-1, 0, 0));
    }

    [Fact]
    public void TheBoundsDependOnNeitherTheThreadsNorTheType()
    {
        Load[] loads = [new(1, 0.1, 0.1), new(1, -0.2, 0.2), new(0, 1, 1)];
        Capacity[] On(Foundation strip, int threads)
        {
            using Solver solver = Strips.Emulating(Hardware.WidestVectors, threads);
            return solver.RoughEnvelope(strip, Strips.Cancellation)
                .Refine(loads, [], new() { Gap = 0.04, EveryLoad = true }, null, Strips.Cancellation).CapacitiesOf(loads);
        }

        Assert.Equal(On(new StripOnClay(3, new(2, 1), StripMechanisms.Tight), 1),
            On(new FootingOnClay(BaseShape.Strip, 3, null, new(2, 1)), 5));
    }

    /// <summary>This gap needs many meshes, and the first alone passes so small a limit. Prandtl's load stays between.</summary>
    [Fact]
    public void TheLimitOnWorkStopsASearchThatHasBegun()
    {
        Envelope rough = StripBrackets.Solver.RoughEnvelope(Strips.Unit(0, StripMechanisms.Tight), Strips.Cancellation);
        MeshRefinement refinement =
            new(StripBrackets.Solver.Launcher, ((BracketModel)rough.Model).Bounds, 0, Strips.Cancellation);
        SpatialRay down = new(SixVector.Along(0));
        Assert.Single(refinement.Run([down], new(Gap: 1e-3, EveryRay: false, MostWork: 1e3)));
        Assert.InRange(refinement.Work, 1e3, 1e6);
        Assert.InRange(Prandtl, refinement.Bounds.BracketOf(down).Lower, refinement.Bounds.Upper(down) * (1 + 1e-9));
    }

    [Fact]
    public void AGapThatCannotBeMetIsSaidAndAHeldLoadMustBeProved()
    {
        Envelope rough = StripBrackets.Solver.RoughEnvelope(Strips.Unit(6, StripMechanisms.Tight), Strips.Cancellation);
        Load[] loads = [.. Enumerable.Range(0, 30).Select(at => new Load(1, 0, 0.02 * at))];
        Capacity[] results = rough.Refine(
            loads, [], new() { Gap = 0.03, EveryLoad = true, Effort = 0.001 }, null, Strips.Cancellation).CapacitiesOf(loads);
        Assert.Contains(results, result => result.Warning is not null);
        Assert.All(results, result => Assert.Equal(
            result.Factor > 1.03 * result.LowerBound, result.Warning?.Contains("within 3 %", StringComparison.Ordinal) ?? false));
        Capacity down = rough.Capacity(new(1, 0, 0));
        Assert.Equal(0, rough.Capacity(new(-1, 0, 0), new((down.Factor + down.LowerBound!.Value) / 2, 0, 0)).LowerBound);
        Check.Refused("type", "both bounds", () => Strips.Unit(0).Envelope().Refine(loads));
        Assert.ThrowsAny<OperationCanceledException>(() => rough.Refine(loads, [], null, null, new(canceled: true)));
    }

    [Fact]
    public void TheToolNarrowsEveryRowAndCanPassATightStrip()
    {
        Write("problem.json", Tight);
        Write("loads.csv", "V,H,M\n2.4,0,0\n2.6,0,0\n1,0.2,0.1\n");
        Assert.All(Rows(Succeeds("capacity problem.json loads.csv --within 2")), row =>
            Assert.InRange(Number(row["factor"]), Number(row["lower_bound"]), 1.02 * Number(row["lower_bound"])));
        Assert.Equal(["pass", "fail", "pass"],
            Rows(Run("check problem.json loads.csv --bearing 2").Output).Select(row => row["verdict"]));
        Write("problem.json", UniformClay);
        IsRefused("capacity problem.json loads.csv --within 2", "--within", "both bounds");
    }

    [Fact]
    public void AProfileThatStopsIsNotTakenAsRock()
    {
        const string Thin = """{"type": "footing-clay", "shape": "strip", "width": 1, "soil": {"layers": [{"top": 0, "bottom": 0.1, "su": 1}]""";
        Write("loads.csv", "V,Hx,My\n7,0,0\n");
        Write("problem.json", Thin + "}}");
        Assert.Equal("undecided", Rows(Run("check problem.json loads.csv --bearing 1").Output)[0]["verdict"]);
        Write("problem.json", Thin + ", \"bedrock\": true}}");
        Assert.Equal("pass", Rows(Run("check problem.json loads.csv --bearing 1").Output)[0]["verdict"]);
        Write("problem.json", Thin + "}, \"length\": 3}");
        IsRefused("capacity problem.json loads.csv", "length", "left out");
    }
}
