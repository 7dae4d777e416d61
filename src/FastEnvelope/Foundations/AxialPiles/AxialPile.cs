using FastEnvelope.Kernels.Families.AxialPiles;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>
/// A driven pile in clay under axial load, by API's α method. Murff (2012), equations 71 and 72. In tension it has its outer
/// friction alone. Its own weight is not counted. The results are empirical.
/// </summary>
/// <param name="diameter">Its outer diameter.</param>
/// <param name="length">Its embedded length.</param>
/// <param name="soil">The clay, which must have weight.</param>
/// <param name="wallThickness">An open pile's wall thickness, or null for a closed one.</param>
public sealed class AxialPile(double diameter, double length, Clay soil, double? wallThickness = null) : Foundation
{
    internal const double EndFactor = 9;

    private static readonly Mechanism Plugged = new("plugged");
    private static readonly Mechanism Coring = new("coring");
    private static readonly Mechanism PullOut = new("pull-out");

    /// <summary>Its outer diameter.</summary>
    public double Diameter { get; } = Require.Positive(diameter, nameof(diameter));

    /// <summary>Its embedded length.</summary>
    public double Length { get; } = Require.Positive(length, nameof(length));

    /// <summary>The clay, which must have weight.</summary>
    public Clay Soil { get; } =
        Clay.Reaching(soil, length).HasWeightAtTop
            ? soil
            : throw new InvalidInputException(
                nameof(soil), $"needs a unitWeight above 0, because the friction depends on the effective stress.");

    /// <summary>An open pile's wall thickness, or null for a closed one.</summary>
    public double? WallThickness { get; } =
        wallThickness is double wall ? Require.Between(wall, 0, diameter / 2, nameof(wallThickness)) : null;

    /// <summary>The rule of 1969 for the shaft, in place of the α method. It is for checking old designs.</summary>
    public Api1969Shaft? Api1969 { get; init; }

    internal string? Warning => Sentences.Of(PileWarnings.OfWeight(Soil, Length), PileWarnings.OfTip(Soil, Length, Diameter));

    /// <summary>A tip on a boundary between layers bears on the weaker.</summary>
    internal AxialCapacity[] At(Launcher launcher, double[] depths)
    {
        // The friction needs some stress at every depth, which a line under a weight that rises from 0 would lack.
        IEnumerable<ShaftLayer> layers = EffectiveStress.Slices(Soil, Length, isOver: Soil.UnitWeight == 0)
            .Select(slice => new ShaftLayer(
                slice.Strength.Top, Math.Min(slice.Strength.Thickness, Length - slice.Strength.Top), slice.Strength.Value,
                slice.Strength.Gradient, slice.Stress.Value, slice.Stress.Gradient))
            .Where(layer => layer.Top < Length);
        (ShaftFriction formula, double[] table) =
            ShaftFriction.For(Api1969 is null ? layers : layers.SelectMany(Api1969.Limit), stressIsLimit: Api1969 is not null);
        double[] friction = new double[depths.Length];
        launcher.Run(new RowKernel<ShaftFriction>(formula), new Job { Table = table, Input = depths, Output = friction });
        double bore = Diameter - (2 * (WallThickness ?? Diameter / 2));
        return [.. depths.Select((depth, i) =>
        {
            (double outer, double bearing) =
                (Math.PI * Diameter * friction[i], EndFactor * Soil.Strength.LeastAt(depth) * Math.PI / 4);
            double coring = outer + (Math.PI * bore * friction[i]) + (bearing * (Diameter - bore) * (Diameter + bore));
            return new AxialCapacity(
                depth, outer + (bearing * Diameter * Diameter), bore > 0 ? coring : double.PositiveInfinity, outer);
        })];
    }

    internal override Outline Outline => new(Diameter, Length, Soil) { IsOpen = WallThickness is not null };

    internal override string? KnownHigh =>
        Api1969 is null ? null : "The rule of 1969 can be too high. Leaving out api1969 would decide it.";

    internal override EnvelopeModel Model(Launcher launcher)
    {
        (string? always, string? onPull) = (Warning, PileWarnings.OfWeight(Soil, Length));
        AxialCapacity tip = At(launcher, [Length])[0];
        return new AxialModel(launcher, new(tip.Compression, tip.Plugged <= tip.Coring ? Plugged : Coring),
            new(tip.Tension, PullOut), ResultKind.Empirical)
        {
            Remarks = always is null ? [] : [always],
            Warn = result => result.AtFailure.V < 0 ? onPull : always,
        };
    }
}

/// <summary>The capacities of an <see cref="AxialPile"/> whose tip is at some depth. They are empirical.</summary>
/// <param name="Depth">The tip's.</param>
/// <param name="Plugged">Outer friction, and bearing on the whole end.</param>
/// <param name="Coring">Outer and inner friction, and bearing on the wall. It is +∞ for a closed pile.</param>
/// <param name="Tension">Outer friction alone, which holds whether or not the plug comes up.</param>
public readonly record struct AxialCapacity(double Depth, double Plugged, double Coring, double Tension)
{
    /// <summary>The lesser of the plugged and the coring capacity.</summary>
    public double Compression => Math.Min(Plugged, Coring);
}
