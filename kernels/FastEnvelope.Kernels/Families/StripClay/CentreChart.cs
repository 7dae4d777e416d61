using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>
/// Search coordinates for a centre of rotation. Going across blends pure rotation linearly into pure translation,
/// so a centre at infinity is an ordinary edge of the chart. Going outward raises the horizontal velocity
/// exponentially, because near sliding the best centre can lie at any order of magnitude.
/// </summary>
internal static class CentreChart
{
    /// <summary>The centre is in line with an edge of the footing.</summary>
    public const double Edge = 2;

    /// <summary>The centre is so far to the side that the motion is a translation to within rounding.</summary>
    public const double Translation = 4 - 1e-14;

    [MethodImpl(Jit.Inline)]
    public static void Locate<T>(T across, T stretch, out T offset, out T distance, out T weight)
        where T : unmanaged, ILane<T>
    {
        weight = T.Linear(across, 1, -0.25);
        T scale = 0.125 / weight;
        offset = across * scale;
        distance = T.Linear(stretch, -2, 2) * scale;
    }
}
