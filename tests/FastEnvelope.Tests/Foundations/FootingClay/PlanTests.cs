using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Splines;

namespace FastEnvelope.Tests.Foundations.FootingClay;

/// <summary>Bases that are not plain rectangles. The brackets beside them are from benchmarks/peer/solid, with a mask.</summary>
public sealed class PlanTests
{
    internal static readonly PlanPoint[] Ell =
        [new(-0.5, -0.5), new(0.5, -0.5), new(0.5, 0), new(0, 0), new(0, 0.5), new(-0.5, 0.5)];

    private static readonly PlanPoint[] Triangle = [new(Math.Sqrt(0.75), 0.5), new(-Math.Sqrt(0.75), 0.5), new(0, -1)];
    private static readonly Ground Uniform = new(new Clay(1));
    private static readonly Lazy<SpatialEnvelope> OfEll = new(() => Footings.Solver.SpatialEnvelope(Bonded(Ell))
        .Refine([new(1, My: 0.15), new(1, My: -0.15)], [], new() { Gap = 0.15, EveryLoad = true }));

    [Fact]
    public void AnEllsFactorDependsOnTheSignOfItsMoment()
    {
        (SpatialCapacity towardsNotch, SpatialCapacity away) =
            (OfEll.Value.Capacity(new(1, My: 0.15)), OfEll.Value.Capacity(new(1, My: -0.15)));
        towardsNotch.Overlaps(1.849, 2.098);
        away.Overlaps(3.148, 3.499);
        Check.AtMost(0.15, Math.Max(towardsNotch.Gap, away.Gap));

        double[] factors = new double[2];
        OfEll.Value.Factors([new(1, My: 0.15), new(1, My: -0.15)], factors, cancellation: Strips.Cancellation);
        Check.Close(towardsNotch.Factor, factors[0], 1e-12);
        Check.Close(away.Factor, factors[1], 1e-12);
    }

    [Theory]
    [InlineData(90, 0, 0)]
    [InlineData(37, 3, -2)]
    public void TurningAndMovingAProblemWithItsLoadsKeepsItsBracket(double degrees, double x, double y)
    {
        (double sine, double cosine) = double.SinCosPi(degrees / 180);
        PlanPoint[] moved = [.. Enumerable.Reverse(Ell)
            .Select(at => new PlanPoint(x + (cosine * at.X) - (sine * at.Y), y + (sine * at.X) + (cosine * at.Y)))];
        SpatialLoad load = new SpatialLoad(1, Mx: -0.15 * sine, My: 0.15 * cosine).ActingAt(x, y, 0);
        SpatialEnvelope envelope = Footings.Solver.SpatialEnvelope(Bonded(moved), cancellation: Strips.Cancellation)
            .Refine([load], [], new() { Gap = 0.2 }, cancellation: Strips.Cancellation);
        envelope.Capacity(load).Overlaps(1.849, 2.098);
        Check.AtMost(0.2, envelope.Capacity(load).Gap);

        // The saved rows are in the caller's axes.
        using StringWriter saved = new();
        envelope.Save(saved);
        SpatialEnvelope opened =
            Footings.Solver.SpatialEnvelope(Foundation.FromJson(saved.ToString()), cancellation: Strips.Cancellation);
        Check.Close(envelope.Capacity(load).LowerBound, opened.Capacity(load).LowerBound, 1e-7);
        Check.Close(envelope.Capacity(load).Factor, opened.Capacity(load).Factor, 1e-9);
    }

    [Fact]
    public void AHoleNeverAddsToABondedMat()
    {
        SpatialCapacity holed = Bonded(Box(-0.5, 0.5, -0.5, 0.5), Box(-0.25, 0.25, -0.25, 0.25)).Bracket(new(1), 0.15);
        holed.Overlaps(3.812, 4.248);
        Check.AtMost(5.5778, holed.Factor);
    }

    [Fact]
    public void ABaseSlidesOnItsTrueAreaAndTipsOverItsHull()
    {
        SpatialEnvelope envelope = Footings.Solver.SpatialEnvelope(FootingOnGround.OfPlan(new(Ell), Uniform, adhesion: 0.4),
            cancellation: Strips.Cancellation);
        SpatialLoad throughCentroid = new SpatialLoad(Hx: 1).ActingAt(-1 / 12.0, -1 / 12.0, 0);
        Check.Close(0.4 * 0.75, envelope.Capacity(throughCentroid, new SpatialLoad(1).ActingAt(-0.1, -0.1, 0)).Factor, 1e-5);

        // The hull's edge across the notch is x + y = 0.5.
        Assert.Equal(0, envelope.Capacity(new SpatialLoad(1).ActingAt(0.26, 0.26, 0)).Factor);
        Check.AtLeast(1e-3, envelope.Capacity(new SpatialLoad(1).ActingAt(0.22, 0.22, 0)).LowerBound);
    }

    [Fact]
    public void ATriangleLiesBetweenTheCirclesWithinItAndRoundIt()
    {
        SpatialCapacity found = Bonded(Triangle).Bracket(new(Math.PI), 0.5);
        found.Overlaps(6.05 / 4, 6.05);
        Check.AtMost(0.5, found.Gap);
    }

    /// <summary>
    /// A film carries k times the volume of the roof, which over a triangle is a pyramid as high as its inradius.
    /// </summary>
    [Fact]
    public void ATriangleWithNoSurfaceStrengthIsExact()
    {
        SpatialCapacity found = FootingOnGround.OfPlan(new(Triangle), new(new Clay(0, 3))).Bracket(new(1), 0.01);
        found.Holds(3 * (0.75 * Math.Sqrt(3)) * 0.5 / 3);
        Check.AtMost(1e-5, found.Gap);
    }

    [Fact]
    public void IntegralsOverAPolygonMatchASumOverSmallCells()
    {
        PlanPoint[][] rings =
            [[new(-0.7, -0.3), new(0.1, -0.6), new(0.8, -0.1), new(0.2, 0.1), new(-0.1, 0.75)], Box(-0.3, -0.1, -0.2, 0)];
        FootingShape shape = Bonded(rings[0], rings[1]).Scale.Shape;
        PlanOutline outline = shape.Footing.Plan.Outline!;
        (double X, double Y)[] places = [.. Enumerable.Range(0, 600 * 600)
            .Select(at => (((at % 600) - 299.5) / 300, ((at / 600) - 299.5) / 300)).Where(outline.Holds)];
        SixVector slip = new(0, 0.1, -0.2, 0, 0, 1);
        Check.Close(places.Sum(place => FootingShape.SlipAt(slip, place)) / 9e4, shape.SlipIntegral(slip), 2e-3);

        double volume = places.Sum(place => outline.Edges.Min(edge => DistanceTo(edge.From, edge.To, place))) / 9e4;
        Assert.InRange(shape.SqueezeIntegral(new(1, 0, 0, 0, 0, 0)), 0.999 * volume, 1.05 * volume);
        Assert.InRange(shape.Roof.Sum(face => face.WherePositive(face.Distance).Sum), 0.9 * volume, volume);
        Check.Close(outline.Area, shape.Roof.Sum(face => face.WherePositive(new(1, 0, 0)).Sum), 1e-9);
    }

    [Theory]
    [InlineData(0.4)]
    [InlineData(1)]
    public void StepsLieWithinTheBaseForAStressAndRoundItForAVelocity(double fineness)
    {
        Footing footing = Bonded([new(-0.7, -0.3), new(0.1, -0.6), new(0.8, -0.1), new(0.2, 0.1), new(-0.1, 0.75)]).Scale.Footing;
        PlanOutline outline = footing.Plan.Outline!;
        Footing within = footing with { Plan = Staircase.Of(outline, PlanFit.Within, fineness) };
        Footing around = footing with { Plan = Staircase.Of(outline, PlanFit.Around, fineness) };
        Random random = new(29);
        for (int trial = 0; trial < 20_000; trial++)
        {
            (double x, double y) = ((2 * random.NextDouble()) - 1, (2 * random.NextDouble()) - 1);
            bool Covers(Footing steps) => steps.Plan.Covers(steps.CellAt(x, y, 0).X, steps.CellAt(x, y, 0).Y);
            Assert.True(outline.Holds((x, y)) ? Covers(around) : !Covers(within));
        }

        Assert.Throws<ArgumentException>(() => within.StandingFor(PlanFit.Around));
        Assert.Throws<ArgumentException>(() => around.StandingFor(PlanFit.Within));
    }

    /// <summary>With no tension, skirts are drawn straight out against both of their faces.</summary>
    [Fact]
    public void InnerSkirtsAddTheirFacesButStopAtAHole()
    {
        BasePlan plan = new(Box(-1, 1, -1, 1), [Box(-0.25, 0.25, -0.25, 0.25)], [0], [-0.5, 0.5]);
        var footing = FootingOnGround.OfPlan(plan, new(new Clay(1, 0, 20)), 0.2, sideAdhesion: 0.5);
        SpatialCapacity pulled = footing.Bracket(new(-1), 0.3);
        Check.Close(2 * 0.5 * 0.2 * (8 + 1.5 + 2 + 2), pulled.Factor, 1e-5);
        Check.AtMost(0.3, pulled.Gap);
    }

    [Theory]
    [InlineData("outline", "crosses or touches itself", """ "outline": [[0, 0], [1, 1], [1, 0], [0, 1]] """)]
    [InlineData("outline", "from 3 to 64", """ "outline": [[0, 0], [1, 1]] """)]
    [InlineData("outline", "some area", """ "outline": [[0, 0], [1, 0], [2, 0]] """)]
    [InlineData("outline[1]", "next corner", """ "outline": [[0, 0], [1, 0], [1, 0], [0, 1]] """)]
    [InlineData("outline[1]", "[x, y]", """ "outline": [[0, 0], [1], [0, 1]] """)]
    [InlineData("outline", "ten times", """ "outline": [[0, 0], [11, 0], [11, 1], [0, 1]] """)]
    [InlineData("holes[0]", "within the outline",
        """ "outline": [[0, 0], [4, 0], [0, 4]], "holes": [[[3, 3], [4, 3], [3, 4]]] """)]
    [InlineData("holes[0]", "touches outline", """ "outline": [[0, 0], [4, 0], [0, 4]], "holes": [[[0, 1], [1, 1], [1, 2]]] """)]
    [InlineData("holes[1]", "within another", """
        "outline": [[0, 0], [9, 0], [0, 9]], "holes": [[[1, 1], [6, 1], [1, 6]], [[2, 2], [3, 2], [2, 3]]]
        """)]
    [InlineData("embedment", "oblique", """ "outline": [[0, 0], [4, 0], [0, 4]], "embedment": 0.5 """)]
    [InlineData("innerSkirts", "need an embedment",
        """ "outline": [[0, 0], [4, 0], [4, 4], [0, 4]], "innerSkirts": { "x": [2] } """)]
    [InlineData("innerSkirts.y", "between the outer edges", """
        "outline": [[0, 0], [4, 0], [4, 4], [0, 4]], "embedment": 0.5, "innerSkirts": { "y": [4] }
        """)]
    [InlineData("width", "for a polygon", """ "outline": [[0, 0], [4, 0], [0, 4]], "width": 4 """)]
    [InlineData("x", "outside a system", """ "outline": [[0, 0], [4, 0], [0, 4]], "x": 4 """)]
    public void ABadPlanIsRefused(string field, string saying, string keys) =>
        Check.Refused(field, saying, () => Footings.Solver.Envelope(
        Foundation.FromJson($$"""{ "type": "footing", "shape": "polygon", "tension": true, "soil": { "su0": 1 }, {{keys}} }""")));

    [Fact]
    public void ManyPerforationsAreRefusedWithAdviceAndOtherTypesTakeNoPolygon()
    {
        Check.Refused("holes", "small perforations", () =>
            _ = new BasePlan(Box(0, 100, 0, 100), Enumerable.Range(0, 49).Select(at => Box((2 * at) + 1, (2 * at) + 2, 1, 2))));
        Check.Refused("shape", "only in the type footing", () => _ = new FootingOnClay(BaseShape.Polygon, 1, 1, new(1)));
        Check.Refused("shape", "only in the type footing", () => _ = new FootingBase(BaseShape.Polygon, 1));
    }

    internal static PlanPoint[] Box(double left, double right, double near, double far) =>
        [new(left, near), new(right, near), new(right, far), new(left, far)];

    private static FootingOnGround Bonded(PlanPoint[] outline, params PlanPoint[][] holes) =>
        FootingOnGround.OfPlan(new(outline, holes), Uniform, tension: true);

    private static double DistanceTo((double X, double Y) from, (double X, double Y) to, (double X, double Y) place)
    {
        System.Numerics.Complex along = new(to.X - from.X, to.Y - from.Y);
        System.Numerics.Complex own = new System.Numerics.Complex(place.X - from.X, place.Y - from.Y) / along;
        return (own - Math.Clamp(own.Real, 0, 1)).Magnitude * along.Magnitude;
    }
}
