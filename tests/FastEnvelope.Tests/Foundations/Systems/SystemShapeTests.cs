using FastEnvelope.Tests.Oracles;

namespace FastEnvelope.Tests.Foundations.Systems;

/// <summary>Envelopes that are open, flat or pass through the origin.</summary>
public sealed class SystemShapeTests
{
    private static readonly SandFooting Sand = new(2, 1000);

    [Fact]
    public void SandCarriesNothingWithoutVerticalLoad()
    {
        Envelope envelope = Sand.Envelope();
        Assert.All(
            envelope.CapacitiesOf([new(0, 1, 0), new(-1, 0, 0), new(1, 0.53, 0), new(0, 0, -1e-200)]),
            result => Assert.Equal((0, CapacityStatus.Ok, ResultKind.Empirical), (result.Factor, result.Status, result.Kind)));
        Assert.Equal(CapacityStatus.HeldLoadFails, envelope.Capacity(new(1, 0, 0), new(0, 1e-6, 0)).Status);
        Assert.Equal(CapacityStatus.HeldLoadFails, envelope.HoldingV(new(1000.001, 0, 0)).Status);
        Assert.Equal(CapacityStatus.ZeroLoad, envelope.HoldingV(new(1000, 0, 0)).Status);
        Check.Close(0.52e-3 * (1 - 1e-6), envelope.HoldingV(new(1e-3, 1, 0)).Factor, 1e-6);
    }

    [Fact]
    public void SandsSurfaceIsTheUnitCircleAndTheLineAt45Degrees()
    {
        Surface surface = Sand.Envelope().SurfaceOf(3000);
        Assert.Equal((3000, 5996, null), (surface.Points.Length, surface.Triangles.Length, surface.OpenAxis));
        Assert.All(surface.Points.Select(Sand.Transform), at => Check.Near(at.Limit, at.Radius, 1e-6));
        Check.Near(500, surface.Points.Average(point => point.V), 15);

        // The paper's equation 3, and the longest and shortest radii of a section in H and M/B.
        double tan = double.TanPi(Sand.Rotation / 180), ratio = 0.35 / 0.52;
        Check.Near(14.2, Sand.Rotation, 0.05);
        Check.Close(Math.Sqrt((1 - Math.Pow(tan * ratio, 2)) / ((ratio * ratio) - (tan * tan))), Sand.AxisRatio, 1e-12);
        Load furthest = Sand.Envelope().SectionOf(Axis.V, 300, 3600).Points.MaxBy(point => double.Hypot(point.H, point.M / 2));
        Check.Near(-tan, furthest.M / 2 / furthest.H, 2e-3);
    }

    [Fact]
    public void TheShiftKeepsWorkAndUncouplesTheFlow()
    {
        (Load load, Velocity motion) = (new(3, -5, 7), new(0.2, 0.9, -0.4));
        Check.Near(0.148 * 2, Sand.ShiftDepth, 2e-4);
        Check.Close(load.Work(motion), Sand.ToShifted(load).Work(Sand.ToShifted(motion)), 1e-14);
        Check.Close(load.M, Sand.FromShifted(Sand.ToShifted(load)).M, 1e-14);
        Check.Close(motion.U, Sand.FromShifted(Sand.ToShifted(motion)).U, 1e-14);
        Check.Near(
            0, Sand.ToShifted(Sand.Envelope().Capacity(Sand.FromShifted(new Load(0, 0, 1)), new(500, 0, 0)).Velocity).U, 1e-4);
    }

    [Fact]
    public void EccentricFootingsLeaveHOpen()
    {
        Envelope envelope = new EccentricFooting(2, 100).Envelope();
        Capacity pushed = envelope.HoldingV(new(50, 1, 0));
        Assert.Equal((CapacityStatus.NeverFails, double.PositiveInfinity), (pushed.Status, pushed.Factor));
        Check.Close(25, envelope.HoldingV(new(50, 1e6, 1)).Factor, 1e-9);
        Assert.Equal((double.NegativeInfinity, double.PositiveInfinity), envelope.Range(Axis.H));

        Section lines = envelope.SectionOf(Axis.V, 50, 11);
        Assert.Equal((Axis.H, 11), (lines.OpenAxis, lines.Points.Distinct().Count()));
        Assert.All(lines.Points, point => Check.Close(25, Math.Abs(point.M), 1e-9));
        Assert.Null(envelope.SectionOf(Axis.H, 7).OpenAxis);
        foreach (Surface tube in new[] { envelope.SurfaceOf(6), envelope.SurfaceOf(1001) })
        {
            Assert.Equal(Axis.H, tube.OpenAxis);
            Assert.All(tube.Points, point => Check.Near(point.V * (1 - (point.V / 100)), Math.Abs(point.M), 1e-7));
            Assert.All(tube.Triangles, face =>
            {
                (Load a, Load b, Load c) = (tube.Points[face.A], tube.Points[face.B].Plus(-1, tube.Points[face.A]),
                    tube.Points[face.C].Plus(-1, tube.Points[face.A]));
                Check.AtLeast(1e-9, (((b.H * c.M) - (b.M * c.H)) * (a.V - 50)) + (((b.V * c.H) - (b.H * c.V)) * a.M));
            });
        }
    }

    [Fact]
    public void APinnedFootingCarriesOnlyLoadsThroughItsPin()
    {
        GreenFooting footing = new(1, 1);
        Envelope envelope = new FoundationSystem(new Element(footing, 0.3)).Envelope();
        Check.Close(2 + Math.PI, envelope.Capacity(new(1, 0, 0.3)).Factor, 1e-9);
        Check.Close(1, envelope.Capacity(new(0, 1, 0)).Factor, 1e-9);
        Assert.Equal(0, envelope.Capacity(new(1, 0, 0.300001)).Factor);
        Assert.Equal(0, footing.Envelope().Capacity(new(1, 0.1, 0)).Velocity.Omega);
        Assert.All(envelope.SurfaceOf(200).Points, point =>
        {
            Check.Near(0.3 * point.V, point.M, 1e-12);
            Load outward = point.Plus(-1, YieldSurfaces.Middle(footing));
            Assert.True(YieldSurfaces.Carries(footing, point.Plus(-1e-8, outward))
                && !YieldSurfaces.Carries(footing, point.Plus(1e-8, outward)));
        });
        Check.Close(1, envelope.SectionOf(Axis.V, 1).Points.Max(point => point.H), 1e-9);
    }

    [Fact]
    public void EverySeededSystemHasASurfaceAndSections()
    {
        SeededElements seeded = new(8);
        for (int trial = 0; trial < 40; trial++)
        {
            Envelope envelope = seeded.System().Envelope();
            (double least, double most) = envelope.Range(Axis.V);
            Assert.All(envelope.SurfaceOf(50).Points, point => Assert.InRange(point.V, least - 1e-8, most + 1e-8));
            foreach (double v in new[] { least, double.Lerp(least, most, 0.1), most })
            {
                Assert.All(envelope.SectionOf(Axis.V, v, 8).Points, point => Assert.Equal(v, point.V));
            }
        }
    }

    [Fact]
    public void ATableOfSandsPointsLiesJustInsideIt()
    {
        Envelope table = new YieldTable(
            [default, .. Sand.Envelope().SurfaceOf(2000).Points.Select(point => point with { V = Math.Max(point.V, 0) })])
            .Envelope();
        Load[] loads = [new(500, 1, 0), new(300, -1, 2), new(800, 0.3, 1)];
        Assert.All(
            loads, load => Assert.InRange(table.HoldingV(load).Factor / Sand.Envelope().HoldingV(load).Factor, 0.99, 1 + 1e-9));
    }
}
