using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>A strip in the kernels' units, which are its width and the mean strength of the clay close under it.</summary>
/// <param name="Width">In the caller's units.</param>
/// <param name="Force">The caller's force on a unit length in one of the kernels'.</param>
/// <param name="Ground">The clay and the interface.</param>
/// <param name="Chosen">The numbers of the closed-form mechanisms that are searched.</param>
internal sealed record StripGround(double Width, double Force, Ground Ground, int[] Chosen)
{
    /// <summary>The numbers of the cuts that come from no closed-form mechanism. They follow those that do.</summary>
    public static int Field => StripFamily.Count;

    public static int BaseSliding => Field + 1;

    public static int Uplift => Field + 2;

    public static int Overturning => Field + 3;

    public static int AdaptiveField => Field + 4;

    public static int Film => Field + 5;

    /// <summary>A load's direction, of such a size that it does about unit work when the footing moves at unit speed.</summary>
    public Vhm Direction(Vhm load)
    {
        Vhm scaled = load * new Vhm(1, 1, 1 / Width) * (1 / Force);
        return scaled * (1 / Math.Sqrt(scaled.Dot(scaled * new Vhm(1, 1, 4))));
    }

    public Vhm LoadOf(Vhm direction) => direction * new Vhm(Force, Force, Force * Width);
}
