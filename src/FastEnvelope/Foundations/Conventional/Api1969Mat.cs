using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>
/// A mat on uniform clay under V alone, by the first edition of API RP2A: q = 7.4·su + p0. Murff (2012), equation 8.
/// The result is empirical and too high. It is for checking old designs.
/// </summary>
/// <param name="area">The area of its base.</param>
/// <param name="su">The clay's undrained strength.</param>
/// <param name="surcharge">The effective overburden at its base, p0.</param>
public sealed class Api1969Mat(double area, double su, double surcharge = 0) : Foundation
{
    // Terzaghi's 5.7 for a strip, times his 1.3 for a square or a circle.
    private const double BearingFactor = 7.4;

    private const string TooHigh =
        "This rule of 1969 is too high: its 7.4·su stands against about 6·su for a square or a circle, and 5.14·su for a strip.";

    private static readonly Mechanism Bearing = new("bearing");

    /// <summary>The area of its base.</summary>
    public double Area { get; } = Require.Positive(area, nameof(area));

    /// <summary>The clay's undrained strength.</summary>
    public double Su { get; } = Require.Positive(su, nameof(su));

    /// <summary>The effective overburden at its base, p0.</summary>
    public double Surcharge { get; } = Require.ZeroOrPositive(surcharge, nameof(surcharge));

    internal override string KnownHigh => "The rule of 1969 is known to be too high. The type footing-clay would decide it.";

    internal override EnvelopeModel Model(Launcher launcher) =>
        new AxialModel(launcher, new(Area * ((BearingFactor * Su) + Surcharge), Bearing), null, ResultKind.Empirical)
        {
            Warn = _ => TooHigh,
            Remarks = [TooHigh],
        };
}
