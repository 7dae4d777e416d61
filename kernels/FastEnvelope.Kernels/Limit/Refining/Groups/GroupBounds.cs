using System.Collections.Immutable;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Limit.Splines;

namespace FastEnvelope.Kernels.Limit.Refining;

/// <summary>
/// The ways in which a group is divided. Every one gives proofs for the same group, so they all go into one store.
/// </summary>
/// <param name="bodies">Footings that are close share a grid, and the others each have a column.</param>
/// <param name="whole">All of them on one grid, if that is another way and they can share one.</param>
/// <param name="block">The block that holds them all, if there is one.</param>
internal sealed class GroupLayouts(GroupBody[] bodies, GroupBody? whole, GroupBody? block)
{
    // The floor lies so many widths below the tips, and takes this share of the strength in shear.
    private static readonly (double BelowTip, double ShearShare) UsualFloor = (1.5, 0.2), ShearFloor = (1, 0.5);

    // The gaps that are sought for rectangles and for circles. A group adds this much to any wider gap of a footing's own.
    private const double RectangleGap = 0.1, CircleGap = 0.12, Sharing = 0.02;

    // A column costs little with this much room, and adds up to this gap as it has less.
    private const double EnoughRoom = 0.95, GapForLackOfRoom = 0.5;

    public GroupLayout Usual { get; } = Of(bodies, UsualFloor);

    /// <summary>
    /// The same bodies on a floor that takes more shear and less pressure, or null if that would gain nothing. It suits skirts
    /// that are pushed sideways in clay that grows little stronger with depth.
    /// </summary>
    public GroupLayout? ForShear => field ??=
        Usual.Kinds[0].Footing is { Room: Room room, Seabed.HasFriction: false } footing && room.Floor < footing.Strength.Bottom
            ? Of(bodies, ShearFloor)
            : null;

    public GroupLayout? OnOneGrid { get; } = whole is null ? null : Of([whole], UsualFloor);

    public GroupLayout? Block { get; } = block is null ? null : new([block], _ => 0, 0) { IsBlock = true };

    public double UsualGap => Usual.Bodies is [{ Footings.Length: 1, Pin: null } alone] ? alone.Shape.UsualGap()
        : Usual.Kinds.Max(kind => CostOfRoom(kind) + Math.Max(
            kind.IsRound ? CircleGap : RectangleGap, kind.UsualGap() > RectangleGap ? kind.UsualGap() + Sharing : 0));

    /// <summary>Whether some body is so near a neighbour that its column widens the gap.</summary>
    public bool IsCramped => Array.Exists(Usual.Kinds, kind => CostOfRoom(kind) > 0);

    /// <summary>The room, in widths, that a body's column needs.</summary>
    public static double RoomNeeded(FootingShape shape) => Math.Max(
        EnoughRoom * shape.Footing.Widening(), (shape.PunchingZone()?[Direction.X].Reach(1) ?? 0) - shape.HalfWidth);

    private static GroupLayout Of(GroupBody[] bodies, (double BelowTip, double ShearShare) floor) =>
        new(bodies, shape => shape.FloorDepth(floor.BelowTip), floor.ShearShare);

    private static double CostOfRoom(FootingShape kind) =>
        kind.Footing.Room is Room room ? GapForLackOfRoom * Math.Max(1 - (room.ForStress.Least / RoomNeeded(kind)), 0) : 0;
}

/// <summary>All that has been proved of a group, and of the bodies of its layouts. It is immutable.</summary>
internal sealed record GroupBounds(GroupLayouts Layouts, ProvedBounds<SpatialHull> Whole)
{
    /// <summary>For each layout that has been worked on, the proofs of each of its kinds.</summary>
    public ImmutableDictionary<GroupLayout, ProvedBounds<SpatialHull>[]> OfKinds { get; init; } = [];

    /// <summary>A V of 1 at the centroid of all the bases.</summary>
    public SixVector Settling
    {
        get
        {
            SixVector sum = Layouts.Usual.Bodies.Aggregate(
                default(SixVector), (total, body) => total + body.Place.LoadToGroup(body.Shape.Settling * body.Shape.Area));
            return (sum * (1 / sum.V)).Each(part => Math.Abs(part) > 1e-14 ? part : 0);
        }
    }

    public bool Lifts => Array.Exists(Layouts.Usual.Kinds, kind => kind.Footing.Opens);

    public bool HasFriction => Layouts.Usual.Kinds[0].Footing.Seabed.HasFriction;

    /// <summary>A load well within the envelope. Bases that lift need some V for that.</summary>
    public SixVector Middle => !Lifts ? default : Settling * (0.5 * Whole.BracketOf(new(Settling)).Lower);
}
