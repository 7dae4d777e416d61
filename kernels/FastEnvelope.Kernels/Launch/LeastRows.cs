using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Launch;

/// <summary>One target of a reduction, which scores a row of four numbers. The least score wins.</summary>
internal interface IScore<TSelf>
    where TSelf : unmanaged, IScore<TSelf>
{
    /// <summary>The doubles in a target's row.</summary>
    static abstract int Width { get; }

    static abstract TSelf Read<TBuffer>(in TBuffer targets, int at)
        where TBuffer : struct, IBuffer;

    /// <summary>A row of zeros must score +∞.</summary>
    T Of<T>(T first, T second, T third, T fourth)
        where T : unmanaged, ILane<T>;
}

/// <summary>The results of a reduction. Each is the least score and the first candidate that gives it, or +∞ and -1.</summary>
internal static class LeastRows
{
    public const int ResultWidth = 2;

    public static void Clear(Span<double> results)
    {
        for (int at = 0; at < results.Length; at += ResultWidth)
        {
            (results[at], results[at + 1]) = (double.PositiveInfinity, -1);
        }
    }

    /// <summary>Takes in results, one or more for each target in turn, whose candidates are counted from an offset.</summary>
    public static void Merge(ReadOnlySpan<double> found, int offset, Span<double> results)
    {
        for (int from = 0; from < found.Length; from += ResultWidth)
        {
            int at = from % results.Length;
            (double factor, double candidate) = (found[from], found[from + 1] + offset);
            if (factor < results[at] || (factor == results[at] && double.IsFinite(factor) && candidate < results[at + 1]))
            {
                (results[at], results[at + 1]) = (factor, candidate);
            }
        }
    }
}
