namespace FastEnvelope.Tests.Robustness;

public sealed class ShallowPropertyTests
{
    [Theory]
    [MemberData(nameof(SeededProblems.Types), MemberType = typeof(SeededProblems))]
    public void CapacityIsFiniteFreeOfUnitsAndRisesWithStrength(string type)
    {
        SeededProblems seeded = new(7);
        for (int trial = 0; trial < (type == "rectangle" ? 8 : 60); trial++)
        {
            Scalable problem = seeded.Of(type);
            Envelope envelope = problem(1, 1, 1).Envelope();
            Load size = envelope.Model.Frame.Scale with { V = envelope.AxisCapacities.V };
            Load[] loads = [.. Enumerable.Range(0, 40)
                .Select(_ => new Load(size.V * Math.Abs(seeded.Signed()), size.H * seeded.Signed(), size.M * seeded.Signed()))];
            Load[] held = [.. loads.Select((load, i) => new Load(i % 2 * 0.9 * load.V, 0, 0))];
            double force = SeededProblems.IsStrip(envelope.Foundation) ? 1 : 1e3;
            Load[] Converted(Load[] given) =>
                [.. given.Select(load => new Load(load.V * force, load.H * force, load.M * force * 1e3))];
            double[] converted = problem(1e3, 1e3, 1).Envelope().FactorsOf(Converted(loads), Converted(held));
            double[] stronger = problem(1, 1, 1.05).Envelope().FactorsOf(loads, held);
            foreach ((int i, Capacity result) in envelope.CapacitiesOf(loads, held).Index())
            {
                var context = (trial, loads[i], held[i], result);
                Assert.True(double.IsFinite(result.Factor + result.Velocity.ToVhm().Size)
                    && result.Status != CapacityStatus.NotConverged, $"{context}");
                Check.Close(result.Factor, converted[i], 1e-6, context);
                Check.AtLeast(result.Factor * (1 - 1e-7), stronger[i], context);
            }
        }
    }
}
