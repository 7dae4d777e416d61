using System.Runtime.InteropServices;
using FastEnvelope.Kernels.Families.StripDrained;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>
/// The loads that one of Fedorovsky's rupture lines carries on a strip of unit width, with the soil heaving on the right.
/// They are estimates, and no capacity: a line on the left may be weaker.
/// </summary>
/// <param name="Cohesive">With c = 1 and no weight, so that V is Nc.</param>
/// <param name="Heavy">With γ = 2 and no cohesion, so that V is Nγ. It is up to about twice the true value.</param>
[StructLayout(LayoutKind.Sequential)]
public readonly record struct RuptureLoads(Load Cohesive, Load Heavy)
{
    // As both angles vanish, the line's length becomes 0/0.
    private const double LeastAngle = 1;

    internal static RuptureLoads[] Find(Launcher launcher, double frictionAngle, ReadOnlySpan<(double Beta1, double Beta2)> lines)
    {
        double greatest = 90 + Require.FrictionAngle(frictionAngle, nameof(frictionAngle));
        double Radians(double angle, string field) =>
            double.DegreesToRadians(Require.Between(angle, LeastAngle, greatest, field));
        double[] angles = new double[2 * lines.Length];
        for (int i = 0; i < lines.Length; i++)
        {
            (angles[2 * i], angles[(2 * i) + 1]) = (Radians(lines[i].Beta1, "beta1"), Radians(lines[i].Beta2, "beta2"));
        }

        var loads = new RuptureLoads[lines.Length];
        launcher.Run(default(RowKernel<RuptureChart>), new Job
        {
            Table = RuptureTable.Build(
                double.DegreesToRadians(frictionAngle), frictionAngle > 0, double.DegreesToRadians(greatest)),
            Input = angles,
            Output = MemoryMarshal.Cast<RuptureLoads, double>(loads.AsSpan()),
        });
        return loads;
    }
}
