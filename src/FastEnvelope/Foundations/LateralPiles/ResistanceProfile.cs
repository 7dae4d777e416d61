using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>The lateral resistance of one slice of a pile: the capacity that the slice adds to a translating pile.</summary>
/// <param name="Top">The depth of its top.</param>
/// <param name="Bottom">The depth of its bottom.</param>
/// <param name="Resistance">The force on each unit of its length.</param>
/// <param name="Np">
/// That over the pile's width and the slice's mean strength. It includes any effect of the soil's weight.
/// </param>
public readonly record struct ResistanceSlice(double Top, double Bottom, double Resistance, double Np);

/// <summary>A pile's lateral resistance against depth. Murff (2012), equation 83 and Figure 36. It is an estimate.</summary>
public sealed class ResistanceProfile
{
    internal const int MostSlices = 500;

    private readonly LateralPile pile;

    internal ResistanceProfile(Launcher launcher, LateralPile pile, int count)
    {
        this.pile = pile;
        double[] capacities =
            pile.Wedges(launcher)
                .Translating([.. Enumerable.Range(0, count + 1).Select(i => pile.Length / pile.Width * ((double)i / count))]);
        double[] depths = [.. Enumerable.Range(0, count + 1).Select(i => pile.Length * ((double)i / count))];
        double force = pile.MeanStrength * pile.Width * pile.Width;
        Slices = Array.AsReadOnly(Enumerable.Range(0, count).Select(i =>
        {
            double added = Math.Max(capacities[i + 1] - capacities[i], 0) * force;
            double strength = pile.Soil.Strength.Integrals(depths[i + 1]).Total - pile.Soil.Strength.Integrals(depths[i]).Total;
            return new ResistanceSlice(
                depths[i], depths[i + 1], added / (depths[i + 1] - depths[i]), added / (pile.Width * strength));
        }).ToArray());
    }

    /// <summary>From the surface down to the tip.</summary>
    public IReadOnlyList<ResistanceSlice> Slices { get; }

    /// <summary>As a <see cref="LongPile"/> or a <see cref="ShortPile"/> takes it.</summary>
    public DepthProfile ToResistance() =>
        new(Slices.SelectMany(
            slice => new[] { (slice.Top, slice.Resistance), (slice.Bottom, slice.Resistance) }))
        { Kind = ResultKind.Estimate, Source = (pile, pile.Width, pile.Warning) };
}
