using FastEnvelope.Kernels.Algebra;
using Place = (double X, double Y);

namespace FastEnvelope.Kernels.Limit.Problem;

/// <summary>One footing of a group, or several that are solved on one grid.</summary>
/// <param name="Shape">Itself, with no neighbours. Bodies that are alike have the same object.</param>
/// <param name="Place">Where it lies.</param>
/// <param name="Footings">The numbers of its footings in the group, in the order of its plan's parts.</param>
internal sealed record GroupBody(FootingShape Shape, Placement Place, int[] Footings)
{
    /// <summary>The place in its own axes of a joint that passes no moment, or null if it is fixed to the structure.</summary>
    public Place? Pin { get; init; }

    /// <summary>Its motions about that joint, on which its load can do no work.</summary>
    public SixVector[] Swings => field ??= Pin is not Place pin ? []
        : [.. Enumerable.Range(3, 3).Select(axis => Placement.MotionAt(SixVector.Along(axis), (-pin.X, -pin.Y)))];
}

/// <summary>
/// One way to divide a group into bodies, each with a <see cref="Room"/> that no other shares. Like bodies with about the same
/// room are one kind, and share their proofs. A body that is by itself has the whole seabed.
/// </summary>
internal sealed class GroupLayout
{
    // Bodies share a kind if that costs none of them more than this share of its room, or leaves them this many widths.
    private const double LikeShare = 0.8, Ample = 2.5;

    /// <param name="bodies">They must hold each footing once.</param>
    /// <param name="floorOf">The depth that would suit a body's column. Any depth below every tip gives true bounds.</param>
    /// <param name="shearShare">As a <see cref="Room"/> has it.</param>
    public GroupLayout(GroupBody[] bodies, Func<FootingShape, double> floorOf, double shearShare)
    {
        Bodies = bodies;
        double floor = bodies.Max(body => floorOf(body.Shape) * body.Place.Length);
        List<(FootingShape Shape, Room? Room)> kinds = [];
        KindOf = new int[bodies.Length];
        foreach ((int at, Room? own) in bodies.Select(body => bodies.Length > 1 ? RoomOf(body, floor, shearShare) : null).Index()
            .OrderBy(body => body.Item?.ForStress.Least))
        {
            int kind = kinds.FindIndex(other => other.Shape == bodies[at].Shape && IsLike(other.Room!.ForStress, own!.ForStress));
            if (kind < 0)
            {
                kinds.Add((bodies[at].Shape, own));
            }
            else
            {
                (FootingShape shape, Room? shared) = kinds[kind];
                kinds[kind] = (shape, shared! with
                {
                    ForStress = shared.ForStress.NoMoreThan(own!.ForStress),
                    ForFlow = shared.ForFlow.NoMoreThan(own.ForFlow),
                });
            }

            KindOf[at] = kind < 0 ? kinds.Count - 1 : kind;
        }

        Kinds = [.. kinds.Select(kind => FootingShape.Of(kind.Shape.Footing with { Room = kind.Room }))];
    }

    public GroupBody[] Bodies { get; }

    /// <summary>Each is a body with its room.</summary>
    public FootingShape[] Kinds { get; }

    /// <summary>For each body, the number of its kind.</summary>
    public int[] KindOf { get; }

    /// <summary>
    /// Whether its one body is a block that holds all the footings and the soil between them. That can fail as the group can, but
    /// its stresses say nothing of the group.
    /// </summary>
    public bool IsBlock { get; init; }

    /// <summary>Whether it is one body that moves just as the structure does.</summary>
    public bool IsOneBody => Bodies is [{ Pin: null }];

    /// <summary>
    /// The way in which two bodies are furthest apart, and the gap that way between the boxes or the circles that hold them.
    /// </summary>
    public static (Place Way, double Gap) Parting(GroupBody one, GroupBody other)
    {
        Place between = (other.Place.Origin.X - one.Place.Origin.X, other.Place.Origin.Y - one.Place.Origin.Y);
        IEnumerable<Place> ways = new[] { one, other }.Where(body => !body.Shape.IsRound)
            .SelectMany(body => new[] { body.Place.Axis(Direction.X), body.Place.Axis(Direction.Y) })
            .Concat(one.Shape.IsRound ? ToCorners(one, other) : other.Shape.IsRound ? ToCorners(other, one) : []);
        return ways.Select(way => (Way: way, Gap: Math.Abs(Dot(way, between)) - Extent(one, way) - Extent(other, way)))
            .MaxBy(parting => parting.Gap / (Growth(one, parting.Way) + Growth(other, parting.Way)));
    }

    private static double Dot(Place one, Place other) => (one.X * other.X) + (one.Y * other.Y);

    /// <summary>The directions from a circle's centre to another's, or to the corners of a box.</summary>
    private static IEnumerable<Place> ToCorners(GroupBody circle, GroupBody other)
    {
        (Place x, Place y, double size) =
            (other.Place.Axis(0), other.Place.Axis(1), other.Shape.IsRound ? 0 : other.Place.Length);
        return from alongX in new[] { -size * other.Shape.HalfWidth, size * other.Shape.HalfWidth }
               from alongY in new[] { -size * other.Shape.HalfLength, size * other.Shape.HalfLength }
               let toX = other.Place.Origin.X + (alongX * x.X) + (alongY * y.X) - circle.Place.Origin.X
               let toY = other.Place.Origin.Y + (alongX * x.Y) + (alongY * y.Y) - circle.Place.Origin.Y
               let length = double.Hypot(toX, toY)
               select length > 0 ? (toX / length, toY / length) : (1, 0);
    }

    /// <summary>How far a box or a circle with some half sizes reaches one way from its middle.</summary>
    private static double Extent(GroupBody body, Place way, PlanReach half) => body.Place.Length * (body.Shape.IsRound ? half.X
        : (half.X * Math.Abs(Dot(way, body.Place.Axis(0)))) + (half.Y * Math.Abs(Dot(way, body.Place.Axis(1)))));

    private static double Extent(GroupBody body, Place way) =>
        Extent(body, way, new(body.Shape.HalfWidth, body.Shape.HalfLength));

    /// <summary>How much further it reaches for each of its widths that it grows on all sides.</summary>
    private static double Growth(GroupBody body, Place way) => Extent(body, way, new(1, 1));

    private static bool IsLike(PlanReach one, PlanReach other) => Enumerable.Range(0, 2).All(axis =>
        Math.Min(one.Along(axis), other.Along(axis)) >= Math.Min(LikeShare * Math.Max(one.Along(axis), other.Along(axis)),
            Ample));

    /// <summary>Two neighbours share the gap between them in proportion to their widths.</summary>
    private Room RoomOf(GroupBody body, double floor, double shearShare)
    {
        PlanReach forStress = new(double.PositiveInfinity, double.PositiveInfinity), forFlow = forStress;
        foreach (GroupBody other in Bodies.Where(other => !ReferenceEquals(other, body)))
        {
            // Both must take the same parting, so the earlier body is always named first.
            (Place way, double gap) = body.Footings[0] < other.Footings[0] ? Parting(body, other) : Parting(other, body);
            PlanReach Limit(double reach) => new(Along(Direction.X, reach), Along(Direction.Y, reach));
            double Along(int axis, double reach) =>
                body.Shape.IsRound || gap <= 0 || Dot(way, body.Place.Axis(axis)) != 0
                    ? Math.Max(reach, 0) : double.PositiveInfinity;
            forStress = forStress.NoMoreThan(Limit(gap / (Growth(body, way) + Growth(other, way))));
            forFlow = forFlow.NoMoreThan(Limit(gap / Growth(body, way)));
        }

        return new(forStress, forFlow, Room.FloorIn(body.Shape.Footing.Seabed, floor / body.Place.Length),
            Math.Clamp(shearShare, 0, 0.5));
    }
}
