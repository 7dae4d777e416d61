using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Limit.Triangles;
using FastEnvelope.Tests.Cli;

namespace FastEnvelope.Tests.Foundations.FootingClay;

/// <summary>A strip of the type footing, on drained and undrained layers.</summary>
public sealed class LayeredStripTests : Workspace
{
    private const double Deep = 60, Light = 1e-9, PrandtlOnClay = 2 + Math.PI;

    private static readonly Load Down = new(1, 0, 0);

    /// <summary>Martin's (2005) values of Nγ at 30°, by the method of characteristics.</summary>
    [Theory]
    [InlineData(30, 14.754)]
    [InlineData(0, 7.653)]
    public void SandInTwoLayersBracketsTheExactFactor(double face, double exact) =>
        Strip([Drained(0, 0.3, new(0, 30, 2)), Drained(0.3, Deep, new(0, 30, 2))], interfaceAngle: face)
            .Brackets(exact * 0.9995, exact * 1.0005, 0.15, Down);

    [Fact]
    public void WeightlessLayersBracketPrandtlAndReissner()
    {
        double exact = (3 * Nc(25)) + (5 * Nq(25));
        Strip([Drained(0, 0.4, new(3, 25)), Drained(0.4, Deep, new(3, 25))], surcharge: 5).Brackets(exact, exact, 0.05, Down);
    }

    [Fact]
    public void OneSandAgreesWithTheDrainedStrip()
    {
        (DrainedSoil soil, Load load) = (new(1, 32, 9), new(1, 0.15, 0.2));
        Capacity other = new DrainedStrip(2, soil, 4, EccentricityRule.Bounds) { InterfaceAngle = 20 }
            .Refined(0.1, load).Capacity(load);
        new FootingOnGround(BaseShape.Strip, 2, null, new(soil), surcharge: 4, interfaceAngle: 20)
            .Brackets(other.LowerBound!.Value, other.Factor, 0.1, load);
    }

    /// <summary>With so little friction the capacity lies between Prandtl's for clay and his for that soil.</summary>
    [Fact]
    public void ClayBetweenLayersOfAlmostNoFrictionIsAlmostOneClay() =>
        Strip([Drained(0, 0.2, new(1, 0.5)), new ClayLayer(0.2, 0.45, 1, 1, Light), Drained(0.45, Deep, new(1, 0.5))])
            .Brackets(PrandtlOnClay, Nc(0.5), 0.03, Down);

    /// <summary>Clay that is squeezed out must slip along the layer below, whatever that is made of.</summary>
    [Fact]
    public void ClayOnVeryStrongDrainedSoilIsAsOnRock()
    {
        Capacity onRock = Strip([new ClayLayer(0, 0.2, 1)]).Refined(0.03, Down).Capacity(Down);
        Strip([new ClayLayer(0, 0.2, 1, 1, Light), Drained(0.2, Deep, new(30, 35))])
            .Brackets(onRock.LowerBound!.Value, onRock.Factor, 0.03, Down);
    }

    [Fact]
    public void TwoSandsCarryMoreThanTheLooserAndLessThanTheDenser()
    {
        Capacity both = Strip([Drained(0, 0.5, new(0, 32)), Drained(0.5, Deep, new(0, 20))], surcharge: 1)
            .Brackets(Nq(20), Nq(32), 0.08, Down);
        Check.AtLeast(Nq(20), both.LowerBound!.Value);
        Check.AtMost(Nq(32), both.Factor);
    }

    /// <summary>Rankine's pressures act on both sides, with their resultant at two thirds of the depth.</summary>
    [Fact]
    public void ASmoothBlockInSandIsHeldByRankinesPressures()
    {
        const double Weight = 10, Depth = 0.6, Passive = 3;
        double exact = (Passive - (1 / Passive)) * Weight * Depth * Depth / 2;
        new FootingOnGround(BaseShape.Strip, 1, null, new(new DrainedSoil(0, 30, Weight)), Depth, Plug.Rigid, interfaceAngle: 0)
            .Brackets(exact, exact, 0.05, new(0, 1, -2 * Depth / 3), new(Weight * Depth, 0, 0));
    }

    /// <summary>A rough block can do all that the soil between skirts can, and the skirts all that a plain base can.</summary>
    [Fact]
    public void SkirtsInSandCarryMoreThanAPlainBaseAndNoMoreThanABlock()
    {
        Ground sand = new(new DrainedSoil(0, 30, 2));
        const double Depth = 0.5, PlugWeight = 2 * Depth;
        Capacity block =
            new FootingOnGround(BaseShape.Strip, 1, null, sand, Depth, Plug.Rigid).Refined(0.15, Down).Capacity(Down);
        Capacity skirts = new FootingOnGround(BaseShape.Strip, 1, null, sand, Depth)
            .Brackets(14.754, block.Factor - PlugWeight, 0.15, Down);
        Check.AtLeast(14.754, skirts.LowerBound!.Value);
    }

    [Fact]
    public void ABaseOnSandOverClaySlidesAtItsInterfaceAngle()
    {
        double exact = double.TanPi(15.0 / 180) * (2 + (0.5 / double.TanPi(35.0 / 180)));
        Strip([Drained(0, 0.5, new(0.5, 35, 10)), new ClayLayer(0.5, Deep, 20)], interfaceAngle: 15)
            .Brackets(exact, exact, 0.03, new(0, 1, 0), new(2, 0, 0));
    }

    /// <summary>Prandtl's capacity, and Davis and Booker's (1973) k·B²/4 for clay with no strength at the surface.</summary>
    [Theory]
    [InlineData(3, 0, 3 * PrandtlOnClay)]
    [InlineData(0, 8, 2)]
    public void ASurchargeAddsItselfToTheCapacityOfClay(double su0, double gradient, double unloaded) =>
        new FootingOnGround(BaseShape.Strip, 1, null, new(new Clay(su0, gradient)), surcharge: 5)
            .Brackets(unloaded + 5, unloaded + 5, 0.03, Down);

    [Fact]
    public void AFilmUnderASurchargeCutsOffNoSafeLoad() => NeverCrosses(
        new FootingOnGround(BaseShape.Strip, 1, null, new(new Clay(0, 8)), surcharge: 5), new(1, 0, 0.02));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    public void TheBoundsOnRandomLayersNeverCross(int seed)
    {
        Random random = new(seed);
        double[] depths = [0, 0.1 * random.Next(1, 6), 0.1 * random.Next(6, 15), random.Next(2, 30)];
        int clay = random.Next(4);
        ISoilLayer Layer(int at) => at == clay ? new ClayLayer(depths[at], depths[at + 1], random.Next(3, 30), unitWeight: 6)
            : Drained(depths[at], depths[at + 1], new(random.Next(3), random.Next(15, 38), 9));
        NeverCrosses(
            new FootingOnGround(
                BaseShape.Strip, 1, null, new([Layer(0), Layer(1), Layer(2)]), 0.35 * (seed % 3),
                seed % 2 == 0 ? Plug.Rigid : Plug.Soil, 4 * random.Next(2), random.Next(8, 15), sideAdhesion: 0.5),
            new(1, 0.1 * random.NextDouble(), 0.1 * random.NextDouble()));
    }

    [Fact]
    public void AFieldProvesNothingOfGroundWhoseLowerLayerDiffers()
    {
        Kernels.Launch.Launcher launcher = StripBrackets.Solver.Launcher;
        Foundation footing = Strip([new ClayLayer(0, 0.2, 8, unitWeight: 5), Drained(0.2, Deep, new(1, 25, 10))]);
        PlaneFooting strip = ((BracketModel)footing.RoughModel(launcher, Strips.Cancellation)).Problem.Strip;
        (Vhm load, Seabed seabed) = (new(10, 0, 0), strip.Footing.Seabed);
        TriangleMesh mesh = FirstMesh.For(strip, load);
        (FlowProgram upper, AirySpace lower) = (new(new(mesh), default, load), new(mesh, default, load));
        FlowField flow = upper.Space.FieldOf(InteriorPoint.Solve(launcher, upper.Program, 1e-3, Strips.Cancellation).Solution);
        StressField stress = lower.FieldOf(InteriorPoint.Solve(launcher, lower.Program, 1e-3, Strips.Cancellation).Solution);
        (bool Upper, bool Lower) Proves(DrainedStratum layer)
        {
            PlaneFooting other = new(strip.Footing with { Seabed = seabed with { Drained = [layer] } }, 1, strip.Force);
            TriangleMesh same = new(other, mesh.Points, mesh.Corners);
            return (FlowCertifier.Certify(flow with { Shape = new(same) }, 0) is not null,
                YieldCertifier.Certify(stress with { Mesh = same }) is not null);
        }

        // Soil with more friction must swell more, and soil with less carries less. No triangle may span a boundary.
        DrainedStratum sand = seabed.Drained[0];
        Assert.Equal((true, true), Proves(sand));
        Assert.False(Proves(sand with { SinFriction = 1.1 * sand.SinFriction }).Upper);
        Assert.False(Proves(sand with { SinFriction = 0.9 * sand.SinFriction }).Lower);
        Assert.Equal((false, false), Proves(sand with { Top = 0.2001 }));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AMechanismThatReachesTheLastLayersBottomIsWarnedOfUnlessThatIsRock(bool bedrock)
    {
        FootingOnGround footing = new(BaseShape.Strip, 1, null, new([Drained(0, 0.3, new(2, 20, 10))], bedrock));
        string warning = footing.Refined(0.2, Down).Capacity(Down).Warning ?? "";
        Assert.Equal(!bedrock, warning.Contains(ResultWarnings.ReachesBottom, StringComparison.Ordinal));
    }

    [Fact]
    public void TheToolReadsASavedOneAndDrawsAndChecksIt()
    {
        const string Problem = """
            {"type": "footing", "shape": "strip", "width": 1, "soil": {"layers": [
              {"top": 0, "bottom": 0.3, "frictionAngle": 0.5, "cohesion": 1, "unitWeight": 0},
              {"top": 0.3, "bottom": 5, "su": 1, "unitWeight": 0}]}}
            """;
        Write("problem.json", Problem);
        Write("loads.csv", "V,H,M\n2,0,0\n3,0,0\n");
        Write("saved.json", StripClay.TightStrips.Saved(Foundation.FromJson(Problem).Refined(0.1, Down)));
        Dictionary<string, string> row = Rows(Run("capacity saved.json loads.csv").Output)[0];
        Check.AtMost(Nc(0.5) / 2, Number(row["lower_bound"]));
        Check.AtLeast(PrandtlOnClay / 2, Number(row["factor"]));
        Succeeds("draw problem.json --load 2,0,0.1 --within 30 -o field.svg");
        Assert.Contains("layers", Read("field.svg"), StringComparison.Ordinal);
        Assert.Equal(["pass", "fail"],
            Rows(Run("check problem.json loads.csv --bearing 2 --overturning 1.5").Output).Select(item => item["verdict"]));
    }

    /// <summary>No safe load may do more work on any mechanism than that dissipates.</summary>
    private static void NeverCrosses(Foundation footing, Load load)
    {
        Envelope envelope = footing.Refined(0.25, load);
        Capacity result = envelope.Capacity(load);
        Check.AtMost(1.25 * result.LowerBound!.Value, result.Factor, result);
        ProvedBounds<PlaneHull> bounds = ((BracketModel)envelope.Model).Bounds;
        foreach (Cut cut in bounds.Cuts)
        {
            Check.AtMost(cut.Dissipation + 1e-9, bounds.Hull.Points.Max(safe => cut.Velocity.Dot(safe.InPlane)), cut.Source.Kind);
        }
    }

    private static FootingOnGround Strip(ISoilLayer[] layers, double surcharge = 0, double? interfaceAngle = null) =>
        new(BaseShape.Strip, 1, null, new(layers), surcharge: surcharge, interfaceAngle: interfaceAngle);

    private static DrainedLayer Drained(double top, double bottom, DrainedSoil soil) => new(top, bottom, soil);

    private static double Nq(double angle) =>
        Math.Exp(Math.PI * double.TanPi(angle / 180)) * Math.Pow(double.TanPi(0.25 + (angle / 360)), 2);

    private static double Nc(double angle) => (Nq(angle) - 1) / double.TanPi(angle / 180);
}
