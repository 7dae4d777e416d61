using Place = (double X, double Y);

namespace FastEnvelope.Kernels.Limit.Problem;

/// <summary>
/// The distance to the edge of any polygon, as a roof of plane faces. A place lies a from the line of one edge, and b beyond its
/// nearer end. Its true distance to that edge is √(a² + b²), which is at least max(a, b), and at most that plus (√2 − 1)·min(a,
/// b). The roof is the least of max(a, b) over all the edges, so its slope is 1 everywhere. Over a convex polygon it is exact.
/// </summary>
internal static class PolygonRoof
{
    // Two planes that differ by no more than this are one, and a face with no more area than this is none.
    private const double Rounding = 1e-12;

    public static RoofFace[] Of(PlanOutline outline)
    {
        LinearInPlan[][] planes = Array.ConvertAll(outline.Edges, PlanesOf);
        List<RoofFace> faces = [];
        foreach ((int edge, LinearInPlan[] own) in planes.Index())
        {
            foreach ((LinearInPlan greater, LinearInPlan lesser, LinearInPlan[] limits) in ZonesOf(own))
            {
                List<Place[]> parts = [limits.Aggregate(outline.Hull, (part, limit) => limit.PositivePart(part))];
                foreach (int other in Enumerable.Range(0, planes.Length).Where(other => other != edge))
                {
                    parts = [.. parts.Where(HasArea)
                        .SelectMany(part => NoNearerTo(part, greater, lesser, planes[other], other < edge))];
                }

                LinearInPlan atMost = greater + (lesser * (Math.Sqrt(2) - 1));
                faces.AddRange(
                    parts.Where(part => HasArea(part) && outline.Holds((part.Average(at => at.X), part.Average(at => at.Y))))
                    .Select(part => new RoofFace(part, greater) { AtMost = atMost }));
            }
        }

        return [.. faces];
    }

    /// <summary>The distances to the left and the right of an edge, before its start, and beyond its end.</summary>
    private static LinearInPlan[] PlanesOf((Place From, Place To) edge)
    {
        double length = PlanOutline.LengthOf(edge);
        (double x, double y) = ((edge.To.X - edge.From.X) / length, (edge.To.Y - edge.From.Y) / length);
        LinearInPlan left = new((y * edge.From.X) - (x * edge.From.Y), -y, x),
            before = new((x * edge.From.X) + (y * edge.From.Y), -x, -y);
        return [left, left * -1, before, new LinearInPlan(-length, 0, 0) - before];
    }

    /// <summary>The zones round an edge in each of which the greater and the lesser of a and b are linear.</summary>
    private static IEnumerable<(LinearInPlan Greater, LinearInPlan Lesser, LinearInPlan[] Limits)> ZonesOf(LinearInPlan[] planes)
    {
        foreach (LinearInPlan side in planes[..2])
        {
            yield return (side, default, [side, planes[2] * -1, planes[3] * -1]);
            foreach (LinearInPlan end in planes[2..])
            {
                yield return (side, end, [end, side - end]);
                yield return (end, side, [side, end - side]);
            }
        }
    }

    /// <summary>
    /// A convex part, less the region in which all of another edge's planes lie under its greater one. Where one of them is that
    /// very plane, the lesser ones decide, and if those are the same too then one of the two edges wins.
    /// </summary>
    private static List<Place[]> NoNearerTo(
        Place[] part, LinearInPlan greater, LinearInPlan lesser, LinearInPlan[] other, bool otherWinsTie)
    {
        static bool IsZero(LinearInPlan plane) =>
            Math.Abs(plane.Constant) + Math.Abs(plane.AlongX) + Math.Abs(plane.AlongY) <= Rounding;
        LinearInPlan[] leads = [.. other.SelectMany((plane, at) => !IsZero(greater - plane) ? [greater - plane]
            : (at < 2 ? other[2..] : other[..2]).Append(default).Select(across => lesser - across))];
        (List<Place[]> kept, Place[] nearer) = ([], part);
        foreach (LinearInPlan lead in leads.Where(lead => !IsZero(lead)))
        {
            kept.Add((lead * -1).PositivePart(nearer));
            nearer = lead.PositivePart(nearer);
        }

        return HasArea(nearer) && (otherWinsTie || !Array.Exists(leads, IsZero)) ? kept : [part];
    }

    private static bool HasArea(Place[] part) =>
        Enumerable.Range(2, Math.Max(part.Length - 2, 0))
            .Sum(at => PlanOutline.Turning(part[0], part[at - 1], part[at])) > Rounding;
}
