using System.Collections.Concurrent;

namespace FastEnvelope.Tests.Foundations.FootingClay;

/// <summary>Footings whose shorter side is 1, each with a load, and their rough envelopes, which are built once.</summary>
internal static class Footings
{
    private static readonly SpatialLoad Six = new(1, 0.1, 0.06, -0.1, 0.08, 0.06);

    private static readonly Dictionary<string, (FootingOnClay Footing, SpatialLoad Load)> All = new()
    {
        ["square"] = (Of(1, new(1)), new(1)),
        ["mudmat"] = (Of(2, new(1, 3)), Six),
        ["skirts on a crust"] = (
            new(BaseShape.Rectangle, 1.5, 1, new([new(0, 0.25, 3), new(0.25, 0.9, 1, 2)]), 0.15, adhesion: 0.7,
                sideAdhesion: 0.5), Six),
        ["block"] = (new(BaseShape.Rectangle, 1, 1, new(1, 1, 2), 0.2, Plug.Rigid), new(1, 0.2, My: 0.1)),
        ["lifting"] = (new(BaseShape.Rectangle, 1, 1, new(1), tension: false), new(1, My: 0.25)),
        ["friction"] = (new(BaseShape.Rectangle, 1, 2, new(1, 2), friction: 0.4), new(1, 0.2, 0, 0, 0.2)),
        ["skirts that part"] = (new(BaseShape.Rectangle, 1, 1, new(1, 1, 3), 0.3, tension: false), new(0.3, 0, 1, -0.3)),
        ["block that parts"] =
            (new(BaseShape.Rectangle, 1, 1, new(1, 0, 2), 0.3, Plug.Rigid, sideAdhesion: 0, friction: 0.5), new(1, 0.5)),
        ["no surface strength"] = (Of(1, new(0, 1)), new(1, My: 0.05)),
        ["skirts with no surface strength"] = (new(BaseShape.Rectangle, 1, 1, new(0, 1), 0.2), new(1, 0.1)),
        ["smooth"] = (new(BaseShape.Rectangle, 1, 1, new(1), adhesion: 0), new(1, Mx: 0.1)),
        ["circle"] = (Circle(new(1, 3)), Six),
        ["bucket on a crust"] = (
            new(BaseShape.Circle, 1, null, new([new(0, 0.25, 3), new(0.25, 2, 1, 2)]), 0.6, adhesion: 0.7, sideAdhesion: 0.5),
                Six),
        ["bucket that is twisted"] = (Circle(new(1), 0.5), new(1, T: 0.15)),
        ["circle with friction"] = (new(BaseShape.Circle, 1, null, new(1, 2), friction: 0.4), new(1, 0.2, 0, 0, 0.2, 0.02)),
        ["round block that parts"] = (
            new(BaseShape.Circle, 1, null, new(1, 0, 2), 0.3, Plug.Rigid, sideAdhesion: 0, tension: false), new(1, 0.5)),
        ["bucket with no surface strength"] = (new(BaseShape.Circle, 1, null, new(0, 1), 0.2), new(1, 0.1)),
    };

    private static readonly ConcurrentDictionary<string, Lazy<SpatialEnvelope>> Rough = new();

    /// <summary>The tests already share the cores.</summary>
    public static Solver Solver { get; } = Solver.Create(new() { Threads = 1 });

    public static TheoryData<string> Names => [.. All.Keys];

    public static FootingOnClay Of(double length, Clay soil) => new(BaseShape.Rectangle, 1, length, soil);

    public static FootingOnClay Circle(Clay soil, double embedment = 0, double adhesion = 1) =>
        new(BaseShape.Circle, 1, null, soil, embedment, adhesion: adhesion);

    public static (FootingOnClay Footing, SpatialLoad Load) Named(string name) => All[name];

    public static SpatialEnvelope Envelope(string name) =>
        Rough.GetOrAdd(name, _ => new(() => Solver.SpatialEnvelope(All[name].Footing))).Value;

    public static SpatialCapacity Bracket(this SpatialEnvelope envelope, SpatialLoad load, double gap, SpatialLoad held =
        default) =>
        envelope.Refine([load], [held], new() { Gap = gap, EveryLoad = true }).Capacity(load, held);

    public static SpatialCapacity Bracket(this Foundation footing, SpatialLoad load, double gap) =>
        Solver.SpatialEnvelope(footing).Bracket(load, gap);

    public static void Holds(this SpatialCapacity bracket, double value)
    {
        Check.AtMost(value, bracket.LowerBound, bracket);
        Check.AtLeast(value, bracket.Factor, bracket);
    }

    public static void Overlaps(this SpatialCapacity bracket, double lower, double upper)
    {
        Check.AtMost(upper, bracket.LowerBound, bracket);
        Check.AtLeast(lower, bracket.Factor, bracket);
    }
}
