using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Families.Systems;

/// <summary>
/// How far a test lies from Butterfield and Gottardi's (1996) envelope, √(h² + m² + 2·C·h·m) − V·(1 − V/Vmax), with h = H/th and
/// m = M/(B·tm). The unknowns are 1/Vmax, 1/th, 1/tm and C, in which it is nearly linear. M is given over B.
/// </summary>
internal static class SandEnvelopeFit
{
    public static (double Residual, double[] Slopes) At(IList<double> unknowns, Vhm test)
    {
        (double h, double m, double coupling) = (test.H * unknowns[1], test.M * unknowns[2], unknowns[3]);
        double radius = Math.Sqrt(Math.Max((h * h) + (m * m) + (2 * coupling * h * m), 1e-300));
        return (radius - (test.V * (1 - (test.V * unknowns[0]))),
            [test.V * test.V, test.H * (h + (coupling * m)) / radius, test.M * (m + (coupling * h)) / radius, h * m / radius]);
    }
}
