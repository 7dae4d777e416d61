using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Bounds;

/// <summary>Where a ray leaves the loads that no cut rules out.</summary>
/// <param name="Factor">An upper bound. It is +∞ if no cut limits the ray.</param>
/// <param name="Cut">The cut that gives it.</param>
/// <param name="HeldFails">Whether the held load alone breaks that cut, and the ray is not inside by a factor of 1.</param>
internal readonly record struct OuterMeeting(double Factor, SpatialCut Cut, bool HeldFails);

/// <summary>The loads of six components that some cuts leave. The true envelope lies within it.</summary>
internal sealed class OuterPolytope(SpatialCut[] cuts)
{
    // Work below this share of the sum of the sizes of its terms is rounding.
    private const double Rounding = 1e-13;

    // A factor just short of that at which a ray leaves.
    private const double Short = 1 - 1e-9;

    public SpatialCut[] Cuts { get; } = cuts;

    public OuterPolytope With(IEnumerable<SpatialCut> more) => new([.. Cuts, .. more.Distinct()]);

    [MethodImpl(Jit.Stage)]
    public OuterMeeting Meet(in SpatialRay ray)
    {
        (double least, int nearest, double worst, int broken) = (double.PositiveInfinity, -1, 0, -1);
        for (int at = 0; at < Cuts.Length; at++)
        {
            SixVector motion = Cuts[at].Motion;
            (double work, double room) = (motion.Dot(ray.Scaled), Cuts[at].Dissipation - motion.Dot(ray.Held));
            if (room < 0 && IsWork(-room, motion, ray.Held) && room / motion.Largest < worst)
            {
                (worst, broken) = (room / motion.Largest, at);
            }

            if (work > 0 && Math.Max(room, 0) < least * work && IsWork(work, motion, ray.Scaled))
            {
                (least, nearest) = (Math.Max(room, 0) / work, at);
            }
        }

        bool entersInTime =
            broken >= 0 && ray.Entry > 0 && least > 0 && !Meet(new(default, ray.At(Math.Min(least * Short, 1)))).HeldFails;
        return broken >= 0 && !entersInTime ? new(0, Cuts[broken], true)
            : new(least, nearest < 0 ? default : Cuts[nearest], false);
    }

    private static bool IsWork(double work, in SixVector motion, in SixVector load) => work > Rounding * (motion * load).Largest;
}
