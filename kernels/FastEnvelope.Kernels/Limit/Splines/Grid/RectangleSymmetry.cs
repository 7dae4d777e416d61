using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// A rectangle's four classes of modes. In class 0 the settlement is even in x and in y, in class 1 it is odd in x, in class 2
/// odd in y, and in class 3 odd in both.
/// </summary>
internal static class RectangleSymmetry
{
    private static readonly int[] ClassOfMotion = [0, 1, 2, 2, 1, 3];

    public static int Parity(int number, int axis) => ((number >> axis) & 1) == 0 ? 1 : -1;

    /// <summary>
    /// The share of a coefficient that stands for its class, along an axis with so many. One half stands for both, and an odd
    /// function has nothing in the middle.
    /// </summary>
    public static double Share(int at, int count, int parity) =>
        ((2 * at) + 1 - count) switch { > 0 => 0.5, 0 when parity > 0 => 1, _ => 0 };

    /// <summary>A number for each motion, without those of other classes.</summary>
    public static double[] Within(int number, double[] motions) =>
        [.. motions.Select((value, motion) => ClassOfMotion[motion] == number ? value : 0)];

    /// <summary>
    /// The classes that a field needs under a ray. Without the even class, a field changes its sign when it is mirrored, so that
    /// class can be left out only where a field may be reversed.
    /// </summary>
    public static ModeSymmetry Of(SpatialRay ray, Symmetry licence)
    {
        bool IsLoaded(int motion) => ray.Scaled[motion] != 0 || ray.Held[motion] != 0;
        int[] loaded = [.. ClassOfMotion.Where((_, motion) => IsLoaded(motion)).Concat(licence.Reverses ? [] : [0]).Distinct()];
        int[] classes = loaded.Length > 2 || !licence.MirrorsX || !licence.MirrorsY ? [0, 1, 2, 3] : loaded;
        return new(
            classes.Sum(number => 1L << number),
            classes.DistinctBy(number => Parity(number, 0)).Count() == 1,
            classes.DistinctBy(number => Parity(number, 1)).Count() == 1);
    }
}
