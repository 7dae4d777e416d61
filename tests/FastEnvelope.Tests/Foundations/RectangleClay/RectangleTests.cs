using FastEnvelope.Tests.Oracles;

namespace FastEnvelope.Tests.Foundations.RectangleClay;

public sealed class RectangleTests
{
    [Theory]
    [MemberData(nameof(Gpu.DeviceSuite.MechanismNames), MemberType = typeof(Gpu.DeviceSuite))]
    public void TheEndsAddTheIntegralOfTheSpeed(string name)
    {
        Clay clay = new(3, 2);
        Mechanism mechanism = Strips.Named(name);
        (Envelope strip, Envelope rectangle) =
            (new StripOnClay(2.5, clay).Envelope(), new RectangleOnClay(2.5, 1.25, clay).Envelope());
        (double Node, double Weight)[] rule = GaussRule.WithPoints(150);
        foreach (double[] parameters in Strips.RandomParameters(mechanism, 40, 0.15, 9, new(3))
            .Chunk(mechanism.ParameterNames.Count))
        {
            double end = VelocityField.Of(name, 2.5, parameters).Zones.Sum(zone => rule.Sum(along =>
            {
                PlaneVector ray = zone.Rim.At(along.Node) - zone.Apex;
                return along.Weight * Math.Abs(ray.Cross(zone.Rim.Tangent(along.Node))) * rule.Sum(
                    at => at.Weight * at.Node * zone.Velocity(at.Node * ray).Length * (3 + (2 * at.Node * ray.Z)));
            }));
            double expected = (1.25 * strip.MotionsOf(mechanism, parameters)[0].Dissipation) + (2 * end);
            Check.Close(expected, rectangle.MotionsOf(mechanism, parameters)[0].Dissipation, 1e-6, string.Join(", ", parameters));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    public void ALongRectangleIsAStrip(double ratio)
    {
        Load[] loads = new SeededLoads(Strips.Of(ratio), 1).Many(300);
        double[] factors = new RectangleOnClay(1, 1e9, new(1, ratio)).Envelope().FactorsOf(loads);
        Assert.All(Strips.Of(ratio).FactorsOf(loads).Zip(factors), pair => Check.Close(pair.First * 1e9, pair.Second, 1e-7));
    }

    [Theory]
    [InlineData(0, 0.5)]
    [InlineData(0, 2)]
    [InlineData(10, 1)]
    public void NoCandidateBeatsTheSearch(double ratio, double length)
    {
        Envelope envelope = new RectangleOnClay(1, length, new(1, ratio)).Envelope();
        Load[] loads = new SeededLoads(envelope, 2).Many(400);
        Capacity[] results = envelope.CapacitiesOf(loads);
        Random random = new(1);
        foreach (Mechanism mechanism in StripMechanisms.ClosedForm)
        {
            // Candidates from everywhere, and from close round each answer.
            double[] candidates =
            [
                .. Strips.RandomParameters(mechanism, 30_000, 0.01, 30, random),
                .. results.Where(result => result.Mechanism == mechanism)
                .SelectMany(result => Enumerable.Range(0, 300).SelectMany(
                    i => result.Parameters.ToArray()
                        .Select(value => value * (1 + ((random.NextDouble() - 0.5) * Math.Pow(0.1, 1 + (i % 3))))))),
            ];
            Assert.All(envelope.LeastBoundsOf(mechanism, candidates, loads).Zip(results),
                pair => Check.AtLeast(pair.Second.Factor * (1 - 1e-6), pair.First.Factor, pair));
        }
    }
}
