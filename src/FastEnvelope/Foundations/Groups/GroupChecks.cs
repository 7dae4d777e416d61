using System.Text.Json.Nodes;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using static System.FormattableString;

namespace FastEnvelope;

/// <summary>Refuses a group that cannot stand as it is given.</summary>
internal static class GroupChecks
{
    public const int MostFootings = 64;

    // Two footings must keep this share of the smaller one's width apart, and each must lie within this many widths of the
    // origin.
    private const double LeastGap = 2e-3, Furthest = 1e3;

    // One footing may be this many times as wide as another.
    private const double MostUnlike = 20;

    /// <exception cref="InvalidInputException">It is such a group.</exception>
    public static void RequireValid(IReadOnlyList<GroupFooting> footings)
    {
        foreach ((int at, GroupFooting placed) in footings.Index())
        {
            InvalidInputException.Within(Invariant($"footings[{at}]"), () =>
                Checked(Require.NotNull(placed, "footing"), footings[0]));
        }

        UnitSystem[] stated = [.. footings.Select(placed => placed.Footing.Units).OfType<UnitSystem>()];
        if (Array.Find(stated, other => !other.IsSameAs(stated[0])) is UnitSystem odd)
        {
            throw new InvalidInputException("units", $"must be the same for every footing, but are {stated[0]} and {odd}.");
        }

        double widest = footings.Max(placed => placed.Footing.Body.Breadth);
        foreach ((int at, GroupFooting placed) in footings.Index())
        {
            double breadth = placed.Footing.Body.Breadth;
            if (breadth * MostUnlike < widest)
            {
                throw new InvalidInputException(
                    Invariant($"footings[{at}]"),
                    $"must be at least a twentieth as wide as the widest, {widest}, but is {breadth}.");
            }

            foreach ((int earlier, GroupFooting other) in footings.Take(at).Index())
            {
                double least = LeastGap * Math.Min(breadth, other.Footing.Body.Breadth);
                if (!(GapBetween(placed, other) >= least))
                {
                    const string Advice = "Give footings that touch as one polygon.";
                    throw new InvalidInputException(
                        Invariant($"footings[{at}]"),
                        $"overlaps or touches footings[{earlier}]. They must keep {least:G4} apart. {Advice}");
                }
            }
        }
    }

    private static GroupFooting Checked(GroupFooting placed, GroupFooting first)
    {
        FootingOnGround footing = Require.NotNull(placed.Footing, "footing");
        if (!footing.IsSpatial)
        {
            throw new InvalidInputException("shape", $"must be a rectangle, a circle or a polygon. Strips stand in a system.");
        }

        Require.Between(placed.X, -Furthest * footing.Body.Breadth, Furthest * footing.Body.Breadth, "x");
        Require.Between(placed.Y, -Furthest * footing.Body.Breadth, Furthest * footing.Body.Breadth, "y");
        if (footing.Slope != first.Footing.Slope || footing.Surcharge != first.Footing.Surcharge
            || (footing.Soil != first.Footing.Soil
                && !JsonNode.DeepEquals(GroundKeys.Write(footing.Soil), GroundKeys.Write(first.Footing.Soil))))
        {
            throw new InvalidInputException("footing", $"must have the same soil, surcharge and slope as the first.");
        }

        FootingScale scale = footing.Scale;
        if (!scale.Shape.HoldsRest)
        {
            throw SlopeChecks.Slips(scale.Footing);
        }

        // Every proof counts from the ground at rest, so a pinned footing must be in balance then.
        SixVector atRest = scale.Frame.LoadToCaller(scale.Displaced * scale.Unit) * scale.PerUnit;
        return Require.Defined(placed.Joint, "joint") == FootingJoint.Pinned
            && (atRest with { V = 0, Hx = 0, Hy = 0 }).Largest > 1e-12 * atRest.Largest
            ? throw new InvalidInputException(
                "joint", $"must be fixed where the soil or the surcharge that the footing displaces has a moment about the pin.")
            : placed;
    }

    /// <summary>The least distance between two footings, which is not above 0 if they overlap.</summary>
    private static double GapBetween(GroupFooting one, GroupFooting other)
    {
        (bool oneIsRound, bool otherIsRound) = (one.Footing.Shape == BaseShape.Circle, other.Footing.Shape == BaseShape.Circle);
        if (oneIsRound && otherIsRound)
        {
            return double.Hypot(one.X - other.X, one.Y - other.Y) - ((one.Footing.Width + other.Footing.Width) / 2);
        }

        if (oneIsRound || otherIsRound)
        {
            (GroupFooting circle, GroupFooting polygon) = oneIsRound ? (one, other) : (other, one);
            return Distance((circle.X, circle.Y), GroupDivision.RingsOf(polygon)[0]) - (circle.Footing.Width / 2);
        }

        ((double, double)[] ring, (double, double)[] next) = (GroupDivision.RingsOf(one)[0], GroupDivision.RingsOf(other)[0]);
        return PlanOutline.EdgesOf(ring).Any(edge => PlanOutline.EdgesOf(next).Any(beside => PlanOutline.Cross(edge, beside))) ? 0
            : Math.Min(ring.Min(corner => Distance(corner, next)), next.Min(corner => Distance(corner, ring)));
    }

    private static double Distance((double, double) place, (double, double)[] ring) =>
        PlanOutline.Surrounds(ring, place) ? 0 : PlanOutline.EdgesOf(ring).Min(edge => PlanOutline.Distance(place, edge));
}
