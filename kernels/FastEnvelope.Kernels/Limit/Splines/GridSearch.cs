using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// What the searches for velocities and for stresses share: one solver that stays loaded, and a count of its work.
/// </summary>
internal abstract class GridSearch(Launcher launcher) : IDisposable
{
    // Setting up and certifying cost about as much as this many steps.
    private const int Overhead = 40;

    // The work of the scaled load grows as this power of the whole load's energy over its own.
    private const double HeldLoadOrder = 0.4;

    // The memory of a point, and that of an entry of a face's matrix while it is kept and while it is inverted.
    private const double BytesInPoint = 700, BytesKept = 20, BytesToInvert = 40;

    // A step of one point takes as long as so many entries of that matrix, or as so many products while it is inverted.
    private const double EntriesForPoint = 50, ProductsForPoint = 500;

    private SplittingSolver? solver;

    /// <summary>The points times the steps, so far.</summary>
    public double Work { get; private set; }

    protected abstract FieldSpace Space { get; }

    public long PointsFor(SpatialRay ray) => Space.SearchPoints.Folded(SymmetryOf(ray)).Points;

    /// <summary>Its points, with as many more as would take the memory that its faces' dense matrices do.</summary>
    public double BulkFor(SpatialRay ray) =>
        PointsFor(ray) + (Math.Pow(Space.UnknownsInLink, 2) * ((BytesKept * LinksFor(ray)) + BytesToInvert) / BytesInPoint);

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
            Work += LinksFor(ray) * Math.Pow(Space.UnknownsInLink, 3) / ProductsForPoint;
        }

        Work += Overhead * (double)solver.Points.Points;
        return solver;
    }

    protected void Run(
        SplittingSolver loaded, SpatialRay ray, double estimate, double workRate, int steps, double following,
            CancellationToken cancellation)
    {
        loaded.Run((ray.Scaled * estimate).ToArray(), ray.Held.ToArray(), workRate, steps, following, cancellation);
        Work += steps * (loaded.Points.Points + (LinksFor(ray) * Math.Pow(Space.UnknownsInLink, 2) / EntriesForPoint));
    }

    /// <summary>A velocity has a matrix for each component, and a stress one for all three.</summary>
    private int LinksFor(SpatialRay ray) =>
        Space.UnknownsInLink == 0 ? 0 : SymmetryOf(ray).Members.Length * (Space.IsVelocity ? 3 : 1);

    private ModeSymmetry SymmetryOf(SpatialRay ray) => Space.InPlan.Within(RectangleSymmetry.Of(ray, Space.Footing));
}
