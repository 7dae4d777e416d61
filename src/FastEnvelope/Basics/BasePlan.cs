using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using static System.FormattableString;

namespace FastEnvelope;

/// <summary>
/// A base with straight edges, which may have holes and inner skirts. Loads act at the origin of its coordinates, wherever that
/// lies. It is immutable.
/// </summary>
public sealed class BasePlan
{
    internal const int MostCorners = 64, MostHoles = 36, MostEdges = 256, MostInnerSkirts = 8;

    // No edge may be shorter than this share of the outline's least size, nor nearer than that to another.
    private const double Thinnest = 2e-3;

    // Twice the area over the length of all the edges is a mean width. It must be at least this share of that size.
    private const double Slenderest = 0.02;

    private const string TooMany =
        "For many small perforations, check the whole outline with a lower strength, or merge them into "
        + "a few holes that hold them all.";

    /// <summary>Describes a base.</summary>
    /// <param name="outline">Its corners, in either sense. There may be from 3 to 64, and the first may be repeated last.</param>
    /// <param name="holes">The corners of each of up to 36 holes, which lie within it and apart.</param>
    /// <param name="innerSkirtsX">The x of each of up to 8 skirts that cross it along y.</param>
    /// <param name="innerSkirtsY">The y of each of those that cross it along x.</param>
    /// <exception cref="InvalidInputException">Edges cross or touch, a hole lies outside, or there are too many.</exception>
    public BasePlan(
        IEnumerable<PlanPoint> outline, IEnumerable<IEnumerable<PlanPoint>>? holes = null,
        IEnumerable<double>? innerSkirtsX = null,
        IEnumerable<double>? innerSkirtsY = null)
    {
        Outline = RingOf(outline, nameof(outline));
        IEnumerable<PlanPoint>[] given = [.. (holes ?? []).Take(MostHoles + 1)];
        Holes = given.Length <= MostHoles
            ? Array.AsReadOnly([.. given.Select((hole, at) => RingOf(hole, NameOf(at + 1)))])
            : throw new InvalidInputException(nameof(holes), $"may list at most {MostHoles}, but has more. {TooMany}");
        (double X, double Y)[][] rings = [.. Holes.Prepend(Outline).Select(ring => ring.Select(at => (at.X, at.Y)).ToArray())];
        if (rings.Sum(ring => ring.Length) is > MostEdges and int edges)
        {
            throw new InvalidInputException(
                nameof(holes), $"may have at most {MostEdges} edges with the outline, but have {edges}. {TooMany}");
        }

        double size =
            Math.Min(Outline.Max(at => at.X) - Outline.Min(at => at.X), Outline.Max(at => at.Y) - Outline.Min(at => at.Y));
        double furthest = Outline.Max(at => Math.Max(Math.Abs(at.X), Math.Abs(at.Y)));
        if (!Require.IsPositive(size) || furthest > 1e3 * size)
        {
            throw new InvalidInputException(
                nameof(outline), $"must have some area, and lie within 1000 times its size of the origin, where the loads act.");
        }

        RequireSimple(rings, Thinnest * size);
        Region = new(rings);
        if (2 * Region.Area / Region.Edges.Sum(PlanOutline.LengthOf) < Slenderest * size)
        {
            throw new InvalidInputException(
                Holes.Count > 0 ? nameof(holes) : nameof(outline),
                $"must leave a base whose mean width is at least {Slenderest * size:G4}. For bars, use the type grillage.");
        }

        (InnerSkirtsX, InnerSkirtsY) = (SkirtsOf(innerSkirtsX, Direction.X), SkirtsOf(innerSkirtsY, Direction.Y));
    }

    /// <summary>Its corners.</summary>
    public IReadOnlyList<PlanPoint> Outline { get; }

    /// <summary>Those of each hole. The ground in a hole is a free surface, and a hole has no skirts.</summary>
    public IReadOnlyList<IReadOnlyList<PlanPoint>> Holes { get; }

    /// <summary>The x of each inner skirt that runs along y. Each is as deep as the outer ones, and stops at a hole.</summary>
    public IReadOnlyList<double> InnerSkirtsX { get; }

    /// <summary>The y of each that runs along x.</summary>
    public IReadOnlyList<double> InnerSkirtsY { get; }

    /// <summary>Its area, without the holes.</summary>
    public double Area => Region.Area;

    internal PlanOutline Region { get; }

    internal double[][] InnerSkirts => [[.. InnerSkirtsX], [.. InnerSkirtsY]];

    internal double SizeAlong(int axis) => Region.CornersAlong(axis)[^1] - Region.CornersAlong(axis)[0];

    /// <summary>The corners of a rectangle about the origin.</summary>
    internal static PlanPoint[] Rectangle(double width, double length) =>
        [new(-width / 2, -length / 2), new(width / 2, -length / 2), new(width / 2, length / 2), new(-width / 2, length / 2)];

    private static string NameOf(int ring) => ring == 0 ? "outline" : Invariant($"holes[{ring - 1}]");

    private static IReadOnlyList<PlanPoint> RingOf(IEnumerable<PlanPoint> corners, string field)
    {
        PlanPoint[] ring = [.. Require.NotNull(corners, field).Take(MostCorners + 2)];
        foreach ((int at, PlanPoint corner) in ring.Index())
        {
            Require.Number(corner.X, Invariant($"{field}[{at}]"));
            Require.Number(corner.Y, Invariant($"{field}[{at}]"));
        }

        return Require.Items(ring.Length > 1 && ring[0] == ring[^1] ? ring[..^1] : ring, 3, MostCorners, field);
    }

    /// <summary>Two edges are apart if they do not cross, and no end of one is near the other but one that they share.</summary>
    private static void RequireSimple((double X, double Y)[][] rings, double least)
    {
        var edges = rings.SelectMany((ring, number) => PlanOutline.EdgesOf(ring).Select((ends, at) => (number, at, ends)))
            .ToArray();
        foreach ((int ring, int at, _) in edges.Where(edge => !(PlanOutline.LengthOf(edge.ends) >= least)))
        {
            throw new InvalidInputException(
                Invariant($"{NameOf(ring)}[{at}]"), $"must lie at least {least:G4} from the next corner, but is nearer.");
        }

        foreach (var (own, other) in edges.SelectMany(_ => edges, ValueTuple.Create).Where(pair => pair.Item1 != pair.Item2))
        {
            bool endsOnOther = own.number == other.number && (own.at + 1) % rings[own.number].Length == other.at;
            if (PlanOutline.Cross(own.ends, other.ends)
                || (!endsOnOther && PlanOutline.Distance(own.ends.To, other.ends) < least))
            {
                (int later, int earlier) = (Math.Max(own.number, other.number), Math.Min(own.number, other.number));
                (string what, int corner) =
                    (later == earlier ? "itself" : NameOf(earlier), later == own.number ? own.at : other.at);
                throw new InvalidInputException(
                    NameOf(later),
                    $"crosses or touches {what}, on the edge from corner {corner}. Edges must keep {least:G4} apart.");
            }
        }

        for (int hole = 1; hole < rings.Length; hole++)
        {
            (double X, double Y) corner = rings[hole][0];
            if (rings.Index().Any(ring => ring.Index != hole && PlanOutline.Surrounds(ring.Item, corner) != (ring.Index == 0)))
            {
                throw new InvalidInputException(NameOf(hole), $"must lie within the outline, and not within another hole.");
            }
        }
    }

    private IReadOnlyList<double> SkirtsOf(IEnumerable<double>? places, int axis)
    {
        string field = axis == Direction.X ? "innerSkirts.x" : "innerSkirts.y";
        IReadOnlyList<double> all = Require.Items(places ?? [], 0, MostInnerSkirts, field);
        double[] corners = Region.CornersAlong(axis);
        foreach (double place in all.Where(place => !(place > corners[0] && place < corners[^1]) || all.Count(place.Equals) > 1))
        {
            throw new InvalidInputException(
                field, $"must list different places between the outer edges, {corners[0]} and {corners[^1]}, but has {place}.");
        }

        return all;
    }
}
