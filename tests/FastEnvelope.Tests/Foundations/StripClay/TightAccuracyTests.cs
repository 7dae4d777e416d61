using System.Text.Json.Nodes;
using FastEnvelope.Kernels.Families.StripClay;

namespace FastEnvelope.Tests.Foundations.StripClay;

public sealed class TightAccuracyTests
{
    private const double Prandtl = 2 + Math.PI;

    [Fact]
    public void BoundsLieJustAboveTheFiniteElementLowerBounds()
    {
        JsonArray cases = JsonNode.Parse(Repository.Read("tests/FastEnvelope.Tests/Data/tight.json"))!.AsArray();
        Assert.Equal(16, cases.Count);
        foreach (JsonNode item in cases.OfType<JsonNode>())
        {
            var strip = (StripOnClay)Foundation.FromJson(item["problem"]!.ToJsonString());
            Envelope envelope = TightStrips.Named(strip.Soil.Gradient == 0 ? "uniform" : "rising");
            Assert.Equal(StripProblem.Write((StripOnClay)envelope.Foundation), StripProblem.Write(strip));
            double factor = envelope.Capacity(
                new((double)item["load"]!["V"]!, (double)item["load"]!["H"]!, (double)item["load"]!["M"]!)).Factor;
            Check.AtLeast((double)item["atLeast"]!, factor, item.ToJsonString());
            Check.AtMost((double)item["atMost"]!, factor, item.ToJsonString());
        }
    }

    [Fact]
    public void UniformClayGivesPrandtlAndGreen()
    {
        Envelope envelope = TightStrips.Named("uniform");
        Check.Close(Prandtl, envelope.AxisCapacities.V, 1e-9);
        Check.Close(1, envelope.AxisCapacities.H, 1e-12);
        foreach (double h in new[] { 0.1, 0.4124, 0.7, 0.95 })
        {
            double green = 1 + (Math.PI / 2) + Math.Acos(h) + Math.Sqrt(1 - (h * h));
            Check.Close(green, envelope.Capacity(new(1, 0, 0), new(0, h, 0)).Factor, 1e-6);
        }
    }

    [Fact]
    public void RisingStrengthComesCloseToDavisAndBooker()
    {
        Assert.InRange(TightStrips.Named("rising").AxisCapacities.V, 10.415, 10.42 * 1.01);

        // With su0 = 0 the exact load is kB²/4, which only an infinitely thin mechanism reaches.
        Envelope soft = TightStrips.Named("no surface strength");
        Assert.InRange(soft.AxisCapacities.V, 8, 8 * 1.06);
        Assert.Equal(0, soft.Capacity(new(1, 1e-6, 0)).Factor);
    }

    [Fact]
    public void ASmoothBaseGivesPrandtlAndCarriesNoH()
    {
        Envelope envelope = TightStrips.Named("smooth");
        Check.Close(Prandtl, envelope.AxisCapacities.V, 1e-9);
        Capacity inclined = envelope.Capacity(new(1, 1e-9, 0));
        Assert.Equal((0, "base-sliding", new Velocity(0, 1, 0)), (inclined.Factor, inclined.Mechanism!.Name, inclined.Velocity));
        Assert.Equal(CapacityStatus.HeldLoadFails, envelope.Capacity(new(1, 0, 0), new(0, -1e-9, 0)).Status);
        Assert.Equal("The base is smooth and carries tension.", inclined.Warning);
    }

    [Fact]
    public void AdhesionSetsTheSlidingLoad() =>
        Check.Close(0.5 * 8 * 3, TightStrips.Named("seam").Capacity(new(0, -1, 0), new(20, 0, 0)).Factor, 1e-12);

    [Fact]
    public void ALiftingBaseLiesBetweenTheEffectiveWidthRuleAndABondedBase()
    {
        Envelope envelope = TightStrips.Named("lifting");
        foreach (double share in new[] { 0.02, 0.1, 0.25, 0.5, 0.75, 0.9 })
        {
            double rule = share * Prandtl / 2 * (1 - share);
            Capacity found = envelope.Capacity(new(0, 0, -1), new(share * Prandtl, 0, 0));
            Check.AtLeast(rule, found.Factor, share);
            Check.AtMost(share * Prandtl / 2, found.Factor, "The resultant must lie within the base.");
            Load direction = found.AtFailure;
            Check.AtLeast(1 / 1.025, TightStrips.Named("uniform").Capacity(direction).Factor, "A bonded base is no weaker.");
            Assert.StartsWith("The base is rough and takes no tension.", found.Warning, StringComparison.Ordinal);
        }

        Assert.Equal((0, CapacityStatus.Uplift), Outcome(new(-1, 0, 0), default));
        Assert.Equal((0, CapacityStatus.OutsideBase), Outcome(new(1, 0, -0.5001), default));
        Assert.Equal((0, CapacityStatus.HeldLoadFails), Outcome(new(1, 0, 0), new(-1e-6, 0, 0)));
        Check.Close(2, Outcome(new(-1, 0, 0), new(2, 0, 0)).Factor, 1e-12);
        Assert.Equal(0, envelope.Range(Axis.V).Least);

        (double Factor, CapacityStatus) Outcome(Load load, Load held) =>
            (envelope.Capacity(load, held).Factor, envelope.Capacity(load, held).Status);
    }

    [Theory]
    [MemberData(nameof(TightStrips.Names), MemberType = typeof(TightStrips))]
    public void EachFieldIsAdmissibleAndProvesItsBound(string name)
    {
        Envelope envelope = TightStrips.Named(name);
        Capacity[] results = envelope.CapacitiesOf(TightStrips.Loads(envelope, 2000));
        Capacity[] optimised =
            [.. results.Where(result => result.Mechanism == StripMechanisms.Field).DistinctBy(result => result.Velocity)];

        // With no strength at the surface, the film and the adaptive fields, which have their own audit, govern everywhere.
        Assert.Equal(name == "no surface strength", optimised.Length == 0);
        foreach (Capacity result in optimised.Take(16))
        {
            double dissipation =
                new FieldAudit((StripOnClay)envelope.Foundation, result.Velocity, envelope.Field(result)!).Dissipation();

            // The audit's steps err by about 1e-5. The product rounds up where slip changes sign along an edge.
            Assert.InRange(result.AtFailure.Work(result.Velocity), dissipation * (1 - 3e-5), dissipation * 1.02);
        }

        Assert.All(
            results.Where(result => result.Mechanism != StripMechanisms.Field), result => Assert.Null(envelope.Field(result)));
    }

    [Theory]
    [MemberData(nameof(TightStrips.Names), MemberType = typeof(TightStrips))]
    public void ItIsNeverAboveTheClosedFormSet(string name)
    {
        Envelope tight = TightStrips.Named(name);
        var strip = (StripOnClay)tight.Foundation;
        Envelope closedForm = new StripOnClay(strip.Width, strip.Soil).Envelope();
        Load[] loads = [.. TightStrips.Loads(tight, 20_000), .. new SeededLoads(closedForm, 3).Many(300)];
        Load[] each =
            [.. loads.Reverse().Select((load, i) => default(Load).Plus(i % 12 / 10.05 * closedForm.Capacity(load).Factor, load))];
        foreach (Load[] held in new Load[][] { [], [new(tight.AxisCapacities.V / 2, 0, 0)], each })
        {
            double[] factors = tight.FactorsOf(loads, held);
            Assert.Equal(factors, tight.CapacitiesOf(loads, held).Select(result => result.Factor));

            // With a held load, the closed-form search stops within 1e-7.
            Assert.All(
                closedForm.FactorsOf(loads, held).Zip(factors), pair => Check.AtMost(pair.First * (1 + 1e-7), pair.Second));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    public void LayersThatMakeALinearProfileGiveItsClosedFormEnvelope(double ratio)
    {
        ClayLayer Layer(double top, double bottom) => new(top, bottom, 2 + (top * ratio), 2 + (bottom * ratio));
        Clay layers = new([Layer(0, 0.3), Layer(0.3, 1), Layer(1, 50)]);
        (Envelope layered, Envelope linear) =
            (new StripOnClay(2, layers).Envelope(), new StripOnClay(2, new(2, ratio)).Envelope());
        Load[] loads = TightStrips.Loads(linear, 5000);
        Assert.All(linear.FactorsOf(loads)
            .Zip(layered.FactorsOf(loads)), pair => Assert.InRange(pair.Second / pair.First, 1 - 1e-7, 1.001));
        foreach (Capacity result in layered.CapacitiesOf(loads.AsSpan(0, 300)))
        {
            Motion motion = linear.MotionsOf(result.Mechanism!, result.Parameters.ToArray())[0];
            Check.Close(motion.Dissipation, result.AtFailure.BestWork(motion.Velocity), 1e-8, result);
        }
    }

    [Fact]
    public void AStepInStrengthIsIntegratedOverEveryPartOfAMechanism()
    {
        // Prandtl's mechanism under a unit strip, with a unit step at depth 0.2, by slices along each line and across the fan.
        const double Step = 0.2;
        double radius = Math.Sqrt(0.5);
        double line = radius * (2 - (Step / 0.5));
        double fan = Enumerable.Range(0, 100_000).Select(i => Math.Sin((Math.PI / 4) + (Math.PI / 2 * (i + 0.5) / 100_000)))
            .Average(sine => (2 * radius) + ((2 * radius) - (Step / sine))) * Math.PI / 2;
        LayeredMechanisms mechanisms = new(new([new(0, Step, 1, 0), new(Step, 0.8, 2, 0)], 1, true));
        Check.Close((2 * line) + fan, mechanisms.MotionOf(0, new() { First = Math.PI / 4 }).Dissipation.Value, 1e-9);
        Assert.Equal(double.PositiveInfinity, mechanisms.MotionOf(0, new() { First = Math.PI / 2 }).Dissipation.Value);
    }
}
