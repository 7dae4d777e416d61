using static System.FormattableString;

namespace FastEnvelope;

/// <summary>The soils and layouts in which the methods for piles and caissons mislead.</summary>
internal static class PileWarnings
{
    /// <summary>Closer than this many diameters from centre to centre, piles in clay can act as a group.</summary>
    public const double GroupSpacing = 8;

    // The end's mechanism is taken to reach this many diameters below the tip, and one above.
    private const double ReachBelowTip = 2;

    /// <summary>End bearing uses the strength at the tip alone, which is unsafe if much weaker clay lies close by.</summary>
    public static string? OfTip(Clay soil, double length, double diameter)
    {
        double atTip = soil.Strength.LeastAt(length);
        double below = soil.Strength.LeastBetween(length, Math.Min(length + (ReachBelowTip * diameter), soil.Strength.Bottom));
        bool justEntered = soil.Layers.Zip(soil.Layers.Skip(1))
            .Any(pair => pair.Second.Top > length - diameter && pair.Second.Top < length)
            && soil.Strength.LeastBetween(Math.Max(length - diameter, length / 2), length) < 0.4 * atTip;
        bool endsInLens = length + diameter > soil.Strength.Bottom && soil.Layers.Count > 1
            && soil.Layers[^1].Bottom - soil.Layers[^1].Top < ReachBelowTip * diameter && soil.Layers[^2].SuBottom < 0.4 * atTip;
        return below < 0.75 * atTip
            ? Invariant($"End bearing uses su = {atTip:G4} at the tip, but su falls to {below:G4} within two diameters below. ")
                + "The tip may punch through, so this capacity can be far too high."
            : endsInLens
            ? "The layers end just below the tip, in a thin strong one. Extend them, since the tip may punch through it."
            : justEntered
            ? "The tip is less than a diameter into much stronger clay, so the full end bearing that is counted may not develop."
            : null;
    }

    /// <summary>A layer's weight is 0 by default, which is easily missed in a long list.</summary>
    public static string? OfWeight(Clay soil, double length) =>
        soil.Layers.Index().Where(layer => layer.Item.Top < length && layer.Item.WeightIsMissing).ToArray() is [var first, ..] all
            ? $"soil.layers[{first.Index}]{(all.Length > 1 ? $" and {all.Length - 1} more have" : " has")} no unitWeight, "
                + "so that clay is taken as weightless. Give its effective unit weight, or 0 if that is meant."
            : null;

    /// <summary>Piles in one place stand for a row across the plane of loading, whose spacing is not known.</summary>
    public static string? OfGroup(IEnumerable<(double X, double Y, double Diameter)> piles)
    {
        (double X, double Y, double Diameter)[] sorted = [.. piles.Distinct().OrderBy(pile => pile.X)];
        double widest = sorted.Select(pile => pile.Diameter).DefaultIfEmpty().Max();
        double closest = GroupSpacing;
        for (int i = 0; i < sorted.Length; i++)
        {
            for (int j = i + 1; j < sorted.Length && sorted[j].X - sorted[i].X < closest * widest; j++)
            {
                double spacing = double.Hypot(sorted[j].X - sorted[i].X, sorted[j].Y - sorted[i].Y)
                    / ((sorted[i].Diameter + sorted[j].Diameter) / 2);
                closest = spacing > 0 ? Math.Min(closest, spacing) : closest;
            }
        }

        return closest < GroupSpacing
            ? Invariant($"Piles stand {closest:G2} diameters apart. Under {GroupSpacing} they can act as a group, which carries ")
                + "less than the sum that is counted here."
            : null;
    }
}
