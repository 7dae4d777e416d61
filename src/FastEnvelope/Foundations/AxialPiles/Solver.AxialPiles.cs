namespace FastEnvelope;

public sealed partial class Solver
{
    /// <summary>A pile's axial capacities with its tip at each of some depths, down to its length.</summary>
    /// <exception cref="InvalidInputException">A depth is out of range.</exception>
    public IReadOnlyList<AxialCapacity> AxialCapacities(AxialPile pile, ReadOnlySpan<double> depths)
    {
        ArgumentNullException.ThrowIfNull(pile);
        return pile.At(
            Launcher, Array.ConvertAll(depths.ToArray(), depth => Require.Between(depth, 0, pile.Length, nameof(depths))));
    }
}
