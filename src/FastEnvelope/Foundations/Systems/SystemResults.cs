namespace FastEnvelope;

/// <summary>One element as its system fails.</summary>
/// <param name="Force">The load on it, with the moment taken about its own position.</param>
/// <param name="Velocity">Its velocity, on the scale of the system's unit velocity.</param>
/// <param name="ZeroShearDepth">
/// For a long or a short pile, the distance along it at which fully mobilised soil has taken its shear. A uniform pile's
/// lower hinge forms there. Null for other elements.
/// </param>
public readonly record struct ElementState(Load Force, Velocity Velocity, double? ZeroShearDepth);

/// <summary>A system's horizontal capacity in one direction in plan.</summary>
/// <param name="Direction">In degrees, from the x axis towards the y axis.</param>
/// <param name="Capacity">The least over all planes of failure.</param>
/// <param name="InPlane">The capacity if the system could move only in the plane of the load.</param>
/// <param name="FailureDirection">The direction of the plane that governs, in degrees.</param>
/// <param name="Status">Whether this is an ordinary result.</param>
/// <param name="Kind">What kind of number it is.</param>
public readonly record struct PlanCapacity(
    double Direction, double Capacity, double InPlane, double FailureDirection, CapacityStatus Status, ResultKind Kind);

/// <summary>The two ways in which a rigid structure moves. <see cref="Capacity.Velocity"/> tells the rest.</summary>
public static class SystemMechanisms
{
    /// <summary>The centre of rotation is over ten thousand times as far away as the system is wide.</summary>
    public static Mechanism Translation { get; } = new("translation");

    /// <summary>Any other motion.</summary>
    public static Mechanism Rotation { get; } = new("rotation");
}
