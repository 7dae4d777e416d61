using System.Numerics;

namespace FastEnvelope.Kernels.Families.StripDrained;

/// <summary>Fedorovsky's wedge, fan and core as closed outlines, for a drawing. He has them in Figure 1.</summary>
internal static class RuptureOutline
{
    /// <summary>
    /// A point is x + i·depth. The base is in contact from 0 to 1, and the soil heaves on the left. Angles are in radians.
    /// </summary>
    public static Complex[][] Of(double friction, double fan, double turn)
    {
        (double tan, double wedge) = (Math.Tan(friction), (Math.PI / 4) - (friction / 2));
        Complex Ray(double angle) => new(-Math.Cos(angle), Math.Sin(angle));
        Complex[] line = new Complex[65];
        for (int i = 1; i < line.Length; i++)
        {
            double turned = turn * (i - 0.5) / 64;
            line[i] = line[i - 1] + (Ray(fan + turned + friction + (Math.PI / 2)) * Math.Exp(-tan * turned));
        }

        double radius = -line[^1].Imaginary / Math.Sin(fan);
        double scale = 1 / ((radius * Ray(fan)) + line[^1]).Real;
        Complex[] spiral = [.. Enumerable.Range(0, 49).Select(i => double.Lerp(wedge, fan, i / 48.0))
            .Select(angle => radius * Math.Exp(tan * (fan - angle)) * Ray(angle))];
        Complex[][] zones = [[0, 2 * spiral[0].Real, spiral[0]], [0, .. spiral],
            [0, .. line.Select(point => spiral[^1] + point)]];
        return Array.ConvertAll(zones, zone => Array.ConvertAll(zone, point => point * scale));
    }
}
