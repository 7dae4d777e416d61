using System.Collections.Concurrent;
using FastEnvelope.Kernels.Families.StripClay;

namespace FastEnvelope.Tests.Foundations.StripClay;

/// <summary>Tight envelopes, each built once for all tests. Those that are held to no lower bound get a shorter search.</summary>
internal static class TightStrips
{
    private static readonly FieldEffort Brief = FieldEffort.Usual with { Rounds = 2, SeeksLowerBound = false };
    private static readonly ConcurrentDictionary<string, Lazy<Envelope>> Built = new();

    private static readonly Dictionary<string, StripOnClay> All = new()
    {
        ["uniform"] = Strips.Unit(0, StripMechanisms.Tight),
        ["rising"] = Strips.Unit(6, StripMechanisms.Tight),
        ["no surface strength"] = new(4, new(0, 2), StripMechanisms.Tight),
        ["smooth"] = new(1, new(1), StripMechanisms.Tight) { Adhesion = 0, Effort = Brief },
        ["lifting"] = new(1, new(1), StripMechanisms.Tight) { Tension = false },
        ["crust"] = new(10, new([new(0, 2, 15), new(2, 60, 5, 90)]), StripMechanisms.Tight) { Effort = Brief },
        ["seam"] = new(3, new([new(0, 0.7, 8, 12), new(0.7, 0.8, 3), new(0.8, 1.1, 20, 9)]), StripMechanisms.Tight)
        {
            Adhesion = 0.5,
            Tension = false,
            Effort = Brief,
        },
    };

    public static TheoryData<string> Names => [.. All.Keys];

    public static Envelope Named(string name) => Built.GetOrAdd(name, _ => new(() => All[name].Envelope())).Value;

    /// <summary>Loads in every direction that the base can carry.</summary>
    public static Load[] Loads(Envelope envelope, int count)
    {
        var strip = (StripOnClay)envelope.Foundation;
        (Random random, Load size) = (new(5), envelope.AxisCapacities);
        double Signed() => (2 * random.NextDouble()) - 1;
        Load Bearing(double v) => new(v, Signed() * size.H, Signed() * 0.49 * v * strip.Width);
        return
        [
            .. Enumerable.Range(0, count).Select(_ => strip.Tension
                ? new(Signed() * size.V, Signed() * size.H, Signed() * size.M)
                : Bearing(random.NextDouble() * size.V)),
        ];
    }

    public static string Saved(this Envelope envelope)
    {
        using StringWriter text = new();
        envelope.Save(text);
        return text.ToString();
    }
}
