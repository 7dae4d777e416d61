using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Grid;
using FastEnvelope.Kernels.Limit.Splitting;
using FastEnvelope.Kernels.Limit.Stresses;

namespace FastEnvelope.Kernels.Families.FootingClay;

/// <summary>A stress field that has been certified.</summary>
/// <param name="Safe">What it proves.</param>
/// <param name="Space">Its splines.</param>
/// <param name="Field">The coefficients of its six components.</param>
/// <param name="Scale">What they must be multiplied by.</param>
internal sealed record StressProof(SafeLoad Safe, StressSpace Space, Matrix[] Field, double Scale);

/// <summary>
/// Finds stress fields on one grid. Each search starts from the last one, if their loads have the same symmetry.
/// </summary>
internal sealed class LowerSearch : GridSearch
{
    // The push falls by this factor over a search. A hard push finds the load quickly, and a soft one settles within yield.
    private const double Easing = 4, WarmEasing = 90;
    private const int StepsAtOnePush = 5;
    private const int MostThirds = 6;

    private readonly FootingShape shape;
    private readonly StressSpace space;
    private readonly StressCertifier certifier;
    private readonly StressRepair repair;

    public LowerSearch(Launcher launcher, FootingShape shape, StressSpace space)
        : base(launcher, shape)
    {
        (this.shape, this.space) = (shape, space);
        certifier = new(launcher, space);
        repair = new(launcher, space, certifier.Points);
    }

    protected override FieldSpace Space => space;

    /// <summary>
    /// Gives each field that was proved on the way. The estimate of the factor sets only the size of the steps.
    /// </summary>
    public StressProof[] Solve(SpatialRay ray, double estimate, int steps, double push, bool isWarm,
        CancellationToken cancellation)
    {
        SplittingSolver solver = SolverFor(ray, relaxation: 1.93);
        push *= EnergyOf(solver, ray, estimate);
        List<StressProof> proofs = [];
        (SixVector held, double eased, int done) = (ray.Held, 0, 0);

        // Repairing and scaling a field move its load off the ray. Each proof shows how far, and the search aims off by that. A
        // field that is still well beyond yield, or still pulls on the base, gets more steps.
        for (int thirds = ray.Holds || shape.Footing.Opens ? 2 : 3; thirds <= MostThirds; thirds++)
        {
            for (; 3 * done < thirds * steps; done += StepsAtOnePush)
            {
                double now = push * Math.Pow(isWarm ? WarmEasing : Easing, -(double)done / steps);
                Run(solver, ray with { Held = held }, estimate, now, StepsAtOnePush, 7.0 / steps, cancellation);
            }

            if (Prove(solver) is not StressProof proof)
            {
                break;
            }

            proofs.Add(proof);
            var aimed = SixVector.Of(solver.State);
            (double pressed, double spare) =
                ((proof.Safe.Load.V / proof.Scale) - aimed.V, shape.SparePressure(aimed) + eased);
            if (thirds >= 3 && proof.Scale > (isWarm ? 0.98 : 0.992) && !(spare > 0 && pressed - eased > 0.02 * spare))
            {
                break;
            }

            // It aims a little too far, since a blend with pure V can bring a load back to the ray, but nothing can take it out.
            eased = Math.Min(Math.Max(pressed, 0) + (0.002 * Math.Abs(aimed.V)), spare > 0 ? 0.5 * spare : 0);
            held = (ray.Held * (1 + Math.Clamp(0.3 * ((1 / proof.Scale) - 1), 0, 0.02))) - (SixVector.Along(0) * eased);
        }

        return [.. proofs];
    }

    private StressProof? Prove(SplittingSolver solver) => repair.Repair(solver.Classes, solver.Amplitudes()) is var field
        && certifier.Certify(field) is var (safe, scale)
        ? new(safe, space, field, scale)
        : null;
}
