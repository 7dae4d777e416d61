using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>Chooses among the mechanisms that have closed forms. A field is slow to find what they give exactly.</summary>
internal sealed class ClosedFormSearch(FootingShape shape)
{
    private const int MostTrials = 400;

    private readonly RigidGroundCertifier certifier = new(shape);
    private readonly FilmCertifier film = new(shape);
    private readonly Footing footing = shape.Footing;

    /// <summary>Lifting, tipping over each edge, sliding or twisting along each axis, and squeezing a film.</summary>
    public IEnumerable<Cut> OnAxes()
    {
        SixVector[] motions =
        [
            new(-1, 0, 0, 0, 0, 0), .. shape.Tippings,
            .. new[] { SixVector.Along(1), SixVector.Along(2), SixVector.Along(5) }
                .SelectMany(shape.Symmetry.BothWays).SelectMany(Slidings),
        ];
        return motions.Select(certifier.Certify).Append(film.Certify(SixVector.Along(0))).OfType<Cut>();
    }

    /// <summary>The best of each kind for a ray.</summary>
    public IEnumerable<Cut> Along(SpatialRay ray, double estimate)
    {
        double radius = double.Hypot(shape.HalfWidth, shape.HalfLength) / 2;
        SixVector sliding = new(0, 1, 1, 0, 0, 1 / radius), settling =
            new(1, 0, 0, 1 / shape.HalfLength, 1 / shape.HalfWidth, 0);
        return Enumerable.Range(0, footing.Embedment > 0 ? 0 : Slidings(sliding).Length)
            .Select(kind => Best(ray, estimate, sliding, slip => certifier.Certify(Slidings(slip)[kind])))
            .Append(film.Applies ? Best(ray, estimate, settling, film.Certify) : null)
            .OfType<Cut>();
    }

    /// <summary>A compass search over the three motions that have a scale.</summary>
    private static Cut? Best(SpatialRay ray, double estimate, SixVector scales, Func<SixVector, Cut?> certify)
    {
        SixVector[] moves = [.. Enumerable.Range(0, SixVector.Count).Select(axis => SixVector.Along(axis) * scales)
            .Where(move => move != default)];
        SixVector best = ray.At(estimate) * scales * scales;
        if (!(best.Largest > 0))
        {
            return null;
        }

        double least = FactorOf(best *= 1 / best.Largest);
        for ((double step, int trial, int failures) = (0.5, 0, 0); step > 1e-3 && trial < MostTrials; trial++)
        {
            SixVector next = best + (moves[trial % 3] * (trial % 6 < 3 ? step : -step));
            double factor = FactorOf(next);
            (best, least, failures) = factor < least ? (next * (1 / next.Largest), factor, 0) : (best, least, failures + 1);
            (step, failures) = failures == 6 ? (step / 2, 0) : (step, failures);
        }

        return certify(best);

        double FactorOf(SixVector trial) => certify(trial) is Cut cut && cut.Motion.Dot(ray.Scaled) > 0
            ? (cut.Dissipation - cut.Motion.Dot(ray.Held)) / cut.Motion.Dot(ray.Scaled)
            : double.PositiveInfinity;
    }

    /// <summary>A slip alone and, under friction, with the least lifts that make it free.</summary>
    private SixVector[] Slidings(SixVector slip) =>
        footing.UnderBase.Drains ? [.. shape.Lifted(slip, footing.UnderBase.FaceFriction)]
        : double.IsInfinity(footing.Friction) ? [slip] : [slip, .. shape.Lifted(slip, footing.Friction)];
}
