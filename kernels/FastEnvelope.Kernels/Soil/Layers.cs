using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Soil;

/// <summary>A quantity that is linear with depth in each layer. A table holds the count, and then the layers from the top.</summary>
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
        for (int layer = at + 1, end = layer + (Width * (int)rows.Table(at)); layer < end; layer += Width)
        {
            double value = rows.Table(layer + Value);
            double gradient = rows.Table(layer + Gradient);
            T within = LaneMath.Clamp(depth - rows.Table(layer + Top), 0, rows.Table(layer + Thickness));
            T part = within * T.Linear(within, value, gradient * 0.5);
            total += part;
            moment += T.MulAdd(part, rows.Table(layer + Top), within * within * T.Linear(within, value * 0.5, gradient * (1.0 / 3)));
        }
    }
}
