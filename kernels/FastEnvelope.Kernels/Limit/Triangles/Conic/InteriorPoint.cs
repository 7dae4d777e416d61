using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>
/// Solves a <see cref="ConeProgram"/> whose least cost is about 1 in size, by Mehrotra's predictor and corrector. Its fields lie
/// strictly inside the cones, which matters where a strength is zero or rises with pressure: no scaling can repair a field that
/// lies outside such a cone. It only proposes. A certifier decides what the field proves, however the search ended.
/// </summary>
internal static class InteriorPoint
{
    private const int MostSteps = 90;

    // The share of the way to a cone's surface that a step may go.
    private const double Caution = 0.97;

    // An equation's stiffness, as a share of the stiffest cone's at the step before. With much more, the factor loses the softest
    // cones in rounding. So it is raised only at the end, in a few extra steps that take out what is left of the residual.
    private const double Stiffness = 0.1, Stiffening = 4;
    private const int MostExtraSteps = 7;

    // The share by which the diagonal is raised, at first and at most.
    private const double LeastDamping = 4e-16, MostDamping = 1e-9;

    // The first slacks are at least this share of the greatest, and the first gap is this multiple of that.
    private const double LeastSlack = 0.1, FirstGap = 30;

    /// <summary>Stops once the cost is within a tolerance of the least. It also gives the work, in cones times steps.</summary>
    public static (Solution Solution, double Work) Solve(
        Launcher launcher, ConeProgram program, double tolerance, CancellationToken cancellation)
    {
        using PackedProgram packed = new(launcher, program);

        // The search starts from the field whose slacks are nearest to (1, 0, 0).
        double stiffest = Factorise(packed, 1, LeastDamping);
        Aim(packed, new(0, 0, pursuit: 0));
        double depth = Math.Max(0.5, LeastSlack * Move(packed, new(1, 0, 0, 0)).Largest);
        (double gap, double residual, _, double unmet) = Move(packed, new(0, 0, FirstGap * depth / packed.Cones, depth));
        int step = 0;
        for ((double unbalanced, double damping, int extra) = (1, LeastDamping, 0); step < MostSteps && gap < 1e12; step++)
        {
            if (gap <= tolerance && residual <= PackedProgram.Margin / 2 && unbalanced <= 0.01 * tolerance
                && (unmet <= PackedProgram.Margin || extra++ == MostExtraSteps))
            {
                break;
            }

            cancellation.ThrowIfCancellationRequested();
            stiffest = Factorise(packed, step == 0 ? gap / packed.Cones : stiffest * Math.Pow(Stiffening, extra), damping);
            (double primal, double dual) = Aim(packed, new(0, 0, 1));

            // A predictor that is stopped early calls for centring, and says little of the path's curvature.
            double aim = Math.Max(Math.Pow(1 - Math.Min(primal, dual), 2) * gap, Math.Min(gap, 0.3 * tolerance));
            (primal, dual) = Aim(packed, new(aim / packed.Cones, Math.Min(4 * Math.Sqrt(primal * dual), 1), 1));
            if (!(primal + dual > (step > 5 ? 2e-3 : 0)))
            {
                // So short a step shows that rounding has spoilt the factor.
                if ((damping *= 30) > MostDamping)
                {
                    break;
                }

                continue;
            }

            (gap, residual, _, unmet) = Move(packed, new(primal, dual, 0, 0));
            unbalanced *= 1 - dual;
        }

        return (packed.Values(), (step + 1.0) * packed.Cones);
    }

    private static double Factorise(PackedProgram packed, double stiffest, double damping)
    {
        packed.Run(new WeighCones(Stiffness * stiffest, damping));
        packed.Factor.Factorise(packed.Workspace);
        return packed.Reports()[0].Greatest;
    }

    /// <summary>Finds a step, and gives the shares of it that may be taken. They are NaN if it has broken down.</summary>
    private static (double Primal, double Dual) Aim(PackedProgram packed, in AimCones aim)
    {
        packed.Run(aim);
        packed.Factor.Solve(packed.Workspace);
        packed.Run(new MeasureCones(Caution));
        (double Sum, double Greatest)[] urgency = packed.Reports();
        return double.IsFinite(urgency[0].Sum + urgency[1].Sum)
            ? (1 / Math.Max(urgency[0].Greatest, 1), 1 / Math.Max(urgency[1].Greatest, 1))
            : (double.NaN, double.NaN);
    }

    private static (double Gap, double Residual, double Largest, double Unmet) Move(PackedProgram packed, in MoveCones move)
    {
        packed.Run(move);
        (double Sum, double Greatest)[] report = packed.Reports();
        return (report[0].Sum, report[1].Greatest, report[2].Greatest, report[3].Greatest);
    }
}
