using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Plasticity;
using FastEnvelope.Tests.Foundations.FootingClay;

namespace FastEnvelope.Tests.Plasticity;

public sealed class SpatialYieldTests
{
    private static readonly SixVector Size = new(900, 144, 144, 2000, 800, 500);

    private static readonly SpatialStiffness Coupled = SpatialStiffness.Diagonal(2e4, 1e4, 1.5e4, 6e5, 2e5, 5e5) with
    {
        Ux = new(Hx: 1e4, My: -1e4),
        OmegaY = new(Hx: -1e4, My: 2e5),
    };

    private readonly Random random = new(2);

    public static TheoryData<EnvelopeSide> Sides => [EnvelopeSide.Inner, EnvelopeSide.Outer];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ACubeReturnsEachComponentToItsOwnLimit(bool isHull)
    {
        ConvexHull points = new(isHull
            ? [.. Enumerable.Range(0, 64).Select(corner => SixVector.Of(axis => (((corner >> axis) & 1) * 2) - 1))]
            : [.. Enumerable.Range(0, 12).Select(face => SixVector.Along(face / 2) * ((face % 2 * 2) - 1))]);
        SpatialYieldSurface cube = new(new SpatialBody(points, isHull), default, Size, ResultKind.Exact);
        var springs = SpatialStiffness.Diagonal(1, 20, 3, 400, 5e4, 6);
        for (int trial = 0; trial < 300; trial++)
        {
            SixVector given = Any(2);
            SpatialPlasticStep step = cube.Return(SpatialLoad.Of(given * Size), springs);
            Check.Close(given.Largest - 1, cube.Value(SpatialLoad.Of(given * Size)).Value, 1e-8);
            Check.Close(given.Each(Math.Abs).Dot(Size), cube.Dissipation(SpatialVelocity.Of(given)).Rate, 1e-9);
            foreach (SpatialAxis axis in Enum.GetValues<SpatialAxis>())
            {
                Check.Near(Math.Clamp(given[(int)axis], -1, 1), step.Load[axis] / Size[(int)axis], 1e-7, given);
                Check.Near(Math.Abs(given[(int)axis]) < 1 ? 1 : 0, step.Tangent[axis, axis] / springs[axis, axis], 1e-7, given);
            }
        }
    }

    /// <summary>A load is the closest if it lies on the surface and does the most work on its own plastic motion.</summary>
    [Theory]
    [MemberData(nameof(Sides))]
    public void AReturnMeetsTheConditionsOfPlasticity(EnvelopeSide side) => Assert.All(
        [(WholeEnvelopeTests.Stored, Size), (Footings.Envelope("circle with friction"), SixVector.Of(axis => axis == 0 ? 5 : 1))],
        footing =>
        {
            SpatialYieldSurface surface = footing.Item1.YieldSurface(side);
            SixVector centre = surface.Centre.ToVector();
            for (int trial = 0; trial < 300; trial++)
            {
                SixVector away = Any(1) * footing.Item2;
                away *= (1 + Math.Pow(10, (trial % 10) - 6)) / (1 + surface.Value(SpatialLoad.Of(centre + away)).Value);
                SpatialPlasticStep step = surface.Return(SpatialLoad.Of(centre + away), Coupled);
                Assert.True(step.IsPlastic);
                Check.Near(0, surface.Value(step.Load).Value, 1e-7, trial);
                double centred = centre.Dot(step.Increment.ToVector());
                Check.Close(
                    surface.Dissipation(step.Increment).Rate - centred, step.Load.ToVector().Dot(step.Increment.ToVector())
                        - centred,
                    1e-6, trial);
                Check.AtMost(1e-9 * away.Largest, (centre + away - step.Load.ToVector() - Coupled.Times(step.Increment)
                    .ToVector()).Largest);
            }
        });

    [Theory]
    [MemberData(nameof(Sides))]
    public void TheGradientAndTheTangentMatchDifferences(EnvelopeSide side)
    {
        SpatialYieldSurface surface = WholeEnvelopeTests.Stored.YieldSurface(side);
        for (int trial = 0; trial < 50; trial++)
        {
            (SixVector load, SixVector motion) = (Any(1.5) * Size, Any(1e-8));
            SixVector change = Coupled.Times(SpatialVelocity.Of(motion)).ToVector();
            (var here, var there) = (SpatialLoad.Of(load), SpatialLoad.Of(load + change));
            SpatialCapacity bounds = WholeEnvelopeTests.Stored.Capacity(here);
            Check.Close(1 / (side == EnvelopeSide.Inner ? bounds.LowerBound : bounds.Factor), surface.Value(here).Value + 1,
                1e-8);
            Check.Near(surface.Value(there).Value - surface.Value(here).Value, surface.Value(here).Gradient.ToVector()
                .Dot(change), 1e-11);
            SpatialPlasticStep step = surface.Return(here, Coupled);
            Check.AtMost(1e-5 * change.Largest, (surface.Return(there, Coupled).Load.ToVector() - step.Load.ToVector()
                - step.Tangent.Times(SpatialVelocity.Of(motion)).ToVector()).Largest);
        }
    }

    [Theory]
    [MemberData(nameof(Sides))]
    public void NothingIsAllocated(EnvelopeSide side)
    {
        SpatialYieldSurface surface = WholeEnvelopeTests.Stored.YieldSurface(side);
        SpatialLoad trial = new(650, 400, 150, -200, 900, 300);
        double Work() => surface.Value(trial).Value + surface.Dissipation(surface.Return(trial, Coupled).Increment).Rate;
        (double first, long before) = (Work(), GC.GetAllocatedBytesForCurrentThread());
        (double second, long after) = (Work(), GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal((first, before), (second, after));
    }

    [Fact]
    public void BadInputIsNamed()
    {
        SpatialYieldSurface surface = WholeEnvelopeTests.Stored.YieldSurface(EnvelopeSide.Inner);
        Check.Refused("load.Mx", "", () => surface.Value(new(Mx: double.NaN)));
        Check.Refused("velocity", "", () => surface.Dissipation(new(0, 0, double.NaN, 0, 0, 0)));
        Check.Refused("stiffness", "positive definite", () =>
            surface.Return(default, SpatialStiffness.Diagonal(1, 1, 1, 1, 1, 0)));
        Check.Refused("stiffness", "symmetric", () => surface.Return(default, Coupled with { W = new(2e4, 1) }));
        Check.Refused("side", "none in Hx", () => Footings.Envelope("smooth").YieldSurface(EnvelopeSide.Outer));
        Check.Refused("loads[1].T", "", () => WholeEnvelopeTests.Stored.Factors([default, new(T: double.NaN)], new double[2]));
    }

    [Fact]
    public void FourMudmatsCollapseWhereALinearProgrammeSays()
    {
        OutsideTool.RequirePython("numpy", "scipy");
        double[] expected = [.. OutsideTool.Run(OutsideTool.Python, "tests/FastEnvelope.Tests/Plasticity/collapse.py",
            WholeEnvelopeTests.StoredFile)
            .Split(' ').Select(text => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture))];
        (int code, string output, string error) = Repository.RunBuilt("FourMudmats", [WholeEnvelopeTests.StoredFile]);
        Assert.True(code == 0, error);
        double[] plateaus = [.. output.TrimEnd().Split('\n').Skip(1).Select(line => line.Split(',')).GroupBy(row => row[0])
            .Select(rows => double.Parse(rows.Last()[2], System.Globalization.CultureInfo.InvariantCulture))];
        Check.Close(expected[0], plateaus[0], 1e-6);
        Check.Close(expected[1], plateaus[1], 1e-6);
    }

    private SixVector Any(double size) => SixVector.Of(_ => size * ((2 * random.NextDouble()) - 1));
}
