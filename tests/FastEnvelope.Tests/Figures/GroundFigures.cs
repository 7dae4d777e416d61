using FastEnvelope.Tests.Foundations.FootingClay;
using static System.FormattableString;

namespace FastEnvelope.Tests.Figures;

/// <summary>Footings on sand and on layers, with B = γ′ = 1. Each takes up to a few minutes.</summary>
public sealed class GroundFigures
{
    private const string Page = "docs/accuracy.md";
    private const double Area = Math.PI / 4;

    private static readonly Solver EveryCore = Solver.Create();

    public GroundFigures() => Stated.VerySlow();

    [Theory]
    [InlineData(20, 2.41)]
    [InlineData(30, 15.5)]
    [InlineData(35, 41.9)]
    [InlineData(40, 123.7)]
    [InlineData(45, 418)]
    public void CirclesBesideTheExactFactor(double angle, double exact)
    {
        SpatialLoad load = new(Area / 2);
        SpatialCapacity ours = Solve(OnSand(BaseShape.Circle, angle), load);
        ours.Overlaps(0.995 * exact, 1.005 * exact);
        Stated.In(
            Page, Invariant($"| circle at {angle}° | _ | ^ | # % | {exact} | # |"), ours.LowerBound, ours.Factor, 100 * ours.Gap,
            Conventional(BaseShape.Circle, angle, load));
    }

    [Theory]
    [InlineData(30)]
    [InlineData(35)]
    [InlineData(40)]
    [InlineData(45)]
    public void SquaresBesideTheConventionalFormula(double angle)
    {
        SpatialLoad load = new(0.5);
        SpatialCapacity ours = Solve(OnSand(BaseShape.Rectangle, angle), load);
        Stated.In(
            Page, Invariant($"| square at {angle}° | _ | ^ | # % | | # |"), ours.LowerBound, ours.Factor, 100 * ours.Gap,
            Conventional(BaseShape.Rectangle, angle, load));
    }

    /// <summary>The fit is scaled to the exact capacity under V alone, for which Nγ is 41.9.</summary>
    [Theory]
    [InlineData("H = 0.2·V", 0.2, 0)]
    [InlineData("M = 0.15·V·D", 0, 0.15)]
    public void CirclesBesideTheFitToModelTests(string name, double horizontal, double moment)
    {
        const double Capacity = 41.9 * Area / 2;
        SpatialLoad load = new(Capacity, Hx: Capacity * horizontal, My: Capacity * moment);
        SpatialCapacity ours = Solve(OnSand(BaseShape.Circle, 35), load);

        // Under H or M alone the fit is H/th or M/(B·tm) = V·(1 − V/V0).
        double fit = 1 - (horizontal / 0.52) - (moment / 0.35);
        Stated.In(
            Page, $"| V/V0 with {name} | _ | ^ | # | # |", ours.LowerBound, ours.Factor, fit,
            Conventional(BaseShape.Circle, 35, load));
    }

    [Theory]
    [InlineData(0.25)]
    [InlineData(0.5)]
    [InlineData(1)]
    public void SandOverClayBesideThePunchingFormulae(double thickness)
    {
        const double Su = 0.25;
        Ground ground = new([new DrainedLayer(0, thickness, new(0, 32, 1)), new ClayLayer(thickness, 30, Su, unitWeight: 1)]);
        SpatialCapacity ours = Solve(new(BaseShape.Circle, 1, null, ground), new(Area * Su), 0.15);
        Stated.In(
            Page, Invariant($"| t/D = {thickness}, on clay | _ | ^ | # | # |"), ours.LowerBound, ours.Factor,
            6 * (1 + (thickness * thickness)), 6 * Math.Pow(1 + (2 * thickness / 3), 2));
    }

    private static double? LengthOf(BaseShape shape) => shape == BaseShape.Circle ? null : 1;

    private static FootingOnGround OnSand(BaseShape shape, double angle) =>
        new(shape, 1, LengthOf(shape), new(new DrainedSoil(0, angle, 1)));

    private static double Conventional(BaseShape shape, double angle, SpatialLoad load) =>
        new ConventionalOnSand(new(shape, 1, LengthOf(shape)), new(angle, 1)).Envelope()
            .Capacity(new(load.V, load.Hx, load.My)).Factor;

    private static SpatialCapacity Solve(FootingOnGround footing, SpatialLoad load, double? gap = null) =>
        EveryCore.SpatialEnvelope(footing).Refine([load], options: new() { Gap = gap }).Capacity(load);
}
