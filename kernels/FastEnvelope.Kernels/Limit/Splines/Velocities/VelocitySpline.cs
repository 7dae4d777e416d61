using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// One component's coefficients along one axis. They are a spline's, and where a face has soil on both sides or lies at the
/// mudline, one more for the footing itself. Where the plane of a face is not the footing, that one is just a step between two
/// slips.
/// </summary>
internal sealed class VelocitySpline
{
    private readonly GridAxis grid;

    // For each coefficient, its function, or the complement of its face's node.
    private readonly int[] sources;

    public VelocitySpline(GridAxis grid, Spline spline, Func<int, bool> hasOwnFace)
    {
        (this.grid, Spline) = (grid, spline);
        List<int> all = [.. Enumerable.Range(0, spline.Count)];
        foreach (int node in grid.Faces.Where(hasOwnFace))
        {
            all.Insert(all.IndexOf(spline.After(node)), ~node);
        }

        sources = [.. all];
    }

    public Spline Spline { get; }

    public int Count => sources.Length;

    public bool HasOwnFace(int node) => sources.Contains(~node);

    public double Place(int coefficient) =>
        sources[coefficient] < 0 ? grid.Nodes[~sources[coefficient]] : Spline.Place(sources[coefficient]);

    public double PlaceSquared(int coefficient) =>
        sources[coefficient] < 0 ? Place(coefficient) * Place(coefficient) : Spline.PlaceSquared(sources[coefficient]);

    /// <summary>The map to the spline's coefficients, which are the soil's velocity.</summary>
    public Matrix OfSoil => FromSpline(Matrix.Identity(Spline.Count));

    public double Integral(int coefficient) => sources[coefficient] < 0 ? 0 : Spline.Integral(sources[coefficient]);

    /// <summary>The coefficient of the soil just outside a face.</summary>
    public int Outer(int node) => Array.IndexOf(sources, grid.Nodes[node] < 0 ? Spline.Before(node) : Spline.After(node));

    /// <summary>The coefficient that moves with the footing at a face. It is the soil's own if the two cannot differ.</summary>
    public int OnFace(int node) => HasOwnFace(node) ? Array.IndexOf(sources, ~node) : node == 0 ? Outer(node) : Inner(node);

    public bool IsOnFace(int coefficient) => grid.Faces.Any(node => OnFace(node) == coefficient);

    /// <summary>Whether a coefficient belongs within the footing's reach, and not to the soil just outside it.</summary>
    public bool IsInside(int coefficient) => sources[coefficient] < 0 || (Math.Abs(Place(coefficient)) <= grid.Edge
        && Spline.From(sources[coefficient]) < grid.Edge && Spline.To(sources[coefficient]) > -grid.Edge);

    public Role RoleOf(int coefficient)
    {
        int source = sources[coefficient];
        return new(
            IsInside(coefficient),
            grid.Faces.Where(node => OnFace(node) == coefficient).Select(node => Math.Max(grid.LineAt(node), 0))
                .FirstOrDefault(-1),
            source < 0
                ? BandSpan.Beside(Math.Max(grid.LineAt(~source), 0)) : grid.BandsOf(Spline.From(source), Spline.To(source)));
    }

    public Matrix OuterJump(int node) => Difference(node, Outer(node), OnFace(node));

    public Matrix InnerJump(int node) => Difference(node, OnFace(node), Inner(node));

    /// <summary>A map from the spline's coefficients, as one from these.</summary>
    public Matrix FromSpline(Matrix map) => Matrix.Of(map.Rows, Count, (row, at) => sources[at] < 0 ? 0 : map[row, sources[at]]);

    public int Inner(int node) => Array.IndexOf(sources, grid.Nodes[node] < 0 ? Spline.After(node) : Spline.Before(node));

    private Matrix Difference(int node, int outer, int inner) =>
        Matrix.Of(1, Count, (_, at) => (grid.Nodes[node] < 0 ? -1 : 1) * ((at == outer ? 1 : 0) - (at == inner ? 1 : 0)));
}
