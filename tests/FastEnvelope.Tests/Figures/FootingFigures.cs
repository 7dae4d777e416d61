using FastEnvelope.Tests.Foundations.FootingClay;

namespace FastEnvelope.Tests.Figures;

/// <summary>
/// Each takes up to a minute. An iteration in single precision ends a little differently on each width of lanes.
/// </summary>
public sealed class FootingFigures
{
    private const string Page = "docs/accuracy.md";

    private static readonly Solver EveryCore = Solver.Create();

    public FootingFigures() => Stated.VerySlow();

    [Theory]
    [MemberData(nameof(BracketTests.StoredNumbers), MemberType = typeof(BracketTests))]
    public void BesideTheNumPyProgram(int number)
    {
        var known = BracketTests.Stored[number];
        SpatialCapacity ours =
            Solve(Foundation.FromJson(known["problem"]!.ToJsonString()), SpatialLoad.Of(at => (double)known["load"]![at]!));
        ours.Overlaps((double?)known["lower"] ?? 0, (double)known["upper"]!);
        Stated.In(Page, $"| {known["name"]} | _ | ^ |", ours.LowerBound, ours.Factor);
    }

    [Theory]
    [InlineData("V/(A·su)", 2, 0, 0, 0)]
    [InlineData("My/(A·B·su)", 0, 0, 2, 0)]
    [InlineData("Mx/(A·L·su)", 0, 4, 0, 0)]
    [InlineData("T/(A·L·su)", 0, 0, 0, 4)]
    public void BesideFiniteElements(string name, double v, double mx, double my, double t)
    {
        SpatialCapacity ours = Solve(Footings.Of(2, new(1)), new(v, 0, 0, mx, my, t), 0.04);
        Stated.In(Page, $"| {name} | _ | ^ |", ours.LowerBound, ours.Factor);
    }

    [Theory]
    [InlineData("surface, uniform clay, V", 0, 0, 0, 0)]
    [InlineData("surface, kB/su0 = 4.5, V", 4.5, 0, 0, 0)]
    [InlineData("skirts, kB/su0 = 4.5, V", 4.5, 0.1, 0, 0)]
    [InlineData("the same, H = 0.15·V", 4.5, 0.1, 0.15, 0)]
    [InlineData("the same, M = 0.2·V·B", 4.5, 0.1, 0, 0.2)]
    [InlineData("the same, H = 0.15·V, M = 0.2·V·B", 4.5, 0.1, 0.15, 0.2)]
    public void BesideTheConventionalFormula(string name, double gradient, double depth, double h, double m)
    {
        Clay soil = new(1, gradient);
        SpatialCapacity ours = Solve(new FootingOnClay(BaseShape.Rectangle, 1, 2, soil, depth), new(2, 2 * h, My: 2 * m));

        // The formula's loads act at the depth of its base.
        double formula = new ConventionalOnClay(new(BaseShape.Rectangle, 1, 2, depth), soil).Envelope()
            .Capacity(new(2, 2 * h, 2 * (m + (h * depth)))).Factor;
        Stated.In(Page, $"| {name} | _ | ^ | # |", ours.LowerBound, ours.Factor, formula);
    }

    [Theory]
    [InlineData("a crust B/4 thick and three times as strong, under V", 0)]
    [InlineData("a seam B/20 thick and a quarter as strong, at 0.3·B, under V", 1)]
    [InlineData("skirts to d = B, under V", 2)]
    [InlineData("su0 = 0 at the surface, under V", 3)]
    [InlineData("su0 = 0 with skirts to 0.2·B, under V", 4)]
    [InlineData("a lifting base at M/(V·B) = 0.45", 5)]
    public void HardCases(string name, int number)
    {
        FootingOnClay[] footings =
        [
            Footings.Of(1, new([new(0, 0.25, 3), new(0.25, 10, 1)])),
                Footings.Of(1, new([new(0, 0.3, 1), new(0.3, 0.35, 0.25), new(0.35, 10, 1)])),
            new(BaseShape.Rectangle, 1, 1, new(1), 1), Footings.Of(1, new(0, 1)), new(BaseShape.Rectangle, 1, 1, new(0, 1), 0.2),
            Footings.Named("lifting").Footing,
        ];
        SpatialCapacity ours = Solve(footings[number], new(1, My: number == 5 ? 0.45 : 0));
        Stated.In(Page, $"| {name} | _ | ^ | # % |", ours.LowerBound, ours.Factor, 100 * ours.Gap);
    }

    [Theory]
    [InlineData("rough, V/(A·su)", 0, 0, 1, 1)]
    [InlineData("smooth, V/(A·su)", 0, 0, 0, 1)]
    [InlineData("M/(A·D·su)", 0, 0, 1, 0)]
    [InlineData("kD/su0 = 6, V/(A·su0)", 6, 0, 1, 1)]
    [InlineData("kD/su0 = 6, M/(A·D·su0)", 6, 0, 1, 0)]
    [InlineData("skirts to d/D = 0.1, V/(A·su)", 0, 0.1, 1, 1)]
    [InlineData("skirts to d/D = 0.2, V/(A·su)", 0, 0.2, 1, 1)]
    [InlineData("skirts to d/D = 0.5, V/(A·su)", 0, 0.5, 1, 1)]
    [InlineData("skirts to d/D = 1, V/(A·su)", 0, 1, 1, 1)]
    public void CirclesBesidePublishedValues(string name, double gradient, double depth, double adhesion, double vertical)
    {
        SpatialCapacity ours = Solve(
            Footings.Circle(new(1, gradient), depth, adhesion), new(Math.PI / 4 * vertical, My: Math.PI / 4 * (1 - vertical)),
                0.02);
        Stated.In(Page, $"| circle: {name} | _ | ^ |", ours.LowerBound, ours.Factor);
    }

    [Theory]
    [InlineData(0.25)]
    [InlineData(0.5)]
    [InlineData(1)]
    [InlineData(2)]
    public void BucketsBesideTheCaisson(double depth)
    {
        Envelope caisson = new SuctionCaisson(1, depth, new(1), adhesion: 1).Envelope();
        (SpatialCapacity down, SpatialCapacity along) =
            (Solve(Footings.Circle(new(1), depth), new(1)), Solve(Footings.Circle(new(1), depth), new(Hx: 1)));
        Stated.In(
            Page, FormattableString.Invariant($"| L/D = {depth} | _ to ^ | # | _ to ^ | # |"), down.LowerBound, down.Factor,
            caisson.Capacity(new(1, 0, 0)).Factor, along.LowerBound, along.Factor, caisson.Capacity(new(0, 1, 0)).Factor);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(6)]
    public void AnchorsBesideTheCaisson(double depth)
    {
        foreach ((string name, Clay soil, double padeye) in new[] { ("uniform", new Clay(1), 0.55),
            ("su0 = 0", new Clay(0, 1), 0.7) })
        {
            Envelope caisson = new SuctionCaisson(1, depth, soil, adhesion: 0.65).Envelope();
            FootingOnClay anchor = new(BaseShape.Circle, 1, null, soil, depth, sideAdhesion: 0.65);
            SpatialLoad[] pulls =
            [
                new(-1), new(Hx: 1), new SpatialLoad(Hx: 1).ActingAt(0, 0, -padeye * depth),
                new SpatialLoad(-0.5, Math.Sqrt(0.75)).ActingAt(0, 0, -padeye * depth),
            ];
            double[] ratios = [.. pulls.SelectMany(pull =>
            {
                (SpatialCapacity ours, double estimate) =
                    (Solve(anchor, pull), caisson.Capacity(new(pull.V, pull.Hx, pull.My)).Factor);
                return new[] { estimate / ours.Factor, estimate / ours.LowerBound };
            })];
            Check.AtMost(1.25, ratios.Max());
            Stated.In(Page, FormattableString.Invariant($"| L/D = {depth}, {name} | _ to ^ | _ to ^ | _ to ^ | _ to ^ |"),
                ratios);
        }
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(0.1)]
    [InlineData(0.2)]
    [InlineData(0.5)]
    public void CirclesBesideTheThinLayer(double thickness)
    {
        SpatialCapacity ours = Solve(Footings.Circle(new([new(0, thickness, 1)])), new(Math.PI / 4), 0.03);
        Stated.In(
            Page, FormattableString.Invariant($"| t/D = {thickness} | _ | ^ | # |"), ours.LowerBound, ours.Factor,
            new ThinLayer(1, thickness, 1, BaseShape.Circle).Envelope().Capacity(new(Math.PI / 4, 0, 0)).Factor);
    }

    private static SpatialCapacity Solve(Foundation footing, SpatialLoad load, double? gap = null) =>
        EveryCore.SpatialEnvelope(footing).Refine([load], options: new() { Gap = gap }).Capacity(load);
}
