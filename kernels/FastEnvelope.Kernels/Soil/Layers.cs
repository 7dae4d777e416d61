using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Soil;

/// <summary>
/// A quantity that is linear with depth in each layer. A table holds the count, and then the layers from the top.
/// </summary>
internal static class Layers
{
    public const int Top = 0;
    public const int Thickness = 1;
    public const int Value = 2;
    public const int Gradient = 3;
    public const int Width = 4;

    /// <summary>The integral from the surface down to a depth, and its moment about the surface.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Integrate<T, TRows>(in TRows rows, int at, T depth, out T total, out T moment)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        total = 0;
        moment = 0;
        for (int layer = at + 1, end = layer + (Width * Scalar.Whole(rows.Table(at))); layer < end; layer += Width)
        {
            double value = rows.Table(layer + Value);
            double gradient = rows.Table(layer + Gradient);
            T within = LaneMath.Clamp(depth - rows.Table(layer + Top), 0, rows.Table(layer + Thickness));
            T part = within * T.Linear(within, value, gradient * 0.5);
            total += part;
            moment += T.MulAdd(
                part, rows.Table(layer + Top), within * within * T.Linear(within, value * 0.5, gradient * (1.0 / 3)));
        }
    }

    /// <summary>
    /// The integrals of the quantity times xⁿ, for n from 0 to 7, where x runs from 0 at the surface to 1 at a depth.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    public static void Moments<T, TRows>(in TRows rows, int at, T depth, out Octet<T> moments)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        moments = default;
        T perDepth = 1 / depth;
        for (int layer = at + 1, end = layer + (Width * Scalar.Whole(rows.Table(at))); layer < end; layer += Width)
        {
            double top = rows.Table(layer + Top);
            if (!T.Any(depth > top))
            {
                return;
            }

            // Gauss's rule is exact here, and unlike a difference of powers it keeps a thin layer's digits.
            T within = LaneMath.Clamp(depth - top, 0, rows.Table(layer + Thickness));
            for (int point = 0; point < GaussEight.Points; point++)
            {
                T below = within * GaussEight.Node(point);
                T value = T.Linear(below, rows.Table(layer + Value), rows.Table(layer + Gradient));
                moments.AddPowers(value * within * perDepth * GaussEight.Weight(point), T.Min((below + top) * perDepth, 1));
            }
        }
    }
}
