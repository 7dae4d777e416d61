namespace FastEnvelope;

/// <summary>The mechanisms and the warning that every base without tension has.</summary>
internal static class NoTension
{
    public const string NoContact =
        "A footing slides with no contact force, or while it lifts, and is still credited with its full shear.";

    public static Mechanism Uplift { get; } = new("uplift");

    public static Mechanism Overturning { get; } = new("overturning");
}
