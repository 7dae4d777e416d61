using static System.FormattableString;

namespace FastEnvelope;

/// <summary>What a strip's envelope tells its user: the interface that it assumes, and how high its bound can be.</summary>
internal static class StripNotes
{
    // At each kB/su0, the greatest excess of each set over the tight bound, in per cent, with the tight bound's own added.
    private static readonly (double Ratio, double ClosedForm, double Published)[] Excess =
        [(0, 10, 21), (1, 14, 25), (3, 22, 34), (6, 34, 44), (20, 66, 71), (100, 83, 83)];

    // The same where su0 = 0, and the base carries no H.
    private const double ExcessWithoutH = 34;

    public static string[] Of(StripOnClay strip) =>
    [
        strip.IsTight ? InterfaceOf(strip)
            : $"{InterfaceOf(strip)} {LoosenessOf(strip)}; \"mechanisms\": \"tight\" gives a closer bound, and a lower one.",
        .. strip.Tension ? Array.Empty<string>() : strip.Friction is not null ? [NoTension.LiftsAsItSlips] :
        [
            "A part of the base that has lifted keeps its adhesion, as a rigorous bound requires. Give \"friction\" to take "
            + "that away.",
        ],
        .. strip.Soil.Layers.Count == 0 ? Array.Empty<string>() :
        [
            Invariant($"Below the last layer, at a depth of {strip.Soil.Strength.Bottom}, the ground is taken as rigid ")
                + "and rough.",
        ],
    ];

    /// <summary>For a rectangle that borrows the strip's mechanisms.</summary>
    public static string OfSection(StripOnClay strip) => $"{InterfaceOf(strip)} {LoosenessOf(strip)}, even on a long footing.";

    /// <summary>Gives a result the interface, unless it is the default.</summary>
    public static Func<Capacity, string?>? WarningsOf(StripOnClay strip)
    {
        string? usual = WarningOf(strip);
        string unloaded = $"{usual} {NoTension.NoContact}";
        return usual is null ? null
            : result => strip is { Tension: false, Friction: null } && NoTension.SlidesUnloaded(result) ? unloaded : usual;
    }

    public static string? WarningOf(StripOnClay strip) => strip switch
    {
        { Adhesion: 1, Tension: true } => null,
        { Friction: not null } => null,
        { Adhesion: > 0, Tension: false } => $"{InterfaceOf(strip)} Any part that has lifted is still credited with shear.",
        _ => InterfaceOf(strip),
    };

    private static string InterfaceOf(StripOnClay strip)
    {
        string grip =
            strip.Adhesion switch { 1 => "is rough", 0 => "is smooth", _ => Invariant($"has an adhesion of {strip.Adhesion}") };
        return $"The base {grip} and {(strip.Tension ? "carries tension" : "takes no tension")}."
            + (strip.Friction is double given ? Invariant($" Its shear is at most {given} times its pressure.") : "");
    }

    private static string LoosenessOf(StripOnClay strip)
    {
        if (strip.Soil.Layers.Count > 0)
        {
            return "On layers these mechanisms can be far above the true capacity";
        }

        double ratio = strip.Soil.Gradient * strip.Width / strip.Soil.Su0;
        (double closedForm, double published) = double.IsFinite(ratio) ? ExcessAt(ratio) : (ExcessWithoutH, ExcessWithoutH);
        string soil = double.IsFinite(ratio) ? Invariant($"At kB/su0 = {ratio:G3}") : "With su0 = 0";
        string excess = strip.Mechanisms.Count == StripMechanisms.ClosedForm.Count ? $"up to about {closedForm} %"
            : strip.Mechanisms.SequenceEqual(StripMechanisms.Published) ? $"up to about {published} %"
            : $"{(strip.Mechanisms.Except(StripMechanisms.Published).Any() ? closedForm : published)} % or more";
        return $"{soil} these mechanisms can be {excess} above the true capacity";
    }

    private static (double ClosedForm, double Published) ExcessAt(double ratio)
    {
        int row = Math.Min(Array.FindLastIndex(Excess, known => known.Ratio <= ratio), Excess.Length - 2);
        var (below, above) = (Excess[row], Excess[row + 1]);
        double share = Math.Min(Math.Log((1 + ratio) / (1 + below.Ratio), (1 + above.Ratio) / (1 + below.Ratio)), 1);
        return (Between(below.ClosedForm, above.ClosedForm), Between(below.Published, above.Published));

        double Between(double first, double second) => Math.Ceiling(double.Lerp(first, second, share));
    }
}
