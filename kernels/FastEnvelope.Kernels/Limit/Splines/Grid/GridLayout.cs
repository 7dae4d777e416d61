namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>What is wanted of one grid, before its nodes are placed.</summary>
/// <param name="Reach">For each axis, how far it goes beyond the footing.</param>
/// <param name="FinestInPlan">The size in plan of the cells at the footing's edges.</param>
/// <param name="FinestDown">Their size in depth.</param>
/// <param name="CoarserOnTop">The multiple of that at the mudline, if the footing is embedded.</param>
/// <param name="InPlan">How the other cells are shared out in plan, at a fineness of 1.</param>
/// <param name="Down">The same with depth.</param>
internal sealed record GridLayout(
    Func<int, double> Reach, double FinestInPlan, double FinestDown, double CoarserOnTop, Grading InPlan, Grading Down)
{
    /// <summary>Under the footing, one joint in so many is sharp. With 0, none is.</summary>
    public int SharpEvery { get; init; }

    /// <summary>Whether its cells in plan lie evenly under the footing, and do not follow the mechanism.</summary>
    public bool IsEvenInPlan { get; init; }
}

/// <summary>The cells of a field at a fineness of 1.</summary>
/// <param name="AtEdge">The size in plan of those at the footing's edges.</param>
/// <param name="DepthShare">Their size in depth, as a multiple of that.</param>
/// <param name="InPlan">How the rest are shared out in plan.</param>
/// <param name="Down">The same with depth.</param>
internal sealed record CellSizes(double AtEdge, double DepthShare, Grading InPlan, Grading Down)
{
    /// <summary>About the least size of the cell at an edge, however fine the grid.</summary>
    public double LeastAtEdge { get; init; }

    public CellSizes Towards(CellSizes other, double share)
    {
        Grading Between(Grading own, Grading far) => own with
        {
            PerFold = double.Lerp(own.PerFold, far.PerFold, share),
            Following = double.Lerp(own.Following, far.Following, share),
        };

        // The sizes change late, since larger cells cost accuracy.
        double late = share * share * share;
        return new(
            double.Lerp(AtEdge, other.AtEdge, late), double.Lerp(DepthShare, other.DepthShare, late),
            Between(InPlan, other.InPlan), Between(Down, other.Down));
    }
}
