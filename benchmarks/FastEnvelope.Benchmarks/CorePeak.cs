using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Benchmarks;

/// <summary>Work that does nothing but load one core's arithmetic, or its path to memory.</summary>
internal static class CorePeak
{
    /// <summary>The multiply-adds of whole vectors in each turn.</summary>
    public const int Chains = 12;

    /// <summary>Independent chains, so that no multiply-add waits for another.</summary>
    [MethodImpl(Jit.Stage)]
    public static T MultiplyAdd<T>(T x, int turns)
        where T : unmanaged, ILane<T>
    {
        T a = 1, b = 2, c = 3, d = 4, e = 5, f = 6, g = 7, h = 8, i = 9, j = 10, k = 11, l = 12;
        for (; turns > 0; turns--)
        {
            (a, b, c, d) = (T.MulAdd(x, x, a), T.MulAdd(x, x, b), T.MulAdd(x, x, c), T.MulAdd(x, x, d));
            (e, f, g, h) = (T.MulAdd(x, x, e), T.MulAdd(x, x, f), T.MulAdd(x, x, g), T.MulAdd(x, x, h));
            (i, j, k, l) = (T.MulAdd(x, x, i), T.MulAdd(x, x, j), T.MulAdd(x, x, k), T.MulAdd(x, x, l));
        }

        return a + b + c + d + e + f + g + h + i + j + k + l;
    }

    /// <summary>Reads and writes each number once.</summary>
    [MethodImpl(Jit.Stage)]
    public static void Sweep<T>(Span<T> memory)
        where T : unmanaged, ILane<T>
    {
        foreach (ref T vector in memory)
        {
            vector += 1;
        }
    }
}
