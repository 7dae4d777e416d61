using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Limit.Splines;
using static System.FormattableString;

namespace FastEnvelope;

/// <summary>What a footing's envelope tells its user, of the whole problem and of single results.</summary>
internal sealed class FootingNotes(FootingBody footing, FootingScale scale)
{
    public const string InSystem =
        "A footing stands in a system as its slices of V, Hx and My: the outer for factor, and the inner for "
        + "lower_bound. Footings are taken not to interact.";

    private const string Floats =
        "This load is too light to hold the block down against the weight of the soil that it displaces, so the block rises.";

    private const string Heaves =
        "This load is too light to hold the footing down against the overburden beside it, so the footing rises.";

    private const string TwoEstimates = "Design with lower_bound, which is the lower of the two estimates.";

    private const string OnSuction =
        "This pull is more than the walls and the weight of the plug can resist, so the result relies on suction under the tip. "
        + "That needs a sealed top, and a load that is brief. For a lasting one, check it with \"tension\": false.";

    private const string SlidesDownhill =
        "On this slope the load slides the base, which has too little adhesion or friction to hold it. Skirts would.";

    private static readonly Mechanism Field = new("field"), Sliding = new("base-sliding"), Film = new("film");

    private readonly string reachesBottom =
        Invariant($"{ResultWarnings.ReachesBottom}, at a depth of {footing.Soil.Bottom}, ")
        + "where the ground is taken as rigid. Unless it is, extend the layers: both bounds are too high.";

    private double? pullWithoutSuction;

    /// <summary>Whether it leaves out what holds only for a footing that takes its loads by itself.</summary>
    public bool IsInGroup { get; init; }

    public string[] All =>
    [
        footing.Soil.IsNonAssociated ? TwoEstimates : ResultWarnings.TwoBounds,
        .. OfDrainedSoil(),
        .. If(!footing.IsOnDrained, Invariant($"The base has an adhesion of {footing.Adhesion}")
            + (footing.Embedment > 0 ? Invariant($" and the sides one of {footing.SideAdhesion}") : "")
            + (footing.Tension ? ". The footing holds on to the soil in tension, which needs suction that lasts."
            : ". It takes no tension.")),
        .. OfPlanAndSlope(),
        .. If(footing.Friction is not null, NoTension.LiftsAsItSlips),
        .. If(footing is { Tension: false, Friction: null, Adhesion: > 0, IsOnDrained: false },
            "A part of the base that has lifted keeps its adhesion. Give \"friction\" to take that away."),
        .. If(footing.Surcharge > 0 && !IsInGroup, Invariant(
            $"V is the whole load on the base, of which {Displaced:G4} balances the overburden beside it. ")
            + "A load that is much lighter than that may not hold it down."),
        .. If(scale.Displaced.V > 0 && footing.Surcharge == 0 && !IsInGroup, Invariant(
            $"The soil that the block displaces weighs {Displaced:G4}, which helps it to carry V. ")
            + "A load that is much lighter than that may not hold it down."),
        .. If(footing.IsSpatial && scale.Footing.Roughness() > 0.0005,
            "The upper bound uses the profile as it is. The lower uses a line under it in each cell, which costs about "
            + Invariant($"{100 * scale.Footing.Roughness():F1} % of the gap. The usual gap is wider by that.")),
        .. If(footing.Soil.Layers.Count > 0,
            Invariant($"Below the last layer, at a depth of {footing.Soil.Bottom}, the ground is taken as rigid ")
                + "and rough."),
    ];

    /// <summary>The warning for a load that cannot hold the footing down.</summary>
    public string TooLight => footing.Surcharge > 0 ? Heaves : Floats;

    /// <summary>The centroid of a plan, without the rounding of a coordinate that is zero.</summary>
    private (double X, double Y) Centroid => footing.Plan?.Region.Centroid is (double x, double y)
        ? ((Math.Round(x / scale.Length, 9) * scale.Length) + 0, (Math.Round(y / scale.Length, 9) * scale.Length) + 0)
        : default;

    /// <summary>The greatest pull that an embedded footing could resist with water under its base or its plug.</summary>
    private double PullWithoutSuction => pullWithoutSuction ??= PullOnWalls();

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

    public string? WarningOf(Cut cut) => WarningAtDepth(cut.Depth * scale.Length);

    /// <summary>For a mechanism that reaches some depth.</summary>
    public string? WarningAtDepth(double depth) =>
        !footing.Soil.Bedrock && depth > footing.Embedment + (0.85 * (footing.Soil.Bottom - footing.Embedment))
            ? reachesBottom
            : null;

    /// <summary>For a load at failure that shears a base which it hardly presses on.</summary>
    public string? WarningOf(SixVector load) => footing is { Tension: false, Friction: null, Embedment: 0 }
        && (!footing.IsOnDrained || scale.Footing.UnderBase.FaceGrip > 0)
        && double.Hypot(load.Hx, load.Hy) + Math.Abs(load.T) is > 0 and var shear && load.V <= 0.02 * shear
        ? NoTension.NoContact
        : null;

    /// <summary>For a load that is proved to be carried.</summary>
    public string? SuctionIn(SixVector load) =>
        footing is { Tension: true, Embedment: > 0 } && load.V < 0 && -load.V > PullWithoutSuction ? OnSuction : null;

    /// <summary>For a mechanism that gives a factor of 0.</summary>
    public string? ReasonForNone(Cut cut) => footing.Slope.Angle > 0 && MechanismOf(cut) == Sliding ? SlidesDownhill : null;

    /// <summary>A gap on sand looks wide, but a degree of φ moves the capacity as far.</summary>
    public static string InDegrees(double gap, double frictionAngle)
    {
        // Vesić's Nγ = 2·(Nq + 1)·tan φ serves only to say how fast the capacity grows.
        static double WeightFactor(double angle) => 2 * double.TanPi(angle / 180)
            * ((Math.Exp(Math.PI * double.TanPi(angle / 180)) * Math.Pow(double.TanPi(0.25 + (angle / 360)), 2)) + 1);
        double degrees = Math.Log(1 + gap) / Math.Log(WeightFactor(frictionAngle + 0.5) / WeightFactor(frictionAngle - 0.5));
        return Invariant(
            $"At a friction angle of {frictionAngle:G3}°, the usual gap of {100 * gap:G2} % in the bearing capacity ")
            + Invariant($"is worth about {degrees:F1}° of φ.");
    }

    private IEnumerable<string> OfPlanAndSlope() =>
    [
        .. If(footing.Plan is not null && !IsInGroup,
            Invariant($"The base has an area of {footing.Plan?.Area:G5}, and its centroid is at ")
            + Invariant($"x = {Centroid.X:G4}, y = {Centroid.Y:G4}. Loads act at x = 0, y = 0.")),
        .. If(scale.Footing.Plan.Fit != PlanFit.Exact,
            "The lower bound loads only steps that lie within the base, and the upper moves steps that lie round it. So the "
            + "bounds are further apart than those of a rectangle, and close slowly."),
        .. If(footing.Slope.Angle > 0,
            Invariant($"The seabed falls at {footing.Slope.Angle}° towards {footing.Slope.Direction}° from x, with no end. ")
            + "The base lies on it, and depths are square to it. V is truly vertical, so part of it pushes downhill."),
    ];

    private IEnumerable<string> OfDrainedSoil()
    {
        if (!scale.Footing.Seabed.HasFriction)
        {
            yield break;
        }

        yield return footing.Soil.IsNonAssociated
            ? "For the dilation angle, Davis's rule reduces c and tan φ. Both factors bound that weaker soil, and are estimates "
                + "for the real one."
            : "The bounds assume associated flow: the soil dilates at its friction angle. Real sand dilates less, and may carry "
                + "less. A dilationAngle allows for that.";
        if (footing.TouchesDrained)
        {
            yield return "In drained soil the footing takes no tension, and its interface angle is "
                + (footing.InterfaceAngle is double angle ? Invariant($"{angle:G4}°, or the soil's φ if that is less.") : "φ.")
                + (Array.Exists(scale.Footing.Seabed.Drained, layer => layer.FaceGrip > 0)
                    ? " It has the same share of the cohesion as of tan φ, and keeps that where it has lifted."
                    : "");
        }

        double sine = scale.Footing.TypicalSinFriction();

        // Where clay takes part, a degree of φ is worth less, by a share that is not known beforehand.
        if (footing.IsSpatial && scale.Footing.Seabed.IsAllDrained && sine > 0.25 && !IsInGroup)
        {
            yield return InDegrees(scale.Shape.UsualGap(), 180 * double.AsinPi(sine));
        }
    }

    /// <summary>
    /// Skirts either slide out of their plug, or lift it. A block's load is already net of the soil that it displaces.
    /// </summary>
    private double PullOnWalls()
    {
        Footing own = scale.Footing;
        double oneFace = scale.Shape.Perimeter * own.SideAdhesion * own.Strength.Integral(0, own.Embedment, _ => 1);
        double withPlug = oneFace + (scale.Shape.Area * own.Overburden.Below(own.Embedment));
        return own.IsSolid ? withPlug : Math.Min(withPlug, (2 * oneFace) + scale.Displaced.V);
    }

    private static string[] If(bool applies, string note) => applies ? [note] : [];
}
