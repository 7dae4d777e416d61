namespace FastEnvelope.Kernels.Search;

/// <summary>Which mechanisms of a family are searched, and how far outward.</summary>
/// <param name="Mechanisms">All of the family's mechanisms, by number.</param>
/// <param name="Chosen">The numbers of those that are searched, in rising order.</param>
/// <param name="ScanLimit">How far outward the table of candidates reaches. Refinement may go further.</param>
/// <param name="SlidingLimit">Where every mechanism has become sliding, to within rounding.</param>
internal sealed record SearchSpace(MechanismInfo[] Mechanisms, int[] Chosen, double ScanLimit, double SlidingLimit)
{
    /// <summary>The greatest stiffening that the index must serve.</summary>
    public double Stiffening { get; init; }
}
