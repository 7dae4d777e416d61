using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Families.ThinLayers;

/// <summary>
/// The mean pressure, over su, that squeezes a layer of clay out from under a footing. Murff (2012), §3.3.3 and Appendix II.
/// <code>
///   ========= D ------- E      the core ABCD, of thickness t, is squeezed evenly
///   A         |     . '        the wedge CDE slides up CE at the angle θ
///   B ------- C . '
/// </code>
/// For a rough strip this is equation 37: V/(B·su) = 1/(sin θ·cos θ) + tan θ + 2 + B/2t + t/B.
/// A row is t over the width, and θ. Round a circle the wedge is a ring, whose speed falls as 1/r.
/// </summary>
/// <param name="roughness">1 for a rough base, and 0 for a smooth one.</param>
/// <param name="isCircle">1 for a circle, whose width is its diameter.</param>
internal readonly struct Squeeze(double roughness, int isCircle) : IRowFormula
{
    public int InputWidth => 2;

    public int ExtraWidth => 0;

    public int OutputWidth => 1;

    public int Grain => 16384;

    [MethodImpl(Jit.Stage)]
    public void Run<T, TRows>(in TRows rows)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        T thickness = rows.Input(0);
        LaneMath.SinCos(rows.Input(1), out T sin, out T cos);
        T coreAndWedge = (1 / (sin * cos)) + (sin / cos) + 2;
        if (isCircle == 0)
        {
            rows.Output(0, coreAndWedge + ((1 + roughness) / 4 / thickness) + thickness);
            return;
        }

        // The ring is stretched round its length and sheared, and dissipates (1 + sec θ) times its hoop strain rate.
        T spread = thickness * 2 * cos / sin;
        T ring = ((1 / cos) + 1) * (((spread + 1) * LaneMath.LogRatio(spread)) - 1);
        rows.Output(0, coreAndWedge + ((1 + roughness) / 6 / thickness) + (thickness * 2) + ring);
    }
}
