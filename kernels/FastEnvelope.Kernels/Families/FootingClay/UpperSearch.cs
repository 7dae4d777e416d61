using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Grid;
using FastEnvelope.Kernels.Limit.Splitting;
using FastEnvelope.Kernels.Limit.Velocities;

namespace FastEnvelope.Kernels.Families.FootingClay;

/// <summary>A mechanism that has been certified.</summary>
/// <param name="Cut">What it proves.</param>
/// <param name="Spreads">Where it dissipates, along x, y and z.</param>
/// <param name="Axes">Its splines along x, y and z.</param>
/// <param name="Field">The coefficients of its three components.</param>
internal sealed record VelocityProof(SpatialCut Cut, Spread[] Spreads, VelocityAxis[] Axes, Matrix[] Field);

/// <summary>Finds mechanisms on one grid. Each search starts from the last one, if their loads have the same symmetry.</summary>
internal sealed class UpperSearch : FieldSearch
{
    private readonly RectangleVelocities plan;
    private readonly VelocitySpace space;
    private readonly FlowRepair repair;
    private readonly VelocityCertifier certifier;

    public UpperSearch(Launcher launcher, Rectangle rectangle, GridAxis[] grid, int parts)
        : base(launcher, rectangle)
    {
        plan = new(rectangle.Footing, grid[0], grid[1]);
        space = new(rectangle.Footing, plan, grid[2]);
        (repair, certifier) = (new(space), new(launcher, space, parts));
    }

    protected override FieldSpace Space => space;

    /// <summary>Gives null if the field proves nothing. The estimate of the factor sets only the size of the steps.</summary>
    public VelocityProof? Solve(SpatialRay ray, double estimate, int steps, CancellationToken cancellation)
    {
        SplittingSolver solver = SolverFor(ray, relaxation: 1.88);
        Run(solver, ray, estimate, 0.4 * EnergyOf(solver, ray, estimate), steps, 14.0 / steps, cancellation);
        (Matrix[] field, double[] motion) = (space.Coefficients(solver.Classes, solver.Amplitudes()), solver.State);
        repair.Repair(field, motion, solver.Symmetry);
        return certifier.Certify(field, motion) is var (cut, spreads) ? new(cut, spreads, [.. plan.Axes, space.Depth], field)
            : null;
    }
}
