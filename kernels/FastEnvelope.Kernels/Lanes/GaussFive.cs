using System.Runtime.CompilerServices;

namespace FastEnvelope.Kernels.Lanes;

/// <summary>The Gauss-Legendre rule of five points on 0 to 1.</summary>
internal static class GaussFive
{
    public const int Points = 5;

    [MethodImpl(Jit.Inline)]
    public static double Node(int point) => 0.5 + ((point - 2) * (point % 4 == 0 ? 0.22654496148466596 : 0.2692346550528415));

    [MethodImpl(Jit.Inline)]
    public static double Weight(int point) => point == 2 ? 64.0 / 225 : point % 4 == 0 ? 0.11846344252809471 : 0.2393143352496831;
}
