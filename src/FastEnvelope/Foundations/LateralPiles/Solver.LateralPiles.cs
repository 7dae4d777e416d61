namespace FastEnvelope;

public sealed partial class Solver
{
    /// <summary>A pile's lateral resistance and Np against depth, in from 1 to 500 equal slices.</summary>
    /// <exception cref="InvalidInputException">The count is out of range.</exception>
    public ResistanceProfile Resistance(LateralPile pile, int slices = 50) =>
        new(Launcher, Require.NotNull(pile, nameof(pile)),
            Require.Count(slices, 1, ResistanceProfile.MostSlices, nameof(slices)));
}
