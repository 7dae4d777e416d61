using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Tests.Foundations.FootingClay;

/// <summary>Both certifiers rest on a spline being a blend of its coefficients on divided cells.</summary>
public sealed class SplineTests
{
    private static readonly double[] Nodes = [0, 0.1, 0.35, 0.4, 1, 2.5];

    [Theory]
    [InlineData(3, 5)]
    [InlineData(4, 3)]
    [InlineData(5, 3)]
    public void ADividedSplineIsTheSameCurveAndABlendOfItsCoefficients(int degree, int parts)
    {
        Spline whole = new(Nodes, degree, node => node - 2), divided = whole.Divided(parts);
        Random random = new(degree);
        var coefficients = Matrix.Of(whole.Count, 1, (_, _) => 1 + random.NextDouble());
        Matrix finer = whole.Into(divided) * coefficients;
        Assert.Equal(whole.Count + (whole.Cells * (parts - 1)), divided.Count);
        foreach (double place in Enumerable.Range(0, 500).Select(_ => 2.5 * Math.Pow(random.NextDouble(), 2)))
        {
            Matrix weights = divided.At(place);
            Check.Close((whole.At(place) * coefficients)[0, 0], (weights * finer)[0, 0], 1e-10);
            Check.Close(1, weights.Values.Sum(), 1e-12);
            Check.AtLeast(-1e-14, weights.Values.Min());
        }
    }

    [Fact]
    public void ItsFunctionsIntegrateALayeredStrengthExactly()
    {
        // The strength is 2 + z down to 0.6, and 1 below. A spline with each function's place as its coefficient is z itself.
        Profile strength = new([new(0, 0.6, 2, 1), new(0.6, 3, 1, 0)]);
        Spline net = new Spline(Nodes, 3, _ => -1).Divided(5);
        double moment = SoilOnNet.Integrals(strength, net).Select((integral, at) => net.Place(at) * integral).Sum();
        Check.Close(0.36 + (0.216 / 3) + ((6.25 - 0.36) / 2), moment, 1e-12);
    }
}
