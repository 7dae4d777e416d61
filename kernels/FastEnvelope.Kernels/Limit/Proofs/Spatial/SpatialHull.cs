using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>One field of a blend, with the image in which it is taken and its weight.</summary>
internal readonly record struct BlendPart(SafeLoad Safe, Image Image, double Weight);

/// <summary>
/// The safe loads in six components. They are in excess of the overburden, so the ground at rest is one of them, with a load of
/// zero, and takes whatever weight the others leave. Where a face cannot hold a slope's own shear, that ground is no admissible
/// field. Nothing is then proved until some blend of the others has its load.
/// </summary>
internal sealed class SpatialHull : ISafeHull<SpatialHull>
{
    private const int MostSteps = 30;

    // A facet with a pole this large passes through the origin, but for rounding.
    private const double Steep = 1e9;

    private readonly FootingShape? shape;

    public SpatialHull(FootingShape shape)
        : this(shape, [], [])
    {
    }

    private SpatialHull(FootingShape? shape, SafeLoad[] loads, SixVector[] points) =>
        (this.shape, Loads, Polytope) = (shape, loads, new(points));

    /// <summary>
    /// One with no loads yet for a group, which has no symmetry, and whose footings all hold the ground at rest.
    /// </summary>
    public static SpatialHull OfGroup { get; } = new(null, [], []);

    public FootingShape Shape => shape ?? throw new InvalidOperationException("A group has no one shape.");

    public Symmetry Symmetry => shape?.Symmetry ?? Symmetry.None;

    /// <summary>Another for the same problem, with no loads.</summary>
    public SpatialHull Emptied => new(shape, [], []);

    /// <summary>Each field in each image that gives a point of its own.</summary>
    public BlendPart[] Parts => field ??= [.. PartsByPoint.Select(same => same.First())];

    public SafeLoad[] Loads { get; }

    public ConvexHull Polytope { get; }

    public SixVector[] Points => Polytope.Points;

    public SixVector Unit => new(1, 1, 1, 1, 1, 1);

    /// <summary>Whether the load at rest is proved to be carried.</summary>
    public bool HoldsRest => shape?.HoldsRest != false || ForRest.Length > 0;

    /// <summary>
    /// The points whose blend has the load at rest, or none if the ground at rest will do or no blend is known.
    /// </summary>
    private (int Point, double Weight)[] ForRest => field ??= shape?.HoldsRest != false ? [] : BlendOfNothing();

    private ILookup<SixVector, BlendPart> PartsByPoint => field ??=
        (from safe in Loads from image in Symmetry.Images select new BlendPart(safe, image, 1))
        .ToLookup(part => part.Image.Of(part.Safe.Load));

    public SpatialHull With(IEnumerable<SafeLoad> more)
    {
        SafeLoad[] added = [.. more];
        IEnumerable<SixVector> images = added.SelectMany(safe => Symmetry.ImagesOf(safe.Load));
        return new(shape, [.. Loads, .. added], [.. Points, .. images.Distinct()]);
    }

    public InnerMeeting Meet(in SpatialRay ray, double failing)
    {
        if (!HoldsRest)
        {
            return default;
        }

        // A lifting base has no load at all on its hull's surface. A ray that leaves from there at once has no lower bound.
        InnerMeeting meeting = Meet(Polytope, ray, failing);
        bool leavesAtOnce = !ray.Holds && meeting.Pole.Largest > Steep && !Polytope.Spans(ray.Scaled);
        return leavesAtOnce ? meeting with { Factor = 0 } : meeting;
    }

    /// <summary>
    /// The gauge is convex along the ray, so Newton's method comes down on the answer from a factor that fails.
    /// </summary>
    public static InnerMeeting Meet(ConvexHull hull, in SpatialRay ray, double failing)
    {
        double held = ray.Holds ? hull.Gauge(ray.Held, out _) : 0;
        if (!(held <= 1) || !(failing is > 0 and < double.PositiveInfinity))
        {
            return new(held <= 1 && ray.Scaled == default ? failing : 0, default, held <= 1);
        }

        double factor = failing, gauge = hull.Gauge(ray.At(factor), out SixVector pole);
        for (int step = 0; ray.Holds && step < MostSteps && gauge > 1 + 1e-9 && pole.Dot(ray.Scaled) > 0; step++)
        {
            // It stops just short, since the gauge rises very steeply beyond a facet that passes through the origin.
            double next = (1 - 1e-11) * (1 - pole.Dot(ray.Held)) / pole.Dot(ray.Scaled);
            if (!(next >= 0 && next < factor))
            {
                break;
            }

            // Just within such a facet the gauge is set by a distant one, which is not the one that the ray leaves through.
            (factor, gauge) = (next, hull.Gauge(ray.At(next), out SixVector beyond));
            pole = gauge < 1 - 1e-6 ? pole : beyond;
        }

        // Convexity proves this, however the steps ended.
        return new(gauge <= 1 ? factor : gauge < double.PositiveInfinity ? factor * (1 - held) / (gauge - held) : 0, pole, true);
    }

    /// <summary>The fields that add up to a load which lies in the hull.</summary>
    public BlendPart[] BlendOf(SixVector load)
    {
        (int Point, double Weight)[] parts = Polytope.WeightsOf(load);
        double left = Math.Max(1 - parts.Sum(part => part.Weight), 0);
        return [.. parts.Concat(ForRest.Select(part => part with { Weight = left * part.Weight }))
            .Select(part => PartsByPoint[Points[part.Point]].First() with { Weight = part.Weight })];
    }

    /// <summary>If some points add up to the opposite of the largest, then they and it add up to nothing.</summary>
    private (int Point, double Weight)[] BlendOfNothing()
    {
        if (Points.Length == 0 || Points.Index().MaxBy(point => point.Item.Largest) is not (int largest, { Largest: > 0 } load)
            || !Polytope.Spans(load * -1))
        {
            return [];
        }

        (int Point, double Weight)[] parts = [(largest, 1), .. Polytope.WeightsOf(load * -1)];
        double total = parts.Sum(part => part.Weight);
        return Array.ConvertAll(parts, part => part with { Weight = part.Weight / total });
    }
}
