using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Limit.Criteria;

/// <summary>
/// A face that takes no tension, so that the pressure p is at least 0. On clay the shear is at most the lesser of μ·p and the
/// adhesion. On drained soil it is at most p·tan δ plus a grip that comes from the cohesion.
/// </summary>
internal static class Contact
{
    /// <summary>
    /// Moves a pressure and a shear to the nearest that the face can carry. Shear counts twice in the distance, as it does in a
    /// tensor.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static void Project<T>(ref T pressure, ref T shear, T adhesion, T friction, T grip)
        where T : unmanaged, IArithmetic<T>
    {
        T onCone = T.Max(T.MulAdd(friction * 2, shear - grip, pressure), 0) / T.MulAdd(friction * 2, friction, 1);
        pressure = T.Max(T.Min(onCone, adhesion / friction), pressure);
        shear = T.Min(shear, T.Min(T.MulAdd(pressure, friction, grip), adhesion));
    }

    /// <summary>The dissipation at unit adhesion. Under friction, slip is free as far as the face opens by μ times it.</summary>
    public static double Dissipation(double opening, double slip, double friction) =>
        Math.Max(slip - (Math.Max(opening, 0) / friction), 0);
}
