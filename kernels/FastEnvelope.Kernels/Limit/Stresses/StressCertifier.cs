using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Grid;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Limit.Stresses;

/// <summary>
/// Turns a stress field's coefficients into a lower bound.
/// <list type="number">
/// <item>The divergence, with the jumps in traction, must be zero but on the footing. What is left there is the load.</item>
/// <item>The grid's sides and bottom must carry no shear, unless the bottom is rigid ground. Prisms in uniaxial stress then
/// carry the normal stress on them away through unbounded ground.</item>
/// <item>The stress is everywhere a blend of its spline coefficients, and the criterion is convex. So the field is
/// scaled until the worst of those coefficients, of the prisms and of the tractions on the footing just reaches its limit.</item>
/// </list>
/// </summary>
internal sealed class StressCertifier(Launcher launcher, StressSpace space) : SafeLoad.Certifier
{
    // What is put down to rounding is measured before the field is scaled, so a tiny field must not be scaled up far.
    private const double LeastUsage = 0.02;

    // Nothing limits the stress within a solid footing, but the load is a sum over it, and must keep its digits.
    private const double GreatestStress = 1e6;

    // The forces that a field leaves unbalanced may sum to this share of its load, which is what double precision leaves after a
    // repair. The allowance that is taken off every load is a hundred thousand times as much.
    private const double GreatestStray = 1e-11;

    private readonly PlanEquation[] equations = space.Plan.Equations();

    public Sampling Points { get; } = space.ProofPoints();

    /// <summary>Gives the load and what the field was multiplied by, or null for a field that proves nothing.</summary>
    public (SafeLoad Load, double Scale)? Certify(Matrix[] field)
    {
        (double[] load, double stray) = Balance(field);
        double usage = StressUsage.Of(launcher, space.Footing, Points, field).Greatest * Tresca.Allowance;

        // A number that is not finite spreads to the stray force, and fails this test.
        return usage is > LeastUsage and < 1e100
            && field.Max(component => component.Largest) < GreatestStress * usage
            && (stray + ShearAtEnds(field)) / usage <= GreatestStray * Math.Max(1, Factorise.Length(load) / usage)
            ? (Issue(SixVector.Of(load) * (1 / usage), space.Depth.EndsOnRock), 1 / usage)
            : null;
    }

    /// <summary>The load on the footing, and the sum of the sizes of all other forces that the field would need.</summary>
    private (double[] Load, double Stray) Balance(Matrix[] field)
    {
        (double[] load, double stray) = (new double[Footing.Components], 0);
        foreach ((int number, PlanEquation equation) in equations.Index())
        {
            int order = number == 2 ? 1 : 0;
            Matrix residual = equation.Terms
                .Select(term => field[term.Component]
                .Mapped(term.X, term.Y, term.Sheet == 1 ? space.Depth.Slopes[order] : space.Depth.Same(order)))
                .Aggregate((sum, term) => sum.Add(term));
            AxisForce[] levels = space.Depth.Forces(order);
            int across = residual.Columns / levels.Length;
            foreach ((int place, var plan) in equation.Forces.Index())
            {
                (double force, double moment) = (0, 0);
                for (int k = 0; k < levels.Length; k++)
                {
                    double value = residual[place / across, (k * across) + (place % across)];
                    bool isOnFooting = levels[k].IsFace
                        ? plan.IsUnder
                        : levels[k].IsInside && (plan.IsSide || (plan.IsUnder && space.Footing.IsSolid));
                    stray += isOnFooting ? 0 * value : Math.Abs(value * plan.Size * levels[k].Size);
                    (force, moment) = isOnFooting ? (force + (value * levels[k].Size), moment + (value * levels[k].Moment))
                        : (force, moment);
                }

                Matrix.AddScaled(load, plan.Level, -force);
                Matrix.AddScaled(load, plan.Tilt, -moment);
            }
        }

        return (load, stray);
    }

    /// <summary>
    /// The greatest traction where there must be none: shear on the grid's sides and bottom, and any on a bare top.
    /// </summary>
    private double ShearAtEnds(Matrix[] field)
    {
        double Level(int component, int coefficient) =>
            field[component].AlongZ(space.Depth.Splines[StressSpace.OrderDown[component]].Pick(coefficient)).Largest;
        int last = space.Depth.Splines[1].Count - 1;
        return space.Plan.ShearOnSides(field)
            + (space.Depth.EndsOnRock ? 0 : Level(3, last) + Level(4, last))
            + (space.Footing.IsSolid ? Level(3, 0) + Level(4, 0) + Level(5, 0) : 0);
    }
}
