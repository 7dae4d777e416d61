namespace FastEnvelope;

/// <summary>
/// Whether a footing's weight drives its skirts in, by the conventional sum of wall friction and tip bearing (API RP 2GEO,
/// §7.12): R = α·(∫su dz)·(both faces' perimeter) + (7.5·su + σ′v)·(the tip's area). It is empirical, and uses the strength as it
/// is given.
/// </summary>
/// <param name="SkirtResistance">The greatest on the way down, which under a crust comes before the full depth.</param>
/// <param name="DrivingWeight">The footing's own submerged weight, plus that which is added at installation.</param>
public readonly record struct Installation(double SkirtResistance, double DrivingWeight)
{
    // Skempton's factor for a deep strip.
    private const double TipFactor = 7.5;

    /// <summary>Whether the skirts go in.</summary>
    public bool Passes => DrivingWeight >= SkirtResistance;

    /// <summary>What is cautious for the capacity is unsafe for the skirts, since it makes them seem easier to drive.</summary>
    internal static string? WarningOf(Foundation foundation, DesignBasis basis) =>
        basis is { SkirtThickness: not null, InstallationAdhesion: null }
        && foundation.Outlines.MinBy(footing => footing.SideAdhesion) is { SideAdhesion: < 1 } skirts
            ? FormattableString.Invariant($"The skirts are driven in with their in-place adhesion of {skirts.SideAdhesion}. ")
                + "A low value is unsafe for that. Give the installation adhesion, and a high estimate as the installation soil."
            : null;

    internal static string? NoteOf(DesignBasis basis) => basis is { SkirtThickness: not null, InstallationSoil: null }
        ? "The skirts are driven into the in-place soil. If that is a low estimate, give a high one as the installation soil."
        : null;

    internal static Installation? Of(Foundation foundation, DesignBasis basis)
    {
        double weight = basis.WeightOf(foundation) + Require.ZeroOrPositive(basis.InstallationWeight, "installationWeight");
        if (basis.SkirtThickness is not double thickness)
        {
            return basis is { InstallationWeight: 0, InstallationAdhesion: null, InstallationSoil: null } ? null
                : throw new InvalidInputException(
                    "skirtThickness", $"is needed beside a weight, an adhesion or a soil at installation.");
        }

        if (foundation.Outlines is [] || !Array.TrueForAll(
            foundation.Outlines, skirts =>
                skirts is { IsOpen: true, Shape: not null } and ({ Clay: not null } or { Ground: not null })))
        {
            throw new InvalidInputException("skirtThickness", $"applies only to a footing or a footing-clay whose plug is soil.");
        }

        // The structure drives all its skirts in together.
        double resistance = foundation.Outlines.Sum(skirts => ResistanceOf(skirts, basis, thickness));
        return weight > 0
            ? new(resistance, weight)
            : throw new InvalidInputException(
                "installationWeight", $"or a weight for each unit of area is needed to drive the skirts in.");
    }

    private static double ResistanceOf(Outline skirts, DesignBasis basis, double thickness)
    {
        if (skirts.Ground?.Drained.Any(layer => layer.Top <= skirts.Depth) == true)
        {
            throw new InvalidInputException(
                "skirtThickness", $"must be left out for skirts that reach drained soil, since the rule covers only clay.");
        }

        Clay clay = basis.InstallationSoil ?? skirts.Clay ?? new(skirts.Ground!.Layers.TakeWhile(layer => layer is ClayLayer)
            .Cast<ClayLayer>());
        clay.Strength.RequireDepth(skirts.Depth, "installationSoil", "the skirts' tips");
        double adhesion = Require.Between(basis.InstallationAdhesion ?? skirts.SideAdhesion, 0, 1, "installationAdhesion");
        double length = skirts.Length ?? skirts.Width;
        Require.Between(Require.Positive(thickness, "skirtThickness"), 0, Math.Min(skirts.Width, length) / 2, "skirtThickness");
        (double greatest, double friction) = (0, 0);
        ClaySlice[] slices = EffectiveStress.Slices(clay, skirts.Depth, isOver: true);
        foreach ((DepthProfile.Layer layer, DepthProfile.Layer stress) in slices)
        {
            // In a layer that weakens, the resistance may peak where its slope is zero.
            double most = Math.Min(layer.Thickness, skirts.Depth - layer.Top), wall = 2 * adhesion;
            double peak = -((wall * layer.Value) + (thickness * ((TipFactor * layer.Gradient) + stress.Gradient)))
                / (wall * layer.Gradient);
            double Friction(double into) => friction + (wall * into * (layer.Value + (layer.Gradient * into / 2)));
            double[] depths = skirts.Depth > 0 && most >= 0 ? [0, most, peak > 0 && peak < most ? peak : 0] : [];
            double Overburden(double into) => skirts.Surcharge + stress.Value + (stress.Gradient * into);
            greatest = depths.Select(into =>
                Friction(into) + (thickness * ((TipFactor * (layer.Value + (layer.Gradient * into))) + Overburden(into))))
                .Append(greatest).Max();
            friction = Friction(Math.Max(most, 0));
        }

        return greatest * (skirts.Perimeter ?? skirts.Shape switch
        {
            BaseShape.Circle => Math.PI * length,
            BaseShape.Strip => 2,
            _ => 2 * (skirts.Width + length),
        });
    }
}
