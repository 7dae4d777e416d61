using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>How a field's pieces meet at a node.</summary>
internal enum Joint
{
    Smooth,

    /// <summary>The soil may slip on this plane, and the stresses along it may jump.</summary>
    Sharp,

    /// <summary>Part of this plane is a face of the footing.</summary>
    Face,
}

/// <summary>The cells along one axis of a grid. An axis in plan is symmetric about zero, unless it is a radius.</summary>
/// <param name="Nodes">The cells' ends, rising.</param>
/// <param name="Joints">One for each node.</param>
/// <param name="Edge">How far the footing reaches along it.</param>
internal sealed record GridAxis(double[] Nodes, Joint[] Joints, double Edge)
{
    public int Cells => Nodes.Length - 1;

    public IEnumerable<int> Faces => Enumerable.Range(0, Nodes.Length).Where(node => Joints[node] == Joint.Face);

    /// <summary>The radius that is half of an axis in plan.</summary>
    public GridAxis Radius => new(Nodes[(Cells / 2)..], [Joint.Smooth, .. Joints[((Cells / 2) + 1)..]], Edge);

    /// <summary>The axis in plan of which this radius is half.</summary>
    public GridAxis Diameter =>
        new([.. Nodes[1..].Reverse().Select(node => -node), .. Nodes], [.. Joints[1..].Reverse(), .. Joints], Edge);

    public bool Holds(double from, double to) => from >= -Edge && to <= Edge;

    /// <summary>The distance to the footing's edge or tip.</summary>
    public double FromEdge(double place) => Math.Abs(Math.Abs(place) - Edge);

    /// <summary>A basis of the coefficients that are even (+1) or odd (-1) about the middle, or of all of them (0).</summary>
    public static Matrix Mirrored(int count, int parity) => parity == 0 ? Matrix.Identity(count) : Matrix.Of(
        count, (count + (parity > 0 ? 1 : 0)) / 2, (row, column) => row == count - 1 - column ? 1 : row == column ? parity : 0);
}
