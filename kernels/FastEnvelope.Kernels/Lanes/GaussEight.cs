using System.Runtime.CompilerServices;

namespace FastEnvelope.Kernels.Lanes;

/// <summary>The Gauss-Legendre rule of eight points on 0 to 1. A GPU kernel has no constant arrays.</summary>
internal static class GaussEight
{
    public const int Points = 8;

    [MethodImpl(Jit.Inline)]
    public static double Node(int point) => point < 4 ? LowerNode(point) : 1 - LowerNode(7 - point);

    [MethodImpl(Jit.Inline)]
    public static double Weight(int point) => LowerWeight(Math.Min(point, 7 - point));

    [MethodImpl(Jit.Inline)]
    private static double LowerNode(int node) =>
        node == 0 ? 0.019855071751231912
        : node == 1 ? 0.10166676129318664
        : node == 2 ? 0.2372337950418355
        : 0.4082826787521751;

    [MethodImpl(Jit.Inline)]
    private static double LowerWeight(int node) =>
        node == 0 ? 0.050614268145188344
        : node == 1 ? 0.11119051722668717
        : node == 2 ? 0.15685332293894352
        : 0.18134189168918088;
}
