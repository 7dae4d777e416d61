namespace FastEnvelope;

/// <summary>The mechanisms and the warning that every base without tension has.</summary>
internal static class NoTension
{
    public const string NoContact =
        "A footing slides with no contact force, or while it lifts, and is still credited with its full shear.";

    /// <summary>Whether a load shears a base that it hardly presses on.</summary>
    public static bool SlidesUnloaded(in Capacity result) =>
        result.Factor > 0 && result.AtFailure.H != 0 && result.AtFailure.V <= 0.02 * Math.Abs(result.AtFailure.H);

    public static Mechanism Uplift { get; } = new("uplift");

    public static Mechanism Overturning { get; } = new("overturning");
}
