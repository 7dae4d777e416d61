using FastEnvelope.Kernels.Algebra;
using Place = (double X, double Y);

namespace FastEnvelope.Kernels.Limit.Problem;

/// <summary>
/// A base in one or more parts, which may have holes. The first rings are the parts' outer edges, and run anticlockwise. The
/// holes run clockwise, so that an integral round all the rings is one over the base.
/// </summary>
internal sealed class PlanOutline
{
    /// <param name="rings">The outer edges and then the holes, each in either sense. No two edges may meet but
    /// neighbours.</param>
    /// <param name="parts">How many outer edges there are. None lies within another.</param>
    public PlanOutline(IEnumerable<Place[]> rings, int parts = 1)
    {
        Rings = [.. rings.Select((ring, at) => MomentsOf(ring).Area > 0 == at < parts ? ring : [.. Enumerable.Reverse(ring)])];
        Parts = parts;
    }

    public Place[][] Rings { get; }

    public int Parts { get; }

    public (Place From, Place To)[] Edges => field ??= [.. Rings.SelectMany(EdgesOf)];

    public double Area => MomentsWhere().Area;

    public Place Centroid
    {
        get
        {
            (double area, double timesX, double timesY) = MomentsWhere();
            return (timesX / area, timesY / area);
        }
    }

    /// <summary>Whether every edge lies along x or along y.</summary>
    public bool IsRectilinear => Array.TrueForAll(Edges, edge => edge.From.X == edge.To.X || edge.From.Y == edge.To.Y);

    /// <summary>The corners of the least convex polygon that holds it, anticlockwise.</summary>
    public Place[] Hull => field ??= [.. HalfOfHull(OuterCorners.Order()), .. HalfOfHull(OuterCorners.OrderDescending())];

    private IEnumerable<Place> OuterCorners => Rings.Take(Parts).SelectMany(ring => ring);

    public static double Along(int axis, Place place) => axis == Direction.X ? place.X : place.Y;

    public static IEnumerable<(Place From, Place To)> EdgesOf(Place[] ring) =>
        ring.Select((corner, at) => (corner, ring[(at + 1) % ring.Length]));

    public static double LengthOf((Place From, Place To) edge) => double.Hypot(edge.To.X - edge.From.X, edge.To.Y - edge.From.Y);

    public static double Distance(Place place, (Place From, Place To) edge)
    {
        (double alongX, double alongY) = (edge.To.X - edge.From.X, edge.To.Y - edge.From.Y);
        double share = (((place.X - edge.From.X) * alongX) + ((place.Y - edge.From.Y) * alongY))
            / ((alongX * alongX) + (alongY * alongY));
        return LengthOf((place, RoofFace.Between(edge.From, edge.To, Math.Clamp(share, 0, 1))));
    }

    /// <summary>Whether each of two edges has its ends on opposite sides of the other.</summary>
    public static bool Cross((Place From, Place To) one, (Place From, Place To) other)
    {
        static bool Parts((Place From, Place To) edge, (Place From, Place To) ends) =>
            Math.Sign(Turning(edge.From, edge.To, ends.From)) * Math.Sign(Turning(edge.From, edge.To, ends.To)) < 0;
        return Parts(one, other) && Parts(other, one);
    }

    /// <summary>Twice the area of a triangle, which is positive if its corners run anticlockwise.</summary>
    public static double Turning(Place first, Place second, Place third) =>
        ((second.X - first.X) * (third.Y - first.Y)) - ((second.Y - first.Y) * (third.X - first.X));

    /// <summary>Whether a place lies within a ring. A ray from there then crosses an odd number of its edges.</summary>
    public static bool Surrounds(Place[] ring, Place place) => EdgesOf(ring).Count(edge =>
        edge.From.Y > place.Y != edge.To.Y > place.Y && Turning(edge.From, edge.To, place) > 0 == edge.To.Y > edge.From.Y)
        % 2 == 1;

    /// <summary>The different places of its corners along an axis, rising.</summary>
    public double[] CornersAlong(int axis) =>
        [.. Rings.SelectMany(ring => ring).Select(corner => Along(axis, corner)).Distinct().Order()];

    public bool Holds(Place place) => Rings.Count(ring => Surrounds(ring, place)) % 2 == 1;

    /// <summary>Whether a place lies within an outer edge, as a part of the base or of a hole.</summary>
    public bool Encloses(Place place) => Rings.Take(Parts).Any(ring => Surrounds(ring, place));

    /// <summary>The number of the part that a place lies in, or else that it is nearest to.</summary>
    public int PartAt(Place place) => Enumerable.Range(0, Parts).MinBy(part =>
        Surrounds(Rings[part], place) ? -1 : EdgesOf(Rings[part]).Min(edge => Distance(place, edge)));

    /// <summary>One part by itself, with its holes.</summary>
    public PlanOutline Part(int part) =>
        new(Rings.Skip(Parts).Where(hole => Surrounds(Rings[part], hole[0])).Prepend(Rings[part]));

    /// <summary>The area, and its integrals of x and y, of the part on which some linear functions are all positive.</summary>
    public (double Area, double TimesX, double TimesY) MomentsWhere(params LinearInPlan[] limits) =>
        Rings.Select(ring => MomentsOf(limits.Aggregate(ring, (part, limit) => limit.PositivePart(part))))
            .Aggregate((sum, next) => (sum.Area + next.Area, sum.TimesX + next.TimesX, sum.TimesY + next.TimesY));

    /// <summary>The area of its part within a rectangle.</summary>
    public double AreaWithin(Place least, Place greatest) =>
        MomentsWhere(new(-least.X, 1, 0), new(greatest.X, -1, 0), new(-least.Y, 0, 1), new(greatest.Y, 0, -1)).Area;

    public PlanOutline Moved(Func<Place, Place> move) => new(Rings.Select(ring => ring.Select(move).ToArray()), Parts);

    /// <summary>Its image when x or y changes its sign.</summary>
    public PlanOutline Mirrored(int axis) => Moved(place => axis == Direction.X ? (-place.X, place.Y) : (place.X, -place.Y));

    /// <summary>Whether each edge of that image lies within some distance of one of its own.</summary>
    public bool IsMirrored(int axis, double within = 0) => Array.TrueForAll(Mirrored(axis).Edges, image =>
        Array.Exists(Edges, edge => LengthOf((edge.From, image.From)) <= within && LengthOf((edge.To, image.To)) <= within));

    /// <summary>
    /// Green's theorem, taken about the first corner so that a small part far from the origin keeps its digits.
    /// </summary>
    private static (double Area, double TimesX, double TimesY) MomentsOf(Place[] ring)
    {
        (double area, double timesX, double timesY) = (0, 0, 0);
        for (int at = 2; at < ring.Length; at++)
        {
            double triangle = Turning(ring[0], ring[at - 1], ring[at]) / 2;
            area += triangle;
            timesX += triangle * (ring[0].X + ring[at - 1].X + ring[at].X) / 3;
            timesY += triangle * (ring[0].Y + ring[at - 1].Y + ring[at].Y) / 3;
        }

        return (area, timesX, timesY);
    }

    /// <summary>Andrew's monotone chain, without its last corner, which starts the other half.</summary>
    private static List<Place> HalfOfHull(IEnumerable<Place> sorted)
    {
        List<Place> chain = [];
        foreach (Place corner in sorted)
        {
            while (chain.Count > 1 && Turning(chain[^2], chain[^1], corner) <= 0)
            {
                chain.RemoveAt(chain.Count - 1);
            }

            chain.Add(corner);
        }

        return chain[..^1];
    }
}
