namespace FastEnvelope.Benchmarks;

/// <summary>One load on a circle to the usual gap, on one thread, beside the same on a square.</summary>
internal sealed class CircleContest : Contest
{
    private static readonly SpatialLoad Six = new(1, 0.1, 0.06, -0.1, 0.08, 0.06);

    private static readonly (string Name, Clay Soil, double Depth, double? Friction, SpatialLoad Load)[] Cases =
    [
        ("V", new(1), 0, null, new(1)),
        ("six components", new(1, 3), 0, null, Six),
        ("six components, with skirts to 0.2", new(1, 3), 0.2, null, Six),
        ("V, H and M, with skirts to 1", new(1, 3), 1, null, new(0.3, 1, My: 0.3)),
        ("V, H and M, with friction", new(1, 2), 0, 0.4, new(1, 0.2, My: 0.2)),
    ];

    private readonly Dictionary<string, double> gaps = [];

    public override string Name => "circle";

    protected override int MostRounds => 2;

    protected override void Round()
    {
        foreach ((string name, Clay soil, double depth, double? friction, SpatialLoad load) in Cases)
        {
            foreach (BaseShape shape in new[] { BaseShape.Circle, BaseShape.Rectangle })
            {
                FootingOnClay footing = new(shape, 1, shape == BaseShape.Circle ? null : 1, soil, depth, friction: friction);
                Time(name + shape, 1, () => gaps[name + shape] = OneThread.SpatialEnvelope(footing).Refine([load]).Capacity(load)
                    .Gap, 1);
            }
        }
    }

    protected override void Print() => Array.ForEach(Cases, item => Row(
        $"a circle under {item.Name}: a gap of {100 * gaps[item.Name + BaseShape.Circle]:F1} %", item.Name + BaseShape.Circle,
        item.Name + BaseShape.Rectangle, $"a square, {100 * gaps[item.Name + BaseShape.Rectangle]:F1} %"));
}
