using FastEnvelope.Kernels.Search;

namespace FastEnvelope;

/// <summary>
/// Murff's equation 114: a load fails in any vertical plane on which its component reaches that plane's capacity.
/// All planes are scanned, and the best for each direction is refined, with a plane in each lane.
/// </summary>
internal sealed class PlanSearch(SystemModel model, double vertical, double height, CancellationToken cancellation)
{
    private const int Planes = 1440;
    private const int Valleys = 4;
    private const int Refinements = 24;

    private bool heldFails;
    private bool unfinished;

    public PlanCapacity[] Find(double[] directions)
    {
        double[] grid = [.. Enumerable.Range(0, Planes).Select(i => 360.0 * i / Planes)];
        double[] scanned = Capacities(grid);
        double[] inPlane = Capacities(directions);

        // The best few valleys are all refined, because the scan can step over the kink at the bottom of one.
        (double Plane, double Capacity)[] best = [.. directions.SelectMany((direction, i) =>
        {
            double[] felt = [.. grid.Select((plane, at) => Felt(direction, plane, scanned[at]))];
            return Enumerable.Range(0, Planes)
                .Where(at => felt[at] < felt[(at + 1) % Planes] && felt[at] <= felt[(at + Planes - 1) % Planes])
                .OrderBy(at => felt[at]).Take(Valleys - 1).Select(at => (grid[at], felt[at]))
                .Prepend((direction, inPlane[i])).Concat(Enumerable.Repeat((direction, inPlane[i]), Valleys)).Take(Valleys);
        })];
        for (int step = 1; step <= Refinements; step++)
        {
            double spacing = 360.0 / Planes / Math.Pow(2, step);
            double[] planes = [.. best.SelectMany(found => new[] { found.Plane - spacing, found.Plane + spacing })];
            double[] capacities = Capacities(planes);
            for (int i = 0; i < planes.Length; i++)
            {
                best[i / 2] = Better(best[i / 2], (planes[i], Felt(directions[i / 2 / Valleys], planes[i], capacities[i])));
            }
        }

        // Projection is an admissible mechanism only for elements that look the same from every side.
        bool round = model.Table.Laws.All(law => law.IsRound) && model.Table.Elements.All(element => element.Batter == 0);
        ResultKind kind = model.Table.KindAtBest(round ? ResultKind.UpperBound : ResultKind.Estimate);
        return [.. best.Chunk(Valleys).Select(valleys => valleys.Aggregate(Better)).Select((found, i) => new PlanCapacity(
            directions[i], heldFails ? 0 : found.Capacity, inPlane[i], ((found.Plane % 360) + 360) % 360,
            StatusOf(found.Capacity), kind))];
    }

    /// <summary>The load in a direction whose component on a plane is that plane's capacity.</summary>
    private static double Felt(double direction, double plane, double capacity) =>
        double.CosPi((plane - direction) / 180) is var share && share > 1e-9 ? capacity / share : double.PositiveInfinity;

    private static (double, double) Better((double Plane, double Capacity) first, (double Plane, double Capacity) second) =>
        second.Capacity < first.Capacity * (1 - 1e-9) ? second : first;

    private CapacityStatus StatusOf(double capacity) =>
        heldFails ? CapacityStatus.HeldLoadFails
        : unfinished ? CapacityStatus.NotConverged
        : double.IsInfinity(capacity) ? CapacityStatus.NeverFails
        : CapacityStatus.Ok;

    private double[] Capacities(double[] planes)
    {
        double[] rows =
            [.. planes.SelectMany(plane => new[] { 0, 1, height, double.CosPi(plane / 180), double.SinPi(plane / 180) })];
        double[] answers = new double[planes.Length * LoadResult.Mechanism];
        model.InPlanes(rows, new(vertical, 0, 0), answers, LoadResult.Mechanism, cancellation);
        double[][] results = [.. answers.Chunk(LoadResult.Mechanism)];
        heldFails |= Array.Exists(results, result => result[LoadResult.Status] == (int)CapacityStatus.HeldLoadFails);
        unfinished |= Array.Exists(results, result => result[LoadResult.Status] == (int)CapacityStatus.NotConverged);
        return Array.ConvertAll(results, result => result[LoadResult.Factor]);
    }
}
