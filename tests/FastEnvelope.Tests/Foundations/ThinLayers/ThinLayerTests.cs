using FastEnvelope.Tests.Oracles;

namespace FastEnvelope.Tests.Foundations.ThinLayers;

public sealed class ThinLayerTests
{
    [Theory]
    [InlineData(0.01, true)]
    [InlineData(0.35, true)]
    [InlineData(0.2, false)]
    [InlineData(3, true)]
    public void SqueezingMeetsEquation37(double layer, bool rough)
    {
        double t = Math.Min(layer, rough ? Math.Sqrt(0.5) : 0.5);
        Check.Close(2 + ((rough ? 0.5 : 0.25) / t) + (2 * Math.Sqrt(2)) + t, Pressure(layer, rough, ThinLayerMethod.Squeeze)
            .Factor, 1e-12);
    }

    [Fact]
    public void OrdinaryMechanismsGovernWhereTheyFit()
    {
        Check.Near(6.607, Pressure(0.35, true, ThinLayerMethod.Squeeze).Factor, 5e-4);
        Check.Close(2 + Math.PI, Pressure(0.71, true).Factor, 1e-12);
        Check.Close(2 + Math.PI, Pressure(0.36, false).Factor, 1e-12);
        Assert.Equal("squeeze", Pressure(0.1, true).Mechanism!.Name);
        foreach (double layer in new[] { 0.3, 0.35, 0.6 })
        {
            Capacity result = Pressure(layer, true);
            var field = VelocityField.Of(result.Mechanism!.Name, 2, result.Parameters.ToArray());
            Check.AtMost(
                1 + (Math.PI / 2) + (2 * Math.Asin(layer)) + (Math.Sqrt(1 - (layer * layer)) / layer) + 1e-9, result.Factor);
            Check.Close(FieldQuadrature.Measure(field, 2, 1, 0).Dissipation / field.W / 2, result.Factor, 1e-8);
            Check.AtMost(
                (2 * layer) + 1e-8, field.Zones.Max(zone => Enumerable.Range(0, 101).Max(i => zone.Rim.At(i / 100.0).Z)));
        }
    }

    [Fact]
    public void TheScaledCurveIsAnEstimate()
    {
        Capacity thin = Pressure(0.1, true, ThinLayerMethod.Scaled);
        Assert.Equal(ResultKind.Estimate, thin.Kind);
        Check.Close((7.1 + (2 * Math.Sqrt(2))) * 5.14 / 6.61, thin.Factor, 1e-3);
        Check.Close(2 + Math.PI, Pressure(0.5, true, ThinLayerMethod.Scaled).Factor, 1e-14);
    }

    /// <summary>
    /// Tresca's dissipation is twice su times the largest principal strain rate, taken here from the velocities.
    /// </summary>
    [Theory]
    [InlineData(0.02)]
    [InlineData(0.3)]
    [InlineData(5)]
    public void TheCircleIsTheIntegralOfItsField(double layer)
    {
        Capacity result = new ThinLayer(2, layer, 1, BaseShape.Circle).Envelope().Capacity(new(1, 0, 0));
        double Total(double t, double tan)
        {
            double Outward(double r) => 1 / (2 * t * r);
            return Math.Tau * GaussRule.WithPoints(40).Sum(rule =>
            {
                double u = rule.Node, r = 1 + (u * t / tan);
                double radial = (Outward(r + 1e-5) - Outward(r - 1e-5)) / 2e-5, hoop = Outward(r) / r;
                double largest = Math.Max(hoop, Math.Abs(radial / 2) + double.Hypot(radial / 2, radial * tan / 2));
                double ring = r * t / tan * ((2 * largest * t * (1 - u)) + (Outward(r) * (1 + (tan * tan))));
                return rule.Weight * ((2 * u) + (u * u / t) + (t * ((Outward(1) * tan) + 1 - u)) + ring);
            });
        }

        (double thickness, double slope) = (result.Parameters[0], double.TanPi(result.Parameters[1] / 180));
        Check.Close(Total(thickness, slope), result.Factor, 1e-8);
        Check.AtLeast(6.05 * Math.PI, result.Factor);
        Assert.All([(0.9, 1), (Math.Min(layer / thickness, 1.1), 1.1), (1, 0.9)],
            step => Check.AtLeast(result.Factor, Total(thickness * step.Item1, slope * step.Item2)));
    }

    private static Capacity Pressure(double layer, bool rough, ThinLayerMethod method = ThinLayerMethod.Least) =>
        new ThinLayer(2, 2 * layer, 3, adhesion: rough ? 1 : 0, method: method).Envelope().Capacity(new(6, 0, 0));
}
