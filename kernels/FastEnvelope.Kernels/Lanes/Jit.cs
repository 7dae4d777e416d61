using System.Runtime.CompilerServices;

// Clearing every vector-sized temporary would cost a fifth of a small stage.
[module: SkipLocalsInit]

namespace FastEnvelope.Kernels.Lanes;

/// <summary>The two ways in which kernel methods are compiled.</summary>
internal static class Jit
{
    /// <summary>A piece of a stage, merged into its caller.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// A unit of compilation, optimised at its first call. The JIT stops inlining at about a thousand temporaries,
    /// so a stage holds no more than some 300 lane operations. Merged into a caller, it would share that limit.
    /// </summary>
    public const MethodImplOptions Stage = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
