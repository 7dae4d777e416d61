using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Refining;

/// <summary>
/// Hands out rays by a doubt that can only fall, so that it need be worked out again only for the worst. Among those and their
/// mirror images each taker gets the nearest to its last, which has the warmest start. Each ray is handed out once.
/// </summary>
internal sealed class ProbeQueue(SpatialRay[] probes, Symmetry symmetry, int takers, Func<SpatialRay, double> doubtOf)
{
    private const int Pool = 30;

    // Rays whose directions have a cosine above this would repeat each other's work.
    private const double Alike = 0.93;

    private readonly PriorityQueue<SpatialRay, double> queue = new(probes.Select(ray => (ray, -doubtOf(ray))));
    private readonly SixVector perSize = SixVector.Of(axis => 1 / (probes.Average(ray => Math.Abs(ray.Scaled[axis])) + 1e-100));
    private readonly SixVector[] mirrors = Array.ConvertAll(symmetry.Mirrors, image => image.Signs);
    private readonly SixVector[] last = new SixVector[takers];

    public bool IsEmpty => queue.Count < Pool;

    /// <summary>A ray for each taker.</summary>
    public SpatialRay[] Next()
    {
        List<(SpatialRay Ray, double Doubt)> worst = [];
        while (worst.Count < Pool && queue.TryDequeue(out SpatialRay ray, out double was))
        {
            double doubt = doubtOf(ray);
            if (doubt < -was * 0.999)
            {
                queue.Enqueue(ray, -doubt);
            }
            else
            {
                worst.Add((ray, doubt));
            }
        }

        var chosen = new SpatialRay[takers];
        for (int taker = 0; taker < takers; taker++)
        {
            SixVector[] taken = [.. last[..taker].SelectMany(_ => mirrors, (direction, signs) => direction * signs)];
            SixVector own = last[taker];
            double Appeal(SixVector direction) =>
                direction.Dot(own) - (Array.Exists(taken, other => other.Dot(direction) > Alike) ? 2 : 0);
            (int at, SixVector signs) = worst.Index().SelectMany(_ => mirrors, (next, signs) => (next.Index, Signs: signs))
                .MaxBy(next => Appeal(DirectionOf(worst[next.Index].Ray.Scaled * next.Signs)));
            chosen[taker] = worst[at].Ray with { Scaled = worst[at].Ray.Scaled * signs };
            last[taker] = DirectionOf(chosen[taker].Scaled);
            worst.RemoveAt(at);
        }

        queue.EnqueueRange(worst.Select(other => (other.Ray, -other.Doubt)));
        return chosen;
    }

    private SixVector DirectionOf(SixVector load) => load * perSize * (1 / Math.Sqrt((load * perSize).Dot(load * perSize)));
}
