namespace FastEnvelope.Benchmarks;

/// <summary>One load to the usual gap on one thread, for each kind of plan, slope and depth beside a plain footing.</summary>
internal sealed class PlanContest : Contest
{
    private static readonly Ground Soil = new(new Clay(1, 2, 4));
    private static readonly SpatialLoad Six = new(1, 0.15, 0.1, -0.08, 0.1, 0.03);
    private static readonly PlanPoint[] Oblong = Box(-0.5, 0.5, -1, 1), Square = Box(-0.5, 0.5, -0.5, 0.5);
    private static readonly double[] HoleCentres = [-0.33, -0.11, 0.11, 0.33];

    private readonly Dictionary<string, double> gaps = [];

    public override string Name => "plan";

    protected override int MostRounds => 1;

    private static IEnumerable<(string Name, FootingOnGround Footing, SpatialLoad Load, string? Beside)> Cases
    {
        get
        {
            foreach ((string kind, double depth, Plug plug, bool lifts) in new[]
            {
                ("on the surface", 0, Plug.Soil, false), ("that lifts", 0, Plug.Soil, true),
                    ("with skirts", 0.15, Plug.Soil, false),
                ("solid", 0.15, Plug.Rigid, false),
            })
            {
                FootingOnGround Of(params PlanPoint[][] holes) =>
                    FootingOnGround.OfPlan(new(Oblong, holes), Soil, depth, plug, tension: !lifts);
                string plain = $"1 × 2 {kind}";
                yield return (plain, Of(), Six, null);
                yield return ($"{plain}, with a hole in its middle", Of(Box(-0.2, 0.2, -0.4, 0.4)), Six, plain);
                yield return ($"{plain}, with a hole off both axes", Of(Box(-0.1, 0.3, 0, 0.6)), Six, plain);
                yield return ($"{plain}, on a slope of 20°", Of().OnSlope(new(20, 35)), Six, plain);
            }

            yield return ("square", Bonded(Square), Six, null);
            yield return ("L", Bonded([new(-0.5, -0.5), new(0.5, -0.5), new(0.5, 0), new(0, 0), new(0, 0.5), new(-0.5, 0.5)]),
                Six, "square");
            yield return (
                "square with 16 holes",
                Bonded(Square,
                    [.. HoleCentres.SelectMany(_ => HoleCentres, (x, y) => Box(x - 0.05, x + 0.05, y - 0.05, y + 0.05))]),
                Six, "square");
            yield return ("regular octagon", Bonded(Regular(8, 0.5)), Six, "square");
            yield return ("equilateral triangle", Bonded(Regular(3, 1)), Six, "square");
            yield return ("scalene triangle", Bonded([new(-0.7, -0.3), new(0.8, -0.45), new(0.1, 0.75)]), Six, "square");
            yield return ("circle, one diameter deep", Anchor(1), Pull(1), null);
            yield return ("circle, four diameters deep", Anchor(4), Pull(4), "circle, one diameter deep");
            yield return ("circle, six diameters deep", Anchor(6), Pull(6), "circle, one diameter deep");
        }
    }

    protected override void Round()
    {
        foreach ((string name, FootingOnGround footing, SpatialLoad load, string? beside) in Cases)
        {
            // The quick ones are repeated, so that compiling does not flatter a ratio.
            Time(name, 1, () =>
                gaps[name] = OneThread.SpatialEnvelope(footing).Refine([load]).Capacity(load).Gap, beside is null ? 3 : 1);
        }
    }

    protected override void Print()
    {
        foreach ((string name, _, _, string? beside) in Cases.Where(item => item.Beside is not null))
        {
            Row($"{name}: a gap of {100 * gaps[name]:F1} %", name, beside!, $"{beside}, {100 * gaps[beside!]:F1} %");
        }
    }

    private static PlanPoint[] Box(double left, double right, double near, double far) =>
        [new(left, near), new(right, near), new(right, far), new(left, far)];

    private static PlanPoint[] Regular(int sides, double radius) => [.. Enumerable.Range(0, sides)
        .Select(at => double.SinCosPi(((2.0 * at) + 1) / sides))
        .Select(turn => new PlanPoint(radius * turn.SinPi, radius * turn.CosPi))];

    private static FootingOnGround Bonded(PlanPoint[] outline, PlanPoint[][]? holes = null) =>
        FootingOnGround.OfPlan(new(outline, holes), Soil, tension: true);

    private static FootingOnGround Anchor(double depth) =>
        new(BaseShape.Circle, 1, null, Soil, depth, sideAdhesion: 0.65, tension: true);

    /// <summary>A line that is a little out of plane, at a padeye on the wall.</summary>
    private static SpatialLoad Pull(double depth) => new SpatialLoad(-0.6, 0.8, 0.1).ActingAt(0.5, 0, -0.65 * depth);
}
