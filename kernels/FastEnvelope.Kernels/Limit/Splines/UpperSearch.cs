using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>A mechanism that has been certified.</summary>
/// <param name="Cut">What it proves, with its field.</param>
/// <param name="Spreads">Where it dissipates, along x, y and z.</param>
/// <param name="Grids">Its cells along those, through the footing's middle.</param>
internal sealed record VelocityProof(Cut Cut, Spread[] Spreads, GridAxis[] Grids)
{
    public SplineField Field => (SplineField)Cut.Source.Field!;
}

/// <summary>Finds mechanisms on one grid. Each search starts from the last one, if their loads have the same symmetry.</summary>
internal sealed class UpperSearch(Launcher launcher, FootingShape shape, VelocitySpace space, int parts)
    : GridSearch(launcher, shape)
{
    private const double Relaxation = 1.88;

    // The field that is certified is a running mean over about this share of the steps.
    private const double AveragedShare = 1 / 14.0;

    private readonly FlowRepair repair = new(space);
    private readonly VelocityCertifier certifier = new(launcher, shape.Footing, space.Basis, parts);

    protected override FieldSpace Space => space;

    /// <summary>Gives null if the field proves nothing. The estimate of the factor sets only the size of the steps.</summary>
    public VelocityProof? Solve(SpatialRay ray, double estimate, int steps, double workRate, CancellationToken cancellation)
    {
        SplittingSolver solver = SolverFor(ray, Relaxation);
        workRate *= EnergyOf(solver, ray, estimate);
        if (space.Footing.Seabed.HasFriction)
        {
            return SolveDilating(solver, ray, estimate, steps, workRate, cancellation);
        }

        Run(solver, ray, estimate, workRate, steps, 1 / AveragedShare / steps, cancellation);
        return Certified(solver, stretch: 0);
    }

    private VelocityProof? SolveDilating(
        SplittingSolver solver, SpatialRay ray, double estimate, int steps, double workRate, CancellationToken cancellation)
    {
        solver.Relaxation = Tune.Of("urel", 1.85);
        for (int done = 0; done < steps; done += 20)
        {
            solver.StrengthShare = Math.Pow(Tune.Of("uease", 2.2), -(double)done / steps);
            Run(solver, ray with { Held = ray.Held * solver.StrengthShare }, estimate, workRate, 20, 1, cancellation);
            if ((done + 20) % 200 == 0) { Mend(solver); }
            solver.Swelling = Tune.Of("ums", 1) * Tune.Of("vs", 0.0002) * SixVector.Of(solver.State).Largest;
        }

        solver.Swelling /= Tune.Of("ums", 1);
        solver.StrengthShare = 0;
        solver.ClearMultipliers();
        for (int tries = 0; tries < Tune.Of("tries", 12); tries++)
        {
            Mend(solver);
            Run(solver, ray with { Held = default }, estimate, workRate, (int)Tune.Of("nf", 100), 1, cancellation);
            if (Certified(solver, Tune.Of("lift", 3) * Math.Pow(Tune.Of("lg", 1.7), tries) * solver.Swelling) is VelocityProof proof)
            {
                return proof;
            }

            solver.Swelling *= Tune.Of("mg", 1.3);
        }

        return null;
    }

    private static void Mend(SplittingSolver solver) => solver.Shift(
        [.. solver.Classes.Zip(solver.Amplitudes(), (part, amplitudes) => VelocitySpace.Drift(part, amplitudes, solver.State))]);

    private VelocityProof? Certified(SplittingSolver solver, double stretch)
    {
        Matrix[] field = space.Coefficients(solver.Classes, solver.Amplitudes());
        SixVector motion = SixVector.Of(solver.State) * space.PossibleMotions;
        if (space.Footing.Seabed.IsAllDrained)
        {
            motion = motion with { V = motion.V - space.Stretch(field, stretch) };
        }

        repair.Repair(field, motion.ToArray(), solver.Symmetry);
        return certifier.Certify(space.InBasis(field), motion) is (Cut cut, Spread[] spreads)
            ? new(cut, spreads, [.. space.Plan.Grids, space.Depth.Grid])
            : null;
    }
}
