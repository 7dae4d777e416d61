using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Limit.Splines;
using static System.FormattableString;

namespace FastEnvelope;

/// <summary>What a footing's envelope tells its user, of the whole problem and of single results.</summary>
internal sealed class FootingNotes(FootingOnClay footing, FootingScale scale)
{
    public const string InSystem =
        "A footing-clay stands in a system as its slices of V, Hx and My: the outer for factor, and the inner for "
        + "lower_bound. Footings are taken not to interact.";

    public const string Floats =
        "This load is too light to hold the block down against the weight of the soil that it displaces, so the block rises.";

    private static readonly Mechanism Field = new("field"), Sliding = new("base-sliding"), Film = new("film");

    private readonly string reachesBottom =
        Invariant($"{ResultWarnings.ReachesBottom}, at a depth of {footing.Soil.Strength.Bottom}, ")
        + "where the ground is taken as rigid. Unless it is, extend the layers: both bounds are too high.";

    public string[] All =>
    [
        ResultWarnings.TwoBounds,
        Invariant($"The base has an adhesion of {footing.Adhesion}")
            + (footing.Embedment > 0 ? Invariant($" and the sides one of {footing.SideAdhesion}") : "")
            + (footing.Tension ? ". The footing holds on to the soil in tension, which needs suction that lasts."
            : ". It takes no tension."),
        .. If(footing.Friction is not null, NoTension.LiftsAsItSlips),
        .. If(footing is { Tension: false, Friction: null, Adhesion: > 0 },
            "A part of the base that has lifted keeps its adhesion. Give \"friction\" to take that away."),
        .. If(scale.Displaced.V > 0, Invariant(
            $"The soil that the block displaces weighs {Displaced:G4}, which helps it to carry V. ")
            + "A load that is much lighter than that may not hold it down."),
        .. If(footing.IsSpatial && scale.Footing.Roughness() > 0.0005,
            "The upper bound uses the profile as it is. The lower uses a line under it in each cell, which costs about "
            + Invariant($"{100 * scale.Footing.Roughness():F1} % of the gap. The usual gap is wider by that.")),
        .. If(footing.Soil.Layers.Count > 0,
            Invariant($"Below the last layer, at a depth of {footing.Soil.Strength.Bottom}, the ground is taken as rigid ")
                + "and rough."),
    ];

    private double Displaced => scale.Displaced.V * scale.Unit.V / (footing.IsSpatial ? 1 : footing.Width);

    public static Mechanism MechanismOf(Cut cut) => cut.Motion switch
    {
        _ when cut.Depth > 0 => Field,
        { Hx: not 0 } or { Hy: not 0 } or { T: not 0 } => Sliding,
        { V: < 0, Mx: 0, My: 0 } => NoTension.Uplift,
        _ => cut.Dissipation > 0 ? Film : NoTension.Overturning,
    };

    public static string Of(SpatialAccuracy accuracy) => !double.IsFinite(accuracy.WidestGap)
        ? "In some directions the whole envelope has no lower bound above 0."
        : Invariant($"The whole envelope's bounds are within {Math.Ceiling(100 * accuracy.Gap)} % of each other in 95 % of ")
            + Invariant($"{accuracy.Directions} random directions, and within ")
            + Invariant($"{Math.Ceiling(100 * accuracy.WidestGap)} % in all.");

    public string? WarningOf(Cut cut) =>
        !footing.Soil.Bedrock
            && cut.Depth * scale.Length > footing.Embedment + (0.85 * (footing.Soil.Strength.Bottom - footing.Embedment))
            ? reachesBottom
            : null;

    /// <summary>For a load at failure that shears a base which it hardly presses on.</summary>
    public string? WarningOf(SixVector load) => footing is { Tension: false, Friction: null, Embedment: 0 }
        && double.Hypot(load.Hx, load.Hy) + Math.Abs(load.T) is > 0 and var shear && load.V <= 0.02 * shear
        ? NoTension.NoContact
        : null;

    private static string[] If(bool applies, string note) => applies ? [note] : [];
}
