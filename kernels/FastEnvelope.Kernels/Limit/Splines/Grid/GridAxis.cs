using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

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

/// <summary>The cells along one axis of a grid. An axis in plan has the footing about its zero, or is a radius.</summary>
/// <param name="Nodes">The cells' ends, rising.</param>
/// <param name="Joints">One for each node.</param>
/// <param name="Edge">How far the footing reaches along it.</param>
internal sealed record GridAxis(double[] Nodes, Joint[] Joints, double Edge)
{
    public int Cells => Nodes.Length - 1;

    /// <summary>The footing's lines along it.</summary>
    public double[] Lines { get; init; } = [Edge];

    /// <summary>Whether it and the footing's cells are the same on both sides of zero.</summary>
    public bool IsMirrored { get; init; }

    public IEnumerable<int> Faces => Enumerable.Range(0, Nodes.Length).Where(node => Joints[node] == Joint.Face);

    /// <summary>The radius that is half of an axis in plan.</summary>
    public GridAxis Radius => new(Nodes[(Cells / 2)..], [Joint.Smooth, .. Joints[((Cells / 2) + 1)..]], Edge);

    /// <summary>The axis in plan of which this radius is half.</summary>
    public GridAxis Diameter =>
        new([.. Nodes[1..].Reverse().Select(node => -node), .. Nodes], [.. Joints[1..].Reverse(), .. Joints], Edge);

    public bool Holds(double from, double to) => from >= -Edge && to <= Edge;

    /// <summary>The distance to the nearest of the footing's edges, or to its tip.</summary>
    public double FromEdge(double place) => Lines.Min(line => Math.Abs(place - line));

    /// <summary>The number of the footing's line at a node, or a negative number if there is none.</summary>
    public int LineAt(int node) => Array.BinarySearch(Lines, Nodes[node]);

    /// <summary>Whether the footing may lie on both sides of a node's line, as it cannot at its outermost ones.</summary>
    public bool IsInnerLine(int node) => LineAt(node) is > 0 and int line && line < Lines.Length - 1;

    /// <summary>The bands in which a function between two places lies.</summary>
    public BandSpan BandsOf(double from, double to) => new(Lines.Count(line => line <= from), Lines.Count(line => line < to));

    /// <summary>A basis of the coefficients that are even (+1) or odd (-1) about the middle, or of all of them (0).</summary>
    public static Matrix Mirrored(int count, int parity) => parity == 0 ? Matrix.Identity(count) : Matrix.Of(
        count, (count + (parity > 0 ? 1 : 0)) / 2, (row, column) => row == count - 1 - column ? 1 : row == column ? parity : 0);
}
