namespace FastEnvelope;

/// <summary>The mechanisms and the warning that every base without tension has.</summary>
internal static class NoTension
{
    public const string NoContact =
        "A footing slides with no contact force, or while it lifts, and is still credited with its full shear.";

    public const string LiftsAsItSlips =
        "The bounds under friction are for a base that lifts as it slips, where the pressure is low.";

    /// <summary>Refuses tension beside friction.</summary>
    public static bool? Beside(bool? tension, double? friction) => tension == true && friction is not null
        ? throw new InvalidInputException(
            nameof(tension), $"must be false or be left out beside friction, which takes no tension.")
        : tension;

    /// <summary>The status of a result whose factor is 0, although its held load does not fail.</summary>
    public static CapacityStatus StatusAtZero(Mechanism mechanism) => mechanism == Uplift ? CapacityStatus.Uplift
        : mechanism == Overturning ? CapacityStatus.OutsideBase
        : CapacityStatus.Ok;

    /// <summary>Whether a load shears a base that it hardly presses on.</summary>
    public static bool SlidesUnloaded(in Capacity result) =>
        result.Factor > 0 && result.AtFailure.H != 0 && result.AtFailure.V <= 0.02 * Math.Abs(result.AtFailure.H);

    public static Mechanism Uplift { get; } = new("uplift");

    public static Mechanism Overturning { get; } = new("overturning");
}
