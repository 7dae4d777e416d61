namespace FastEnvelope.Tests;

/// <summary>Problems that between them reach every kernel. A new family is added here to be tested on every back end.</summary>
internal static class Problems
{
    private static readonly Dictionary<string, Foundation> All = new()
    {
        ["uniform clay"] = Strips.Unit(0),
        ["rising strength"] = new StripOnClay(10, new(5, 3)),
        ["no surface strength"] = Strips.Unit(double.PositiveInfinity, StripMechanisms.Published),
        ["open envelope"] = Strips.Unit(1, [StripMechanisms.Green]),
        ["lifting base"] = new StripOnClay(2, new(3), StripMechanisms.Tight)
        {
            Tension = false,
            Effort =
            new(0, 0, 8, 2) { SeeksLowerBound = false }
        },
        ["every element"] = new FoundationSystem(
            Enumerable.Range(0, 12)
                .Select(kind => new Element(new SeededElements(kind).Of(kind), 3 * (kind - 5), 0, kind == 7 ? 10 : 0))),
        ["drained"] = new DrainedStrip(3, new(2, 30, 9), 4),
        ["rectangle"] = new RectangleOnClay(3, 5, new(2, 1)),
        ["thin layer"] = new ThinLayer(3, 0.2, 5, BaseShape.Circle),
        ["code on clay"] = new ConventionalOnClay(new(BaseShape.Circle, 3, embedment: 1), new(2, 1)),
        ["code on sand"] = new ConventionalOnSand(new(BaseShape.Rectangle, 3, 4, embedment: 1), new(30, 9)),
        ["plate pile"] = new PlatePile(1, 6, new(2, 1, 3), new() { Head = PileHead.Free }),
        ["pipe pile"] = new PipePile(1, 6, new(2, 1, 3), new() { Adhesion = 0.5 }, YieldCriterion.Tresca),
        ["axial pile"] = new AxialPile(1, 6, new(2, 1, 3), 0.03),
        ["axial pile of 1969"] = new AxialPile(1, 6, new(2, 1, 3)) { Api1969 = new(3, 4) },
        ["caisson"] = new SuctionCaisson(4, 12, new(2, 1, 3), 0.6, 8, 2.5),
        ["own mechanism"] = new VerticalCut.SlipCircle(8, 30).ToFoundation(),
        ["open system"] = StoredCases.Example("systems/eccentric-fixed"),
        ["strip and pile"] = new FoundationSystem(new(Strips.Unit(2), -1), new(new SeededElements(1).Of(7), 1)),
    };

    public static TheoryData<string> Names => [.. All.Keys];

    /// <summary>
    /// A type's template, with sand's estimate in place of its bounds, which take long and have tests of their own.
    /// </summary>
    public static string QuickTemplate(string type) => ProblemFile.Template(type)
        .Replace("\"rule\": \"bounds\",", "\"rule\": \"fedorovsky\",\n// \"verticalCapacity\": 9000,", StringComparison.Ordinal);

    public static IEnumerable<Foundation> Each => All.Values;

    public static Foundation Named(string name) => All[name];

    /// <summary>The part of a load that a method takes.</summary>
    public static Load Covered(Envelope envelope, Load load) => new(
        !envelope.Covers(Axis.V) ? 0 : envelope.Foundation is ThinLayer or Grillage or Api1969Mat ? Math.Abs(load.V) : load.V,
        envelope.Covers(Axis.H) ? load.H : 0,
        envelope.Covers(Axis.M) ? load.M : 0);
}
