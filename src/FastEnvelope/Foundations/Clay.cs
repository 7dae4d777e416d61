namespace FastEnvelope;

/// <summary>Undrained clay whose strength at depth z is su0 + gradient · z.</summary>
public sealed class Clay
{
    /// <summary>Either value may be zero, but not both.</summary>
    /// <exception cref="InvalidInputException">A value is negative or not finite, or the clay has no strength.</exception>
    public Clay(double su0, double gradient = 0)
    {
        Su0 = Require.ZeroOrPositive(su0, nameof(su0));
        Gradient = Require.ZeroOrPositive(gradient, nameof(gradient));
        if (su0 == 0 && gradient == 0)
        {
            throw new InvalidInputException(nameof(su0), $"the clay has no strength; su0 or gradient must be above 0.");
        }
    }

    /// <summary>The strength at the surface.</summary>
    public double Su0 { get; }

    /// <summary>The rise in strength with each unit of depth.</summary>
    public double Gradient { get; }
}
