namespace FastEnvelope;

/// <summary>How far a load can be scaled before the foundation fails, and how it then fails.</summary>
public readonly record struct Capacity
{
    /// <summary>The multiple of the scaled load at failure. It is never NaN: see <see cref="Status"/> for 0 and +∞.</summary>
    public double Factor { get; internal init; }

    /// <summary>One over <see cref="Factor"/>. Above 1, the load is not carried.</summary>
    public double Utilisation => 1 / Factor;

    /// <summary>
    /// A factor that is carried: by a stress field, where the envelope has an <see cref="Envelope.Inner"/> one, or by a system's
    /// elements in equilibrium within their yield surfaces. Null for other problems, and for a system with an element that
    /// is only an upper bound.
    /// </summary>
    public double? LowerBound { get; internal init; }

    /// <summary>The held load plus <see cref="Factor"/> times the scaled one.</summary>
    public Load AtFailure { get; internal init; }

    /// <summary>
    /// The velocity at failure, as a unit vector. It is the envelope's outward normal, or zero if nothing fails.
    /// </summary>
    public Velocity Velocity { get; internal init; }

    /// <summary>The governing mechanism, or null if nothing fails.</summary>
    public Mechanism? Mechanism { get; internal init; }

    /// <summary>The governing mechanism's parameters. It may act mirrored or reversed, as <see cref="Velocity"/> shows.</summary>
    public MechanismParameters Parameters { get; internal init; }

    /// <summary>Whether this is an ordinary result.</summary>
    public CapacityStatus Status { get; internal init; }

    /// <summary>What kind of number <see cref="Factor"/> is.</summary>
    public ResultKind Kind { get; internal init; }

    /// <summary>Why this number needs care, such as a fit used outside its range, or null.</summary>
    public string? Warning { get; internal init; }

    /// <summary>
    /// How far <see cref="Factor"/> is above <see cref="LowerBound"/>, as a share of that, or null if there is none.
    /// </summary>
    public double? Gap => LowerBound is double lower ? GapBetween(lower, Factor) : null;

    /// <summary>Whether the load itself is not proved to be heavy enough to hold the soil down.</summary>
    internal bool MayBeTooLight { get; init; }

    internal static double GapBetween(double lower, double upper) => upper == lower ? 0 : (upper / lower) - 1;
}

/// <summary>How the search for a <see cref="Capacity"/> ended.</summary>
public enum CapacityStatus
{
    /// <summary>The factor was found.</summary>
    Ok,

    /// <summary>The scaled load is zero, and the held one is carried. The factor is +∞.</summary>
    ZeroLoad,

    /// <summary>The held load fails by itself, in the mechanism given. The factor is 0.</summary>
    HeldLoadFails,

    /// <summary>The scaled load does no work in any of the chosen mechanisms. The factor is +∞.</summary>
    NeverFails,

    /// <summary>The search ran out of steps. The factor is a bound, but may not be the least.</summary>
    NotConverged,

    /// <summary>The resultant lies outside a base that takes no tension. The factor is 0.</summary>
    OutsideBase,

    /// <summary>The load lifts a base that takes no tension. The factor is 0.</summary>
    Uplift,
}

/// <summary>How a result stands to the true capacity.</summary>
public enum ResultKind
{
    /// <summary>The true capacity is no higher, and may be lower.</summary>
    UpperBound,

    /// <summary>The true capacity of the model.</summary>
    Exact,

    /// <summary>From mechanics, but proven neither high nor low.</summary>
    Estimate,

    /// <summary>From a fit to tests, or from a code of practice.</summary>
    Empirical,

    /// <summary>The true capacity is no lower, and may be higher.</summary>
    LowerBound,
}
