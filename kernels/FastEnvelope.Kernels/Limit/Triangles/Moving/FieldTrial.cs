using System.Runtime.InteropServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>The search for one load's best field, and the best that it found.</summary>
/// <param name="layout">The mesh and the soil.</param>
/// <param name="load">Of such a size that it does about unit work when the footing moves at unit speed.</param>
/// <param name="start">A finished search on the same layout to start from, or null.</param>
internal sealed class FieldTrial(FieldLayout layout, Vhm load, FieldTrial? start)
{
    public FieldLayout Layout { get; } = layout;

    public Vhm Load { get; } = load;

    public Point[] Points { get; } = [.. start?.Points ?? layout.Mesh.Points];

    public double[] State { get; } = [.. start?.State ?? new double[2 * layout.Terms.Length]];

    public double[] Unknowns { get; } = new double[layout.Count];

    public Vhm Velocity { get; set; }

    public double Dissipation { get; set; }

    /// <summary>The bound on the load, which is +∞ until a field has been found.</summary>
    public double Factor { get; set; } = double.PositiveInfinity;

    public Span<double> Coordinates => MemoryMarshal.Cast<Point, double>(Points.AsSpan());

    public LinearFlow ToFlow() =>
        new([.. Enumerable.Range(0, Layout.Mesh.Triangles.Length).Select(Corners)], Layout.Opposite, Velocity);

    /// <summary>The position and the velocity of each corner of a triangle.</summary>
    private unsafe (Point Place, Point Velocity)[] Corners(int triangle)
    {
        Point[] places = Array.ConvertAll(Layout.Mesh.Triangles[triangle], corner => Points[corner]);
        int[] own = Layout.Unknowns[(triangle * StreamTriangle.Values)..((triangle + 1) * StreamTriangle.Values)];
        var velocities = new Point[3];
        fixed (Point* corners = places, found = velocities)
        fixed (double* values = Array.ConvertAll(own, unknown => unknown < 0 ? 0 : Unknowns[unknown]))
        {
            StreamTriangle.Velocities(
                (LanePoint<Lane64>*)corners, (Lane64*)values, Layout.OnBase[triangle], (LanePoint<Lane64>*)found);
        }

        return [.. places.Zip(velocities)];
    }
}
