using System.Text.Json.Nodes;

namespace FastEnvelope.Tests.Foundations.FootingClay;

/// <summary>Brackets beside closed forms, an independent program, and each other.</summary>
public sealed class BracketTests
{
    private const double Rough = 0.16;

    /// <summary>From the NumPy program in <c>benchmarks/peer/solid</c>.</summary>
    internal static JsonNode[] Stored { get; } =
        [.. JsonNode.Parse(Repository.Read("tests/FastEnvelope.Tests/Data/rectangles.json"))!.AsArray().OfType<JsonNode>()];

    public static TheoryData<int> StoredNumbers => [.. Enumerable.Range(0, Stored.Length)];

    [Theory]
    [MemberData(nameof(StoredNumbers))]
    public void ABracketOverlapsTheIndependentOne(int number)
    {
        JsonNode known = Stored[number];
        SpatialCapacity ours = Foundation.FromJson(known["problem"]!.ToJsonString())
            .Bracket(SpatialLoad.Of(at => (double)known["load"]![at]!), 0.2);
        ours.Overlaps((double?)known["lower"] ?? 0, (double)known["upper"]!);
        Check.AtMost(0.2, ours.Gap);
        Assert.Equal((CapacityStatus.Ok, ResultKind.UpperBound, null), (ours.Status, ours.Kind, ours.Warning));
    }

    [Fact]
    public void ASquareMeetsTheUsualGapByDefault()
    {
        SpatialCapacity square = Footings.Envelope("square").Refine([new(V: 1)], cancellation: Strips.Cancellation)
            .Capacity(new(V: 1));
        square.Overlaps(5.5778, 5.7992);
        Check.AtMost(0.06, square.Gap);
        double Usual(string name) => Footings.Envelope(name).UsualGap;
        Assert.Equal((0.06, 0.08, 0.1), (Usual("square"), Usual("block"), Usual("lifting")));
    }

    [Fact]
    public void SlidingAndTorsionHaveTheirClosedForms()
    {
        foreach ((SpatialLoad load, double exact) in new (SpatialLoad, double)[]
        {
            (new(Hx: 1), 1), (new(Hx: 0.6, Hy: -0.8), 1), (new(T: 1), (Math.Sqrt(2) + Math.Asinh(1)) / 6),
        })
        {
            SpatialCapacity found = Footings.Envelope("square").Bracket(load, 0.06);
            found.Holds(exact);
            Check.Close(exact, found.Factor, 2e-6);
            Check.AtMost(0.06, found.Gap);
            Assert.Equal("base-sliding", found.Mechanism!.Name);
        }
    }

    [Fact]
    public void ASquareOnClayWithNoSurfaceStrengthCarriesASixthOfKB()
    {
        SpatialEnvelope envelope = Footings.Envelope("no surface strength");
        SpatialCapacity found = envelope.Bracket(new(V: 1), 0.3);
        found.Holds(1.0 / 6);
        Check.Close(1.0 / 6, found.Factor, 2e-6);
        Check.AtMost(0.3, found.Gap);
        Assert.Equal((0, 0), (envelope.Bracket(new(1, 0.01), Rough).Factor, envelope.Capacity(new(1, T: 0.01)).LowerBound));
    }

    /// <summary>With su = k·z the pressure is a roof of slope k, so V is the roof's volume.</summary>
    [Theory]
    [InlineData(BaseShape.Rectangle, 3.0, 1.5 * 4 * ((3 * 3) - 2) / 12)]
    [InlineData(BaseShape.Circle, null, 1.5 * Math.PI / 3)]
    public void ClayWithNoSurfaceStrengthCarriesARoofOfPressure(BaseShape shape, double? length, double volume)
    {
        SpatialCapacity found = new FootingOnClay(shape, 2, length, new(0, 1.5)).Bracket(new(V: 1), 0.02);
        found.Holds(volume);
        Check.AtMost(0.02, found.Gap);
    }

    [Fact]
    public void AMatOnClayWithNoSurfaceStrengthIsDecidedUnderAMoment() => Check.AtMost(
        0.06, new FootingOnClay(BaseShape.Rectangle, 6, 12, new(0, 1.5)).Bracket(new(40, Mx: -20, My: 30), 0.06).Gap);

    [Fact]
    public void ALongRectangleApproachesTheStrip()
    {
        // Skempton's shape factor, 1 + 0.2·B/L, is on the high side.
        SpatialCapacity found = Footings.Of(10, new(1)).Bracket(new(V: 10), 0.08);
        found.Overlaps(2 + Math.PI, 1.02 * (2 + Math.PI));
        Check.AtMost(0.08, found.Gap);
    }

    [Fact]
    public void MirroredAndReversedLoadsHaveTheSameBounds()
    {
        SpatialLoad q = Footings.Named("mudmat").Load;
        SpatialEnvelope envelope = Footings.Envelope("mudmat")
            .Refine([q], options: new() { Gap = Rough }, cancellation: Strips.Cancellation);
        SpatialCapacity first = envelope.Capacity(q);
        foreach (SpatialLoad image in new[] { q with { Hx = -q.Hx, My = -q.My, T = -q.T },
            q with { Hy = -q.Hy, Mx = -q.Mx, T = -q.T }, default(SpatialLoad).Plus(-1, q) })
        {
            Check.Close(first.Factor, envelope.Capacity(image).Factor, 1e-12);
            Check.Close(first.LowerBound, envelope.Capacity(image).LowerBound, 1e-8);
        }

        // A quarter turn takes x to y and y to -x. The change of units is by powers of two, which round nothing.
        FootingOnClay turned = new(BaseShape.Rectangle, 2 * 64, 64, new(0.125, 3 * 0.125 / 64));
        (double force, double moment) = (0.125 * 64 * 64, 0.125 * 64 * 64 * 64);
        SpatialCapacity second =
            turned.Bracket(new(force * q.V, force * -q.Hy, force * q.Hx, moment * -q.My, moment * q.Mx, moment * q.T), Rough);
        Check.Close(first.Factor, second.Factor, 0.005);
        second.Overlaps(first.LowerBound, first.Factor);
    }

    [Fact]
    public void TheSignsOfHAndMMatterAsOnAStrip()
    {
        // A scoop turns about a point above the base, so H that acts above the mudline works against it, in x as in y.
        SpatialEnvelope square = Footings.Envelope("square");
        foreach (SpatialLoad push in new SpatialLoad[] { new(Hx: 1), new(Hy: 1) })
        {
            Check.AtLeast(
                square.Bracket(push.ActingAt(0, 0, -1), Rough).Factor, square.Bracket(push.ActingAt(0, 0, 1), Rough).LowerBound);
        }
    }

    [Fact]
    public void ABlockGainsTheWeightOfTheSoilThatItDisplaces()
    {
        SpatialEnvelope block = Footings.Envelope("block");
        Check.Close(2 * 2 * 0.2, block.Capacity(new(V: 1)).Factor - block.Capacity(new(V: -1)).Factor, 1e-9);
    }

    [Fact]
    public void AHeldLoadIsKeptOrSaidToFail()
    {
        SpatialEnvelope mudmat = Footings.Envelope("mudmat");
        (SpatialLoad scaled, SpatialLoad held) = (new(Hx: 1, My: 0.5), new(V: 8, T: 0.2));
        SpatialCapacity found = mudmat.Bracket(scaled, Rough, held);
        Check.AtMost(Rough, found.Gap);
        Assert.Equal(held.Plus(found.Factor, scaled), found.AtFailure);
        Check.AtLeast(1, mudmat.Bracket(held.Plus(found.LowerBound, scaled), Rough).Factor);
        Check.AtMost(1, mudmat.Bracket(found.AtFailure, Rough).LowerBound);

        SpatialCapacity failed = mudmat.Bracket(new(V: -1), Rough, new(V: 30));
        Assert.Equal((0, 0, CapacityStatus.HeldLoadFails), (failed.Factor, failed.LowerBound, failed.Status));
        SpatialCapacity idle = mudmat.Bracket(default, Rough, held);
        Assert.Equal((double.PositiveInfinity, 0, CapacityStatus.ZeroLoad), (idle.LowerBound, idle.Gap, idle.Status));
    }

    [Fact]
    public void ABaseThatLiftsCarriesNothingOutsideItself()
    {
        (double, CapacityStatus) Of(string name, SpatialLoad load) =>
            Footings.Envelope(name).Bracket(load, Rough) is var found ? (found.Factor + found.LowerBound, found.Status) : default;
        Assert.Equal((0, CapacityStatus.Uplift), Of("lifting", new(V: -1)));
        Assert.Equal((0, CapacityStatus.OutsideBase), Of("lifting", new(1, Mx: -0.51)));
        Assert.Equal((0, CapacityStatus.Ok), Of("friction", new(1, 0.3, 0.3)));
        Assert.Equal((0, CapacityStatus.Ok), Of("friction", new(1, T: 0.46)));

        // Prandtl's field under the part that stays in contact is a lower bound for a strip, and a square carries no less.
        SpatialCapacity eccentric = Footings.Envelope("lifting").Bracket(new(1, My: 0.4), 0.25);
        Check.AtLeast(0.2 * (2 + Math.PI), eccentric.Factor);
        Check.AtMost(0.25, eccentric.Gap);
        Footings.Envelope("friction").Bracket(new(Hx: 1), 0.2, new(V: 2)).Holds(0.4 * 2);
    }

    [Fact]
    public void AMechanismThatReachesTheLastLayerWarns() => Assert.Contains(
        "taken as rigid", Footings.Of(1, new([new(0, 0.2, 1)])).Bracket(new(V: 1), 1).Warning, StringComparison.Ordinal);
}
