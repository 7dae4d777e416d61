using System.Globalization;

namespace FastEnvelope;

/// <summary>The values of a mechanism's parameters, in the order of <see cref="Mechanism.ParameterNames"/>.</summary>
public readonly record struct MechanismParameters
{
    private readonly double first;
    private readonly double second;
    private readonly double third;
    private readonly double fourth;

    internal MechanismParameters(int count, double first, double second, double third, double fourth = 0) =>
        (Count, this.first, this.second, this.third, this.fourth) = (count, first, second, third, fourth);

    /// <summary>How many there are.</summary>
    public int Count { get; }

    /// <summary>One value.</summary>
    public double this[int index] => (uint)index >= (uint)Count
        ? throw new ArgumentOutOfRangeException(nameof(index), index, $"There are {Count} parameters.")
        : index == 0 ? first : index == 1 ? second : index == 2 ? third : fourth;

    /// <summary>The values, as <see cref="Envelope.Evaluate"/> takes them.</summary>
    public double[] ToArray() => new[] { first, second, third, fourth }[..Count];

    /// <inheritdoc/>
    public override string ToString() =>
        $"[{string.Join(", ", Array.ConvertAll(ToArray(), value => value.ToString(CultureInfo.InvariantCulture)))}]";
}
