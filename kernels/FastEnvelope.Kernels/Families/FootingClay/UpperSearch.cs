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
/// <param name="Space">Its splines.</param>
/// <param name="Field">The coefficients of its three components.</param>
internal sealed record VelocityProof(SpatialCut Cut, Spread[] Spreads, VelocitySpace Space, Matrix[] Field);

/// <summary>Finds mechanisms on one grid. Each search starts from the last one, if their loads have the same symmetry.</summary>
internal sealed class UpperSearch : GridSearch
{
    private readonly VelocitySpace space;
    private readonly FlowRepair repair;
    private readonly VelocityCertifier certifier;

    public UpperSearch(Launcher launcher, FootingShape shape, VelocitySpace space, int parts)
        : base(launcher, shape)
    {
        this.space = space;
        (repair, certifier) = (new(space), new(launcher, space, parts));
    }

    protected override FieldSpace Space => space;

    /// <summary>Gives null if the field proves nothing. The estimate of the factor sets only the size of the steps.</summary>
    public VelocityProof? Solve(SpatialRay ray, double estimate, int steps, double push, CancellationToken cancellation)
    {
        SplittingSolver solver = SolverFor(ray, relaxation: 1.88);
        Run(solver, ray, estimate, push * EnergyOf(solver, ray, estimate), steps, 14.0 / steps, cancellation);
        (Matrix[] field, double[] motion) = (space.Coefficients(solver.Classes, solver.Amplitudes()), solver.State);
        repair.Repair(field, motion, solver.Symmetry);
        return certifier.Certify(field, motion) is var (cut, spreads) ? new(cut, spreads, space, field) : null;
    }
}
