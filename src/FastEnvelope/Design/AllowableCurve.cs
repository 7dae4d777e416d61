using System.Numerics;

namespace FastEnvelope;

/// <summary>
/// The loads in a section of an envelope that pass all three checks. They are a convex set, as the envelope is.
/// </summary>
internal static class AllowableCurve
{
    private const int Samples = 30, Rays = 120, Halvings = 12;

    /// <summary>Its closed outline, or none if no load of the section was found to pass.</summary>
    /// <param name="envelope">The capacity.</param>
    /// <param name="section">A section of it, or of a larger envelope, whose extent is searched.</param>
    /// <param name="factors">All but the material factor, which the envelope must already have.</param>
    /// <param name="known">A load of the section that may pass.</param>
    public static Load[] Of(Envelope envelope, Section section, SafetyFactors factors, Load known)
    {
        (Axis across, Axis up) = EnvelopeFrame.Across(section.Axis);
        (double left, double right) = (section.Points.Min(point => point[across]), section.Points.Max(point => point[across]));
        (double bottom, double top) = (section.Points.Min(point => point[up]), section.Points.Max(point => point[up]));
        Load At(Complex share) =>
            known.With(across, double.Lerp(left, right, share.Real)).With(up, double.Lerp(bottom, top, share.Imaginary));
        bool[] Passing(Complex[] shares)
        {
            var modes = shares.Select(At).SelectMany(load =>
                factors.Modes(new(load.V, load.H, My: load.M), envelope.Foundation)).ToArray();
            var results = new Capacity[modes.Length];
            envelope.Capacities([.. modes.Select(mode => InPlane(mode.Scaled))], results,
                [.. modes.Select(mode => InPlane(mode.Held))]);
            return [.. results.Chunk(3).Select(three => three.All(result => result.Factor >= 1))];
        }

        Complex[] grid =
        [
            .. Enumerable.Range(0, Samples * Samples)
            .Select(at => new Complex((at % Samples) + 0.5, (at / Samples) + 0.5) / Samples),
            new(right > left ? (known[across] - left) / (right - left) : 0, top > bottom ? (known[up] - bottom) / (top - bottom)
                : 0),
        ];
        Complex[] inside = [.. grid.Zip(Passing(grid)).Where(pair => pair.Second).Select(pair => pair.First)];
        if (inside.Length == 0)
        {
            return [];
        }

        Complex[] reached = [.. Enumerable.Repeat(inside.Aggregate(Complex.Add) / inside.Length, Rays)];
        for (double step = 1; step > Math.Pow(2, -Halvings); step /= 2)
        {
            Complex[] further =
                [.. reached.Select((from, ray) => from + Complex.FromPolarCoordinates(step, Math.Tau * ray / Rays))];
            reached = [.. Passing(further).Select((passes, ray) => passes ? further[ray] : reached[ray])];
        }

        return [.. reached.Append(reached[0]).Select(At)];
    }

    private static Load InPlane(SpatialLoad load) => new(load.V, load.Hx, load.My);
}
