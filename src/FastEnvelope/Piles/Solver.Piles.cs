namespace FastEnvelope;

public sealed partial class Solver
{
    /// <summary>A pile's lateral resistance and Np against depth, in from 1 to 500 equal slices.</summary>
    /// <exception cref="InvalidInputException">The count is out of range.</exception>
    public ResistanceProfile Resistance(LateralPile pile, int slices = 50) =>
        new(Launcher, Require.NotNull(pile, nameof(pile)),
            Require.Count(slices, 1, ResistanceProfile.MostSlices, nameof(slices)));

    /// <summary>A pile's axial capacities with its tip at each of some depths, down to its length.</summary>
    /// <exception cref="InvalidInputException">A depth is out of range.</exception>
    public IReadOnlyList<AxialCapacity> AxialCapacities(AxialPile pile, ReadOnlySpan<double> depths)
    {
        ArgumentNullException.ThrowIfNull(pile);
        return pile.At(
            Launcher, Array.ConvertAll(depths.ToArray(), depth => Require.Between(depth, 0, pile.Length, nameof(depths))));
    }

    /// <summary>
    /// The depth on a caisson's axis at which a pull is best resisted, and the capacity there. It is an estimate.
    /// </summary>
    /// <param name="caisson">The caisson. Its own padeye depth is not used.</param>
    /// <param name="angle">The pull's angle above the horizontal, from 0 to 90 degrees.</param>
    /// <exception cref="InvalidInputException">The angle is out of range.</exception>
    public (double Depth, double Capacity) BestPadeye(SuctionCaisson caisson, double angle)
    {
        (double sin, double cos) = double.SinCosPi(Require.Between(angle, 0, 90, nameof(angle)) / 180);
        Envelope envelope = Envelope(caisson);

        // The capacity can be level over a range of depths. A slight preference settles on the middle of the caisson.
        double Preference(double depth) => 1 - (1e-7 * Math.Abs((depth / caisson.Length) - 0.5));
        (double least, double[] at) = GridSearch.Minimise(
            (depths, values) =>
            {
                envelope.Factors(
                    Array.ConvertAll(depths, depth => new Load(-sin, cos, cos * (caisson.PadeyeDepth - depth))), values);
                values.Zip(depths, (value, depth) => -value * Preference(depth)).ToArray().CopyTo(values, 0);
            },
            (0, caisson.Length));
        return (at[0], -least / Preference(at[0]));
    }
}
