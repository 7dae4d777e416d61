namespace FastEnvelope;

/// <summary>Soil with friction and weight, and no cohesion.</summary>
/// <param name="frictionAngle">The friction angle, φ, from 1 to 50 degrees.</param>
/// <param name="unitWeight">The effective unit weight, γ.</param>
public sealed class Sand(double frictionAngle, double unitWeight)
{
    /// <summary>The friction angle, φ, from 1 to 50 degrees.</summary>
    public double FrictionAngle { get; } = Require.Between(frictionAngle, 1, 50, nameof(frictionAngle));

    /// <summary>The effective unit weight, γ.</summary>
    public double UnitWeight { get; } = Require.Positive(unitWeight, nameof(unitWeight));
}
