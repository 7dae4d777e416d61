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
internal sealed class UpperSearch(Launcher launcher, VelocitySpace space, int parts) : GridSearch(launcher)
{
    private const double Relaxation = 1.88;

    // The field that is certified is a running mean over about this share of the steps.
    private const double AveragedShare = 1 / 14.0;

    // With friction the strength falls by this factor over a search.
    private const double DilatingRelaxation = 1.85, Weakening = 2.2;
    private const int StepsAtOneShare = 20, StepsToDrift = 200, StepsInTry = 100, MostTries = 12;

    // The soil swells beyond its flow rule by this share of the footing's speed, and the ground is stretched by this multiple of
    // that. Each grows by its factor at every try.
    private const double SwellingShare = 2e-4, FirstStretch = 3, SwellingGrowth = 1.3, StretchGrowth = 2.2;

    // A base lifts as much as this thickness of soil stretches.
    private const double LiftingThickness = 0.7;

    private readonly FlowRepair repair = new(space);
    private readonly VelocityCertifier certifier = new(launcher, space.Footing, space.Basis, parts);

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

    /// <summary>Over many steps in single precision, the faces drift from the footing's motion.</summary>
    private static void MendDrift(SplittingSolver solver) => solver.Shift(
        [.. solver.Classes.Zip(solver.Amplitudes(), (part, amplitudes) => VelocitySpace.Drift(part, amplitudes, solver.State))]);

    /// <summary>
    /// A flow that breaks its rule anywhere proves nothing. So once the best has been sought, the search starts again from it
    /// with no strength and no multipliers, which only seeks some flow within the rule. Its margins widen until one is certified.
    /// </summary>
    private VelocityProof? SolveDilating(
        SplittingSolver solver, SpatialRay ray, double estimate, int steps, double workRate, CancellationToken cancellation)
    {
        solver.Relaxation = DilatingRelaxation;
        double swellingShare = SwellingShare * space.Footing.ShareOfUsualFriction();
        for (int done = 0; done < steps; done += StepsAtOneShare)
        {
            // Weakening the soil and the held load together only lengthens the steps of the multipliers.
            solver.StrengthShare = Math.Pow(Weakening, -(double)done / steps);
            Run(solver, ray with { Held = ray.Held * solver.StrengthShare }, estimate, workRate, StepsAtOneShare, 1,
                cancellation);
            solver.Swelling = swellingShare * SixVector.Of(solver.State).Largest;
            if ((done + StepsAtOneShare) % StepsToDrift == 0)
            {
                MendDrift(solver);
            }
        }

        solver.StrengthShare = 0;
        solver.ClearMultipliers();
        for ((int tries, double stretch) = (0, FirstStretch * solver.Swelling); tries < MostTries; tries++)
        {
            MendDrift(solver);
            Run(solver, ray with { Held = default }, estimate, workRate, StepsInTry, 1, cancellation);
            if (Certified(solver, stretch) is VelocityProof proof)
            {
                return proof;
            }

            (solver.Swelling, stretch) = (solver.Swelling * SwellingGrowth, stretch * StretchGrowth);
        }

        return null;
    }

    private VelocityProof? Certified(SplittingSolver solver, double stretch)
    {
        Matrix[] field = space.Coefficients(solver.Classes, solver.Amplitudes());
        SixVector motion = SixVector.Of(solver.State) * space.PossibleMotions;
        if (space.Footing.Seabed.IsAllDrained)
        {
            // A base on the surface also rises off the soil, which brings the gap under it within its rule.
            double lift = space.Footing.Embedment == 0 ? LiftingThickness * stretch : 0;
            motion = motion with { V = motion.V - space.Stretch(field, stretch) - lift };
        }

        repair.Repair(field, motion.ToArray(), solver.Symmetry);
        return certifier.Certify(space.InBasis(field), motion) is (Cut cut, Spread[] spreads)
            ? new(cut, spreads, [.. space.Plan.Grids, space.Depth.Grid])
            : null;
    }
}
