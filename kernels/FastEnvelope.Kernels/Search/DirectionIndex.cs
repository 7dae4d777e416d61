using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Search;

/// <summary>
/// What a query needs in order to skip the scan: the best candidate at each node of the <see cref="DirectionGrid"/>,
/// and for each cell the leads, which are the patches that could still win somewhere in it.
/// </summary>
/// <param name="Table">Sliding, the nodes' candidates, where each cell's leads start, and the leads.</param>
/// <param name="Capacities">The capacity along each axis, which is infinite where no mechanism limits it.</param>
/// <param name="AxisScale">What a load is multiplied by to give its place in the grid.</param>
internal sealed record DirectionIndex(double[] Table, Vhm Capacities, Vhm AxisScale)
{
    public const int Sliding = 0;

    /// <summary>A node's row is its utilisation, and then its candidate.</summary>
    public const int NodeWidth = 1 + Candidate.Width;
    public const int Nodes = Sliding + NodeWidth;
    public const int LeadStarts = Nodes + (DirectionGrid.Nodes * NodeWidth);
    public const int Leads = LeadStarts + DirectionGrid.Cells + 1;
}

/// <summary>Where a lead's fields lie. The first three hold a value for each corner of the cell, to be interpolated.</summary>
internal static class Lead
{
    /// <summary>
    /// The patch's greatest utilisation. That is a maximum of linear functions of the load, and so convex:
    /// interpolation can only overstate it, and a lead whose ceiling is beaten is safely skipped.
    /// </summary>
    public const int Ceiling = 0;
    public const int Across = 3;
    public const int Outward = 6;
    public const int Mechanism = 9;
    public const int Sign = 10;
    public const int AcrossLow = 11;
    public const int AcrossHigh = 12;
    public const int Width = 13;

    /// <summary>
    /// A start that is further from an optimum on the chart may be on another peak, or on the plateau towards sliding. Optima so
    /// far apart each get a lead of their own.
    /// </summary>
    public const double SamePeak = 2;
}
