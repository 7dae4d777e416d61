using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Mechanisms;

namespace FastEnvelope.Kernels.Search;

/// <summary>
/// The least bound that a caller's own candidates give. A load is a row of six doubles, scaled and then held.
/// A result is a row of two: the factor, and the first candidate that gives it, or +∞ and -1.
/// </summary>
internal static class CandidateBounds
{
    public const int LoadWidth = 6;
    public const int ResultWidth = 2;

    /// <summary>The factor in the best of a motion's four sign variants: 0 if the held load fails, +∞ if nothing does.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Factor<T>(in Motion<T> motion, in Triple scaled, in Triple held)
        where T : unmanaged, ILane<T>
    {
        T down = motion.W * scaled.V;
        T across = T.MulAdd(motion.U, scaled.H, motion.Omega * scaled.M);
        T heldDown = motion.W * held.V;
        T heldAcross = T.MulAdd(motion.U, held.H, motion.Omega * held.M);
        T factor = T.Min(
            Along(motion.Dissipation, down + across, heldDown + heldAcross),
            Along(motion.Dissipation, down - across, heldDown - heldAcross));
        return T.Select(T.Abs(heldDown) + T.Abs(heldAcross) > motion.Dissipation, 0, factor);
    }

    public static void Clear(Span<double> results)
    {
        for (int at = 0; at < results.Length; at += ResultWidth)
        {
            (results[at], results[at + 1]) = (double.PositiveInfinity, -1);
        }
    }

    /// <summary>Takes in results, one or more for each load in turn, whose candidates are counted from an offset.</summary>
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

    /// <summary>The better of a variant and its reverse, which is the one in which the scaled load does work.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Along<T>(T dissipation, T rate, T heldWork)
        where T : unmanaged, ILane<T>
    {
        T spare = T.Max(dissipation - T.Select(rate < 0, -heldWork, heldWork), 0);
        return T.Select(T.Abs(rate) > 0, spare / T.Abs(rate), double.PositiveInfinity);
    }
}
