using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// Chooses the lines of sloping pressures, under a base on clay with almost no strength at the mudline. Splines come to such a
/// pressure's ridges very slowly.
/// </summary>
internal sealed class SlopingPressureSearch(FootingShape shape)
{
    // The first lines have this many directions in a quarter turn, and this many places across the base.
    private const int Directions = 4, Places = 10;

    private const int MostTrials = 300;

    // The search ends with steps of this size, and keeps lines this far round its last, so that their blend can meet the ray.
    private const double LeastStep = 2e-4, Spacing = 0.004;

    private readonly SlopingPressureCertifier certifier = new(shape);

    private bool IsUseful => certifier.Applies && shape.Footing.HasWeakTop();

    /// <summary>Pressures all over the envelope. Their images fill in the other directions.</summary>
    public IEnumerable<SafeLoad> AllOver() => !IsUseful ? [] :
        FirstLines(shape.Symmetry.IsRound ? 0 : shape.Symmetry is { MirrorsX: true, MirrorsY: true }
            ? Directions : 4 * Directions)
            .Select(Certify).OfType<SafeLoad>();

    /// <summary>Some whose loads lie closely round a ray.</summary>
    public IEnumerable<SafeLoad> Along(SpatialRay ray)
    {
        if (!IsUseful || ray.Scaled == default)
        {
            return [];
        }

        SixVector scales = new(1, 1, 1, 1 / shape.HalfLength, 1 / shape.HalfWidth, 1);
        (double Angle, double Place) best = FirstLines(4 * Directions).MaxBy(Alignment);
        double closest = Alignment(best);
        for ((double step, int trial, int failures) = (0.1, 0, 0); step > LeastStep && trial < MostTrials; trial++)
        {
            (double Angle, double Place) next = Moved(best, step, trial / 2.0);
            double alignment = Alignment(next);
            (best, closest, failures) = alignment > closest ? (next, alignment, 0) : (best, closest, failures + 1);
            (step, failures) = failures == 4 ? (step / 2, 0) : (step, failures);
        }

        return Enumerable.Range(0, 3).Select(corner => Certify(Moved(best, Spacing, 2.0 * corner / 3))).OfType<SafeLoad>();

        // This is the cosine of the angle between the ray and the way from its held load to the line's.
        double Alignment((double Angle, double Place) line)
        {
            (SixVector way, SixVector wanted) = (((Certify(line)?.Load ?? ray.Held) - ray.Held) * scales, ray.Scaled * scales);
            return way == default ? -1 : way.Dot(wanted) / Math.Sqrt(way.Dot(way) * wanted.Dot(wanted));
        }
    }

    private static IEnumerable<(double Angle, double Place)> FirstLines(int lastDirection) =>
        from direction in Enumerable.Range(0, lastDirection + 1)
        from place in Enumerable.Range(1, Places)
        select (Math.PI / 2 * direction / Directions, (2.0 * place / Places) - 1);

    private static (double Angle, double Place) Moved((double Angle, double Place) line, double step, double halfTurns) =>
        (line.Angle + (2 * step * double.CosPi(halfTurns)), line.Place + (step * double.SinPi(halfTurns)));

    /// <summary>A line's place runs from −1, where none of the base is pressed, to 1, where all of it is.</summary>
    private SafeLoad? Certify((double Angle, double Place) line)
    {
        (double sine, double cosine) = Math.SinCos(line.Angle);
        double Reach(int sense) =>
            shape.IsRound ? shape.HalfWidth : shape.Corners.Max(corner => sense * ((corner.X * cosine) + (corner.Y * sine)));
        return certifier.Certify(line.Angle, (line.Place * (Reach(1) + Reach(-1)) / 2) + ((Reach(-1) - Reach(1)) / 2));
    }
}
