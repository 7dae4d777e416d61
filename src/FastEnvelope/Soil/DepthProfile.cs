using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope;

/// <summary>A quantity, such as a strength or a resistance, that is linear with depth between given points.</summary>
public sealed class DepthProfile
{
    private const int MostPoints = 1000;
    private const double Endless = 1e40;

    private readonly Layer[] layers;
    private double[]? table;

    /// <summary>A straight line with no end.</summary>
    /// <param name="surface">The value at the surface.</param>
    /// <param name="gradient">Its rise with each unit of depth.</param>
    /// <exception cref="InvalidInputException">A value is negative, or both are zero.</exception>
    public DepthProfile(double surface, double gradient = 0)
    {
        layers = [new(
            0, Endless, Require.ZeroOrPositive(surface, nameof(surface)), Require.ZeroOrPositive(gradient, nameof(gradient)))];
        Bottom = surface > 0 || gradient > 0
            ? double.PositiveInfinity
            : throw new InvalidInputException(nameof(surface), $"is zero at every depth; it or its gradient must be above 0.");
    }

    /// <summary>A table, which ends at its last depth.</summary>
    /// <param name="points">From depth 0 down. A depth that is given twice makes a step.</param>
    /// <exception cref="InvalidInputException">The depths are out of order, a value is negative, or all are zero.</exception>
    public DepthProfile(IEnumerable<(double Depth, double Value)> points)
        : this(points, MostPoints)
    {
    }

    internal DepthProfile(IEnumerable<(double Depth, double Value)> points, int mostPoints)
    {
        IReadOnlyList<(double Depth, double Value)> rows = Require.Items(points, 2, mostPoints, nameof(points));
        List<Layer> found = [];
        for (int i = 0; i < rows.Count; i++)
        {
            (double depth, double value) = (Require.ZeroOrPositive(rows[i].Depth, $"points[{i}]"),
                Require.ZeroOrPositive(rows[i].Value, $"points[{i}]"));
            (double top, double above) = rows[Math.Max(i - 1, 0)];
            if (i == 0 ? depth != 0 : depth < top)
            {
                throw new InvalidInputException(
                    $"points[{i}]", $"has the depth {depth}, but depths must start at 0 and never fall.");
            }

            if (depth > top)
            {
                found.Add(new(top, depth - top, above, (value - above) / (depth - top)));
            }
        }

        layers = [.. found];
        Bottom = found.Exists(layer => layer.Value > 0 || layer.Gradient > 0)
            ? rows[^1].Depth
            : throw new InvalidInputException(nameof(points), $"must be above 0 over some range of depth.");
    }

    /// <summary>The depth at which it ends, or +∞.</summary>
    public double Bottom { get; }

    /// <summary>What kind of number it is. One that a caller gives is taken as exact.</summary>
    internal ResultKind Kind { get; init; } = ResultKind.Exact;

    /// <summary>The pile in soil whose resistance it is, if it was found from one.</summary>
    internal (Foundation? Pile, double Width, string? Warning) Source { get; init; }

    internal IReadOnlyList<Layer> Layers => layers;

    /// <summary>The value at a depth. On a step it is the value just above.</summary>
    /// <exception cref="InvalidInputException">The depth lies outside the profile.</exception>
    public double At(double depth)
    {
        Require.Between(depth, 0, Bottom, nameof(depth));
        Layer layer = layers[Math.Max(Array.FindLastIndex(layers, candidate => candidate.Top < depth), 0)];
        return Math.Max(layer.Value + (layer.Gradient * (depth - layer.Top)), 0);
    }

    /// <summary>As the kernels read it, in the given units.</summary>
    internal static double[] ToTable(IReadOnlyList<Layer> layers, double length = 1, double value = 1) =>
    [
        layers.Count,
        .. layers.SelectMany(layer =>
            new[] { layer.Top / length, layer.Thickness / length, layer.Value / value, layer.Gradient * length / value }),
    ];

    /// <summary>As the solvers of fields read it, in the given units.</summary>
    internal Stratum[] Strata(double length, double value) => Strata(layers, Bottom, length, value);

    /// <summary>The same for any layers, which end at some depth.</summary>
    internal static Stratum[] Strata(Layer[] layers, double bottom, double length, double value) =>
    [
        .. layers.Select((layer, i) => new Stratum(
            layer.Top / length,
            Math.Min((i + 1 < layers.Length ? layers[i + 1].Top : bottom) / length, 1e70),
            layer.Value / value,
            layer.Gradient * length / value)),
    ];

    /// <summary>The value at a depth, or on a step the lesser of the two.</summary>
    internal double LeastAt(double depth) => Math.Min(At(depth),
        Array.FindIndex(layers, layer => layer.Top == depth) is int next and >= 0 ? layers[next].Value : double.MaxValue);

    /// <summary>The least value from one depth to another.</summary>
    internal double LeastBetween(double from, double to) =>
        layers.Select(layer => layer.Top).Where(top => top > from && top < to).Append(from).Append(to).Min(LeastAt);

    /// <summary>The integral from the surface to a depth, and its moment about the surface.</summary>
    internal (double Total, double Moment) Integrals(double depth)
    {
        Kernels.Soil.Layers.Integrate<Lane64, ItemRows<ArrayBuffer>>(
            TableRows.Of(table ??= ToTable(layers)), 0, depth, out Lane64 total, out Lane64 moment);
        return (total.Value, moment.Value);
    }

    internal void RequireDepth(double depth, string field, string what)
    {
        if (!(depth <= Bottom))
        {
            throw new InvalidInputException(field, $"ends at a depth of {Bottom}, but must reach {what}, at {depth}.");
        }
    }

    internal readonly record struct Layer(double Top, double Thickness, double Value, double Gradient);
}
