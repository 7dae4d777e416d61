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
        ["every element"] = new FoundationSystem(
            Enumerable.Range(0, 12).Select(kind => new Element(new SeededElements(kind).Of(kind), kind - 5, 0, kind == 7 ? 10 : 0))),
        ["open system"] = StoredCases.Example("systems/eccentric-fixed"),
        ["strip and pile"] = new FoundationSystem(new(Strips.Unit(2), -1), new(new SeededElements(1).Of(7), 1)),
    };

    public static TheoryData<string> Names => [.. All.Keys];

    public static IEnumerable<Foundation> Each => All.Values;

    public static Foundation Named(string name) => All[name];
}
