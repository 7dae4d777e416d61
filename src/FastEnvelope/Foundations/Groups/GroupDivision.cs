using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Refining;
using Place = (double X, double Y);

namespace FastEnvelope;

/// <summary>
/// Divides a group into the bodies that are solved. Footings that are too close for columns share a grid if they can.
/// </summary>
internal sealed class GroupDivision(IReadOnlyList<GroupFooting> footings, GroupScale scale)
{
    // A block is made wide enough to be no more than this many times as long, and stands this share clear of every footing.
    private const double MostAspect = 10, Clearance = 1e-9;

    // One grid is of no use for footings that cover less than this share of the box round them.
    private const double LeastCover = 0.04;

    // Bodies that are alike share one shape, and so their proofs. The key is their text.
    private readonly Dictionary<string, FootingShape> shapes = [];

    /// <summary>
    /// A footing's outer edge and its holes, in the group's axes. A circle has the corners of a polygon round it.
    /// </summary>
    public static Place[][] RingsOf(GroupFooting placed)
    {
        FootingOnGround footing = placed.Footing;
        Place[][] own = footing.Plan?.Region.Rings
            ?? (footing.Length is double length
                ? [[.. BasePlan.Rectangle(footing.Width, length).Select(corner => (corner.X, corner.Y))]]
            : [[.. footing.Scale.Shape.Corners.Select(corner => (corner.X * footing.Width, corner.Y * footing.Width))]]);
        return Array.ConvertAll(own, ring => Array.ConvertAll(ring, corner => (corner.X + placed.X, corner.Y + placed.Y)));
    }

    /// <summary>The corners of the least convex polygon that holds some footings.</summary>
    public static Place[] HullOf(IReadOnlyList<GroupFooting> all) =>
        new PlanOutline(all.Select(placed => RingsOf(placed)[0]), all.Count).Hull;

    public GroupLayouts Layouts()
    {
        List<GroupBody> bodies = [.. footings.Select((_, at) => Alone(at))];
        foreach (int[] cluster in Clusters(bodies))
        {
            if (Merged(cluster) is GroupBody merged
                && bodies.TrueForAll(other => cluster.Contains(other.Footings[0]) || GroupLayout.Parting(merged, other).Gap > 0))
            {
                bodies = [.. bodies.Where(body => !cluster.Contains(body.Footings[0])).Append(merged)
                    .OrderBy(body => body.Footings[0])];
            }
        }

        return bodies.Count > 1
            ? new([.. bodies], Merged([.. Enumerable.Range(0, footings.Count)]), Block()) : new([.. bodies], null, null);
    }

    /// <summary>What two footings must have in common to share a grid, or null for one that cannot.</summary>
    private static object? FacesOf(GroupFooting placed) =>
        placed is { Joint: FootingJoint.Fixed, Footing.Body: { Shape: not BaseShape.Circle } body }
        && body.Plan is null or { Region.IsRectilinear: true, InnerSkirtsX: [], InnerSkirtsY: [] }
            ? (body.Embedment, body.BaseDepth, body.Adhesion, body.SideAdhesion, body.Tension, body.Friction, body.InterfaceAngle)
            : null;

    /// <summary>
    /// The sets of footings that could share a grid, and are linked by gaps that are too narrow for two columns.
    /// </summary>
    private IEnumerable<int[]> Clusters(List<GroupBody> bodies)
    {
        // On a surface with no strength, only one grid can have the closed form that carries nearly all the load.
        static double Needed(GroupBody body) =>
            body.Shape.Footing is { Embedment: 0, Seabed.HasFriction: false } footing && footing.Strength.Below(0) == 0
                ? double.PositiveInfinity
                : GroupLayouts.RoomNeeded(body.Shape) * body.Place.Length;
        int[] cluster = [.. Enumerable.Range(0, bodies.Count)];
        for (int one = 0; one < bodies.Count; one++)
        {
            foreach (int other in Enumerable.Range(0, one)
                .Where(other => FacesOf(footings[one])?.Equals(FacesOf(footings[other])) == true
                && GroupLayout.Parting(bodies[one], bodies[other]).Gap < Needed(bodies[one]) + Needed(bodies[other])))
            {
                cluster.AsSpan().Replace(cluster[one], cluster[other]);
            }
        }

        return Enumerable.Range(0, cluster.Length).GroupBy(at => cluster[at]).Select(same => same.ToArray())
            .Where(same => same.Length > 1);
    }

    private GroupBody Alone(int at)
    {
        GroupFooting placed = footings[at];
        FootingScale own = placed.Footing.Scale;
        return new(Shared(own, ProblemWriter.Given(GroupProblem.OwnMembers(placed.Footing.Body)).ToJsonString()),
            scale.PlaceOf(own, (placed.X, placed.Y)), [at])
        {
            Pin = placed.Joint == FootingJoint.Pinned ? (-own.Middle.X / own.Length, -own.Middle.Y / own.Length) : null,
        };
    }

    /// <summary>Some footings as one base in several parts, or null if they cannot share a grid.</summary>
    private GroupBody? Merged(int[] numbers)
    {
        GroupFooting[] parts = Array.ConvertAll(numbers, at => footings[at]);
        if (!Array.TrueForAll(parts, placed => FacesOf(placed)?.Equals(FacesOf(parts[0])) == true))
        {
            return null;
        }

        Place[][][] rings = Array.ConvertAll(parts, RingsOf);
        PlacedPlan plan =
            new(new([.. rings.Select(own => own[0]), .. rings.SelectMany(own => own.Skip(1))], parts.Length), [[], []]);
        if (!plan.FitsCells
            || plan.Outline.Area * plan.Breadth * plan.Breadth < LeastCover * plan.SizeAlong(0) * plan.SizeAlong(1))
        {
            return null;
        }

        FootingScale own = new(parts[0].Footing.Body with
        {
            Shape = BaseShape.Polygon,
            Width = plan.SizeAlong(0),
            Length = plan.SizeAlong(1),
            Placed = plan,
        });
        string text = FormattableString.Invariant($"{FacesOf(parts[0])} {plan.Breadth:R} ") + string.Join(
            ';', plan.Outline.Rings.Select(ring =>
                SavedEnvelope.Numbers(ring.SelectMany(corner => new[] { corner.X, corner.Y }))));
        return new(Shared(own, text), scale.PlaceOf(own, default), numbers);
    }

    /// <summary>
    /// A rough and solid rectangle that holds every footing. Soil takes the place of its faces, so below the mudline they must
    /// slip just as soil does. Those of a footing do so in clay if they cannot part, and in sand if it has no cohesion.
    /// </summary>
    private GroupBody? Block()
    {
        FootingBody[] all = [.. footings.Select(placed => placed.Footing.Body)];
        (Place[] hull, double depth) = (HullOf(footings), all.Max(body => body.Embedment));
        (double left, double right, double near, double far) =
            (hull.Min(at => at.X), hull.Max(at => at.X), hull.Min(at => at.Y), hull.Max(at => at.Y));
        FootingScale own = new(new FootingBody(
            BaseShape.Rectangle, Math.Max(right - left, (far - near) / MostAspect) * (1 + Clearance),
            Math.Max(far - near, (right - left) / MostAspect) * (1 + Clearance), all[0].Soil, depth, Plug.Rigid, 1, 1,
            depth > 0 ? !all[0].Soil.Drained.Any(layer => layer.Top <= depth && layer.Soil.FrictionAngle > 0)
                : Array.Exists(all, body => body.Tension), null)
        {
            Surcharge = all[0].Surcharge,
            Slope = all[0].Slope,
        });
        DrainedStratum[] touched =
            Array.FindAll(own.Footing.Seabed.Drained, layer => layer.Top * own.Length <= depth * (1 + 1e-9));
        bool isAllSand = touched is [{ Top: 0 }, ..] && touched[^1].Bottom > own.Footing.Embedment
            && touched.Zip(touched.Skip(1)).All(pair => pair.First.Bottom == pair.Second.Top)
            && Array.TrueForAll(touched, layer => layer.FaceGrip == 0);
        return depth == 0 || touched.Length == 0 || isAllSand
            ? new(own.Shape, scale.PlaceOf(own, ((left + right) / 2, (near + far) / 2)), [.. Enumerable.Range(0, footings.Count)])
            : null;
    }

    private FootingShape Shared(FootingScale own, string text) => shapes.GetValueOrDefault(text) ?? (shapes[text] = own.Shape);
}
