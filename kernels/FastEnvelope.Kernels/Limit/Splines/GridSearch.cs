using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// What the searches for velocities and for stresses share: one solver that stays loaded, and a count of its work.
/// </summary>
internal abstract class GridSearch(Launcher launcher, FootingShape shape) : IDisposable
{
    // Setting up and certifying cost about as much as this many steps.
    private const int Overhead = 40;

    // The work of the scaled load grows as this power of the whole load's energy over its own.
    private const double HeldLoadOrder = 0.4;

    private SplittingSolver? solver;

    /// <summary>The points times the steps, so far.</summary>
    public double Work { get; private set; }

    protected abstract FieldSpace Space { get; }

    public long PointsFor(SpatialRay ray) => Space.SearchPoints.Folded(SymmetryOf(ray)).Points;

    public void Dispose() => solver?.Dispose();

    /// <summary>
    /// The scale for the work that the scaled load does. Where a held load is the greater part, the field must be as large as the
    /// whole load needs, although the scaled part works on little of it.
    /// </summary>
    protected static double EnergyOf(SplittingSolver solver, SpatialRay ray, double estimate)
    {
        double own = solver.Energy((ray.Scaled * estimate).ToArray());
        return own * Math.Pow(Math.Max(solver.Energy(ray.At(estimate).ToArray()) / own, 1), HeldLoadOrder);
    }

    protected SplittingSolver SolverFor(SpatialRay ray, double relaxation)
    {
        if (solver?.Symmetry != SymmetryOf(ray))
        {
            solver?.Dispose();
            solver = new(launcher, Space, SymmetryOf(ray)) { Relaxation = relaxation };
        }

        Work += Overhead * (double)solver.Points.Points;
        return solver;
    }

    protected void Run(
        SplittingSolver loaded, SpatialRay ray, double estimate, double workRate, int steps, double following,
            CancellationToken cancellation)
    {
        loaded.Run((ray.Scaled * estimate).ToArray(), ray.Held.ToArray(), workRate, steps, following, cancellation);
        Work += steps * (double)loaded.Points.Points;
    }

    private ModeSymmetry SymmetryOf(SpatialRay ray) => Space.InPlan.Within(RectangleSymmetry.Of(ray, shape.Symmetry));
}
