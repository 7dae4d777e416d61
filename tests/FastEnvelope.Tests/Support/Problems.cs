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
    };

    public static TheoryData<string> Names => [.. All.Keys];

    public static IEnumerable<Foundation> Each => All.Values;

    public static Foundation Named(string name) => All[name];
}
