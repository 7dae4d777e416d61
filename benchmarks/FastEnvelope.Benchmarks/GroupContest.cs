namespace FastEnvelope.Benchmarks;

/// <summary>Groups at the usual gap on one thread, beside one of their footings.</summary>
internal sealed class GroupContest : Contest
{
    private static readonly Ground Soil = new(new Clay(1, 3, 5)), Uniform = new(new Clay(1));
    private static readonly FootingOnGround Mat = new(BaseShape.Rectangle, 1, 1, Soil, tension: true);
    private static readonly FootingOnGround Skirted = new(BaseShape.Rectangle, 1, 1, Soil, 0.15);

    private readonly Dictionary<string, double> gaps = [];

    public override string Name => "group";

    protected override int MostRounds => 1;

    private static (string Name, Foundation Problem, SpatialLoad Load, string? Beside)[] Cases =>
    [
        ("one mat", Mat, Six(1, 0.6), null),
        ("four mats, 3 widths apart", Grid(Mat, 2, 4), Six(4, 4), "one mat"),
        ("sixteen", Grid(Mat, 4, 4), Six(16, 8), "four mats, 3 widths apart"),
        ("sixty-four", Grid(Mat, 8, 4), Six(64, 16), "four mats, 3 widths apart"),
        ("four mats, 2 widths apart", Grid(Mat, 2, 3), Six(4, 3), "one mat"),
        ("four mats, 1 width apart", Grid(Mat, 2, 2), Six(4, 2), "one mat"),
        ("four mats, 0.1 widths apart", Grid(Mat, 2, 1.1), Six(4, 1.1), "one mat"),
        ("one skirted mat that lifts", Skirted, Six(1, 0.6), null),
        ("four skirted mats that lift, 3 widths apart", Grid(Skirted, 2, 4), Six(4, 4), "one skirted mat that lifts"),
        ("one bucket", Bucket(Soil), Six(1, 0.6), null),
        ("three buckets, 2 diameters apart", Tripod(Bucket(Soil)), Six(3, 3), "one bucket"),
        ("the same in uniform clay", Tripod(Bucket(Uniform)), Six(3, 3), "one bucket"),
    ];

    protected override void Round()
    {
        foreach ((string name, Foundation problem, SpatialLoad load, _) in Cases)
        {
            // The quick ones are repeated, so that compiling does not flatter a ratio.
            Time(name, 1, () => gaps[name] = OneThread.SpatialEnvelope(problem).Refine([load]).Capacity(load).Gap,
                problem is FootingGroup { Footings.Count: not 4 } ? 1 : 2);
        }

        (SpatialLoad[] storm, FootingGroup four, SpatialEnvelope all) = (Storm(), Grid(Mat, 2, 4), null!);
        Time("storm", 1, () => all = OneThread.SpatialEnvelope(four).Refine(storm), 1);
        SpatialLoad governing = storm.MinBy(load => all.Capacity(load).Factor);
        gaps["storm"] = (all.Capacity(governing).Factor / storm.Min(load => all.Capacity(load).LowerBound)) - 1;
        Time("governing", 1, () => OneThread.SpatialEnvelope(four).Refine([governing]), 1);
    }

    protected override void Print()
    {
        foreach ((string name, _, _, string? beside) in Cases.Where(item => item.Beside is not null))
        {
            Row($"{name}: a gap of {100 * gaps[name]:F1} %", name, beside!, beside!);
        }

        Row($"the least factor of 1,000 storm loads on four mats: a gap of {100 * gaps["storm"]:F1} %", "storm", "governing",
            "that load alone");
    }

    private static SpatialLoad Six(int footings, double span) =>
        SpatialLoad.Of(new SpatialLoad(1, 0.1, 0.06, -0.1 * span, 0.15 * span, 0.015 * span).ToVector() * footings);

    private static FootingOnGround Bucket(Ground soil) => new(BaseShape.Circle, 1, null, soil, 0.75, tension: true);

    private static FootingGroup Grid(FootingOnGround footing, int side, double spacing) => new(
        from row in Enumerable.Range(0, side)
        from column in Enumerable.Range(0, side)
        select new GroupFooting(footing, spacing * (column - ((side - 1) / 2.0)), spacing * (row - ((side - 1) / 2.0))));

    private static FootingGroup Tripod(FootingOnGround footing) =>
        new(Enumerable.Range(0, 3).Select(at => double.SinCosPi(2.0 * at / 3))
        .Select(turn => new GroupFooting(footing, Math.Sqrt(3) * turn.CosPi, Math.Sqrt(3) * turn.SinPi)));

    private static SpatialLoad[] Storm()
    {
        Random random = new(1);
        return [.. Enumerable.Range(0, 1000).Select(_ =>
        {
            (double angle, double force) =
                (Math.Tau * random.NextDouble(), 1.8 * Math.Sqrt(-Math.Log(1 - random.NextDouble()) / 7));
            return new SpatialLoad(12 + (4 * random.NextDouble()), force * Math.Cos(angle), force * Math.Sin(angle))
                .ActingAt(0, 0, 5 + (3 * random.NextDouble())) with { T = 2 * force * (random.NextDouble() - 0.5) };
        })];
    }
}
