using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Tests.Api;

public sealed class SurfaceTests
{
    public static TheoryData<double> Soils => [0, 6, 300, double.PositiveInfinity];

    [Theory]
    [InlineData(6)]
    [InlineData(7)]
    [InlineData(8)]
    [InlineData(19)]
    [InlineData(1000)]
    [InlineData(70_001)]
    public void TheMeshIsClosedAndHasTheCountAskedFor(int points)
    {
        Surface surface = Strips.Of(6).SurfaceOf(points);
        Assert.Equal(
            (points, points, points), (surface.Points.Distinct().Count(), surface.Normals.Length, surface.Mechanisms.Length));
        var edges = Edges(surface).ToHashSet();

        // Every edge is used once in each direction, and Euler's formula is that of a sphere.
        Assert.Equal(3 * surface.Triangles.Length, edges.Count);
        Assert.All(edges, edge => Assert.True(edge.From != edge.To && edges.Contains((edge.To, edge.From))));
        Assert.Equal(2, edges.Select(edge => edge.From).Distinct().Count() - (edges.Count / 2) + surface.Triangles.Length);
    }

    [Theory]
    [MemberData(nameof(Soils))]
    public void TheSurfaceIsConvexWithOutwardUnitNormals(double ratio)
    {
        Surface surface = Strips.Of(ratio).SurfaceOf(2500);
        foreach ((Load point, Velocity normal) in surface.Points.Zip(surface.Normals))
        {
            Check.Close(1, new Load(normal.W, normal.U, normal.Omega).Work(normal), 1e-14);
            Check.AtMost(point.Work(normal) * (1 + 1e-8), surface.Points.Max(other => other.Work(normal)), point);
        }
    }

    [Theory]
    [MemberData(nameof(Soils))]
    public void NoPointViolatesAnyCandidate(double ratio)
    {
        Envelope envelope = Strips.Of(ratio);
        Surface surface = envelope.SurfaceOf(2000);
        foreach (Mechanism mechanism in StripMechanisms.ClosedForm)
        {
            foreach (Motion motion in envelope.MotionsOf(mechanism, Strips.RandomParameters(mechanism, 3000, 0.01, 300, new(10))))
            {
                Check.AtMost(
                    motion.Dissipation * (1 + 1e-8), surface.Points.Max(point => point.BestWork(motion.Velocity)), motion);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Soils))]
    public void EveryPointIsAtFailureInItsMechanism(double ratio)
    {
        Envelope envelope = Strips.Of(ratio);
        Surface surface = envelope.SurfaceOf(3000);
        Capacity[] results = envelope.CapacitiesOf(surface.Points.AsSpan());
        Assert.All(results, result => Check.Close(1, result.Factor, 1e-8));

        // On a seam, rounding may name either side.
        Check.AtLeast(2990, results.Zip(surface.Mechanisms).Count(pair => pair.First.Mechanism == pair.Second));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    [InlineData(300)]
    public void FacesAreEvenAndTurnedOutwardOnceTheAxesAreScaled(double ratio)
    {
        Envelope envelope = Strips.Solver.Envelope(new StripOnClay(40, new(2, ratio / 20)));
        Surface surface = envelope.SurfaceOf(20_000);
        Load scale = envelope.AxisCapacities;
        Vhm[] points =
            [.. surface.Points.Select(point => new Vhm(point.V / scale.V, point.H / scale.H, point.M / scale.M))];
        double[] areas = new double[points.Length];
        foreach (Triangle face in surface.Triangles)
        {
            (Vhm a, Vhm b) = (points[face.B] - points[face.A], points[face.C] - points[face.A]);
            Vhm normal = new((a.H * b.M) - (a.M * b.H), (a.M * b.V) - (a.V * b.M), (a.V * b.H) - (a.H * b.V));
            Assert.True(normal.Dot(points[face.A]) > 0);
            Array.ForEach([face.A, face.B, face.C], corner => areas[corner] += Math.Sqrt(normal.Dot(normal)));
        }

        double[] lengths =
            [.. Edges(surface).Select(edge => points[edge.To] - points[edge.From]).Select(e => Math.Sqrt(e.Dot(e)))];
        Check.AtMost(3, lengths.Max() / lengths.Average());
        Check.AtLeast(0.3, lengths.Min() / lengths.Average());

        // Points spread evenly over directions alone would crowd the near parts several times over.
        foreach (var region in points.Zip(areas)
            .GroupBy(p => (Math.Round(p.First.V * 2), Math.Round(p.First.H * 2), Math.Round(p.First.M * 2))))
        {
            if (region.Count() > 100)
            {
                Check.Close(areas.Average(), region.Average(p => p.Second), 0.1, region.Key);
            }
        }
    }

    [Fact]
    public void AnOpenEnvelopeOrABadCountIsRefused()
    {
        Check.Refused("mechanisms", "limits M", () => Strips.Of(0, [StripMechanisms.Green]).SurfaceOf(100));
        Check.Refused("mechanisms", "limits V", () => Strips.Of(0, [StripMechanisms.Scoop]).SurfaceOf(100));
        Check.Refused("points", "from 6 to 50000000", () => Strips.Of(0).SurfaceOf(5));
        Check.Refused("points", "from 6 to 50000000", () => Strips.Of(0).SurfaceOf(int.MaxValue));
    }

    private static IEnumerable<(int From, int To)> Edges(Surface surface) =>
        surface.Triangles.SelectMany(face => new[] { (face.A, face.B), (face.B, face.C), (face.C, face.A) });
}
