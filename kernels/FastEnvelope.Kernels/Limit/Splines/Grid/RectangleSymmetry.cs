using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// The classes of modes on a grid along x and y. In class 0 the settlement is even in x and in y, in class 1 it is odd in x, in
/// class 2 odd in y, and in class 3 odd in both. Along an axis that is not mirrored, the modes are neither, and there is no odd
/// class.
/// </summary>
internal readonly record struct RectangleSymmetry(bool MirrorsX, bool MirrorsY)
{
    private static readonly int[] ClassOfMotion = [0, 1, 2, 2, 1, 3];

    private int OddBits => (MirrorsX ? 1 : 0) + (MirrorsY ? 2 : 0);

    /// <summary>
    /// The share of a coefficient that stands for its class, along an axis with so many. One half stands for both, and an odd
    /// function has nothing in the middle. Without a parity, each stands for itself.
    /// </summary>
    public static double Share(int at, int count, int parity) =>
        parity == 0 ? 1 : ((2 * at) + 1 - count) switch { > 0 => 0.5, 0 when parity > 0 => 1, _ => 0 };

    /// <summary>
    /// The classes that a field needs under a ray, on a footing's own cells. Without the even class, a field changes its sign
    /// when it is mirrored, so that class can be left out only where a field may be reversed. A slope loads the class of a shear.
    /// </summary>
    public static ModeSymmetry Of(SpatialRay ray, Footing footing)
    {
        SlopeShear? slope = footing.Seabed.Slope;
        SixVector ofSlope = new(0, slope?.AlongX ?? 0, slope?.AlongY ?? 0, 0, 0, 0);
        bool IsLoaded(int motion) => ray.Scaled[motion] != 0 || ray.Held[motion] != 0 || ofSlope[motion] != 0;
        int bits = new RectangleSymmetry(footing.Plan.IsMirrored(Direction.X), footing.Plan.IsMirrored(Direction.Y)).OddBits;
        int[] loaded = [.. ClassOfMotion.Where((_, motion) => IsLoaded(motion)).Concat(new Symmetry(footing).Reverses ? [] : [0])
            .Select(number => number & bits).Distinct()];
        int[] classes = loaded.Length > 2 ? [0, 1, 2, 3] : loaded;
        bool Folds(int axis) => ((bits >> axis) & 1) != 0 && classes.DistinctBy(number => (number >> axis) & 1).Count() == 1;
        return new(classes.Sum(number => 1L << number), Folds(Direction.X), Folds(Direction.Y));
    }

    /// <summary>1 if a class is even along an axis, -1 if it is odd, and 0 if that axis is not mirrored.</summary>
    public int Parity(int number, int axis) => ((OddBits >> axis) & 1) == 0 ? 0 : ((number >> axis) & 1) == 0 ? 1 : -1;

    /// <summary>A number for each motion, without those of other classes.</summary>
    public double[] Within(int number, double[] motions)
    {
        int bits = OddBits;
        return [.. motions.Select((value, motion) => (ClassOfMotion[motion] & bits) == number ? value : 0)];
    }
}
