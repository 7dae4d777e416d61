using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Bounds;

/// <summary>
/// No safe load can break a cut. A lower bound is capped at its upper one, so a fault in a certifier or a saved file would
/// otherwise show as a gap of zero.
/// </summary>
internal static class Contradiction
{
    // Each certifier allows for a millionth at most, of terms that may cancel.
    private const double Rounding = 1e-5;

    /// <exception cref="ArithmeticException">The load breaks the cut.</exception>
    public static void Refuse(in SixVector motion, double dissipation, in SixVector safe)
    {
        if (!(safe.Dot(motion) - dissipation <= Rounding * safe.Largest * motion.Largest))
        {
            throw new ArithmeticException(
                "A lower bound came out above an upper bound, so neither can be trusted. If the envelope was saved, build it "
                + "again from its problem. If not, this is a fault in FastEnvelope: please report it, with the problem.");
        }
    }
}
