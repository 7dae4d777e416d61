using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Limit.Grid;

namespace FastEnvelope.Kernels.Families.FootingClay;

/// <summary>Chooses among the mechanisms that have closed forms. A field is slow to find what they give exactly.</summary>
internal sealed class ClosedFormSearch(Rectangle rectangle)
{
    private const int MostTrials = 400;

    private readonly RigidGroundCertifier certifier = new(rectangle);
    private readonly FilmCertifier film = new(rectangle);
    private readonly Footing footing = rectangle.Footing;

    /// <summary>Lifting, tipping over each edge, sliding or twisting along each axis, and squeezing a film.</summary>
    public IEnumerable<SpatialCut> OnAxes()
    {
        SixVector[] motions =
        [
            new(-1, 0, 0, 0, 0, 0), new(-rectangle.HalfWidth, 0, 0, 0, 1, 0), new(-rectangle.HalfLength, 0, 0, 1, 0, 0),
            .. Slidings(SixVector.Along(1)), .. Slidings(SixVector.Along(2)), .. Slidings(SixVector.Along(5)),
        ];
        return motions.Select(certifier.Certify).Append(film.Certify(SixVector.Along(0))).OfType<SpatialCut>();
    }

    /// <summary>The best of each kind for a ray.</summary>
    public IEnumerable<SpatialCut> Along(SpatialRay ray, double estimate)
    {
        double radius = double.Hypot(rectangle.HalfWidth, rectangle.HalfLength) / 2;
        SixVector sliding = new(0, 1, 1, 0, 0, 1 / radius), settling =
            new(1, 0, 0, 1 / rectangle.HalfLength, 1 / rectangle.HalfWidth, 0);
        return Enumerable.Range(0, footing.Embedment > 0 ? 0 : Slidings(sliding).Length)
            .Select(kind => Best(ray, estimate, sliding, slip => certifier.Certify(Slidings(slip)[kind])))
            .Append(film.Applies ? Best(ray, estimate, settling, film.Certify) : null)
            .OfType<SpatialCut>();
    }

    /// <summary>A compass search over the three motions that have a scale.</summary>
    private static SpatialCut? Best(SpatialRay ray, double estimate, SixVector scales, Func<SixVector, SpatialCut?> certify)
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
            (best, least, failures) = FactorOf(next) is var factor && factor < least
                ? (next * (1 / next.Largest), factor, 0)
                : (best, least, failures + 1);
            (step, failures) = failures == 6 ? (step / 2, 0) : (step, failures);
        }

        return certify(best);

        double FactorOf(SixVector trial) => certify(trial) is SpatialCut cut && cut.Motion.Dot(ray.Scaled) is > 0 and var work
            ? (cut.Dissipation - cut.Motion.Dot(ray.Held)) / work
            : double.PositiveInfinity;
    }

    /// <summary>
    /// A slip alone and, under friction, with the two least lifts that make it free. Each is the plane through μ times the slip
    /// at three corners that clears the fourth.
    /// </summary>
    private SixVector[] Slidings(SixVector slip)
    {
        if (double.IsInfinity(footing.Friction))
        {
            return [slip];
        }

        double[] needed = Array.ConvertAll(certifier.Corners, corner =>
            footing.Friction * RigidGroundCertifier.SlipAt(slip, corner));
        double warp = needed[0] - needed[1] + needed[2] - needed[3];
        return [slip, .. Enumerable.Range(0, 4).Where(corner => corner % 2 == (warp > 0 ? 1 : 0)).Select(raised =>
        {
            double Gap(int corner) => needed[corner] + (corner == raised ? Math.Abs(warp) : 0);
            return slip with
            {
                V = -(Gap(0) + Gap(2)) / 2,
                Mx = (Gap(0) - Gap(3)) / (2 * rectangle.HalfLength),
                My = (Gap(1) - Gap(0)) / (2 * rectangle.HalfWidth),
            };
        })];
    }
}
