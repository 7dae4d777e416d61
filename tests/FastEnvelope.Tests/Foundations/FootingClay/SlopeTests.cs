using System.Numerics;
using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Tests.Foundations.FootingClay;

public sealed class SlopeTests
{
    [Fact]
    public void AVerticalLoadSlidesABaseDownhill()
    {
        FootingOnGround mat = new(BaseShape.Rectangle, 1, 1, new(new Clay(1, 3, 5)), adhesion: 0.5, tension: true);
        SpatialCapacity found = mat.OnSlope(new(10, 90)).Bracket(new(1), 0.12);
        Check.Close(0.5 / double.SinPi(10 / 180.0), found.Factor, 1e-5);
        Check.AtMost(0.12, found.Gap);
        Check.Close(double.CosPi(10 / 180.0), found.Velocity.Uy, 1e-6);
    }

    /// <summary>The loads are turned here by a quaternion, about the level line that lies across the slope.</summary>
    [Fact]
    public void WeightlessGroundIsLevelGroundUnderTurnedLoads()
    {
        FootingOnGround level = new(BaseShape.Rectangle, 1, 2, new(new Clay(1, 2, 0)), tension: true);
        var tilt = Quaternion.CreateFromAxisAngle(new(-float.SinPi(0.7f), float.CosPi(0.7f), 0), float.Pi / 12);
        (Vector3 force, Vector3 moment) =
            (Vector3.Transform(new(0.1f, 0.06f, -1), tilt), Vector3.Transform(new(-0.1f, 0.2f, 0.15f), tilt));
        SpatialCapacity flat = Footings.Solver.SpatialEnvelope(level, cancellation: Strips.Cancellation)
            .Capacity(new(1, 0.1, 0.06, -0.1, 0.2, 0.15));
        SpatialCapacity tilted = Footings.Solver.SpatialEnvelope(Foundation.FromJson("""
            { "type": "footing", "shape": "rectangle", "width": 1, "length": 2, "tension": true, "slope": 15,
                "slopeDirection": 126,
              "soil": { "su0": 1, "gradient": 2, "unitWeight": 0 } }
            """), cancellation: Strips.Cancellation).Capacity(new(-force.Z, force.X, force.Y, moment.X, moment.Y, moment.Z));
        Check.Close(flat.Factor, tilted.Factor, 1e-5);
        Check.Close(flat.LowerBound, tilted.LowerBound, 1e-5);
    }

    /// <summary>
    /// Archimedes: the ground at rest holds a block up with the weight of the soil that it displaces, at its centre.
    /// </summary>
    [Fact]
    public void TheLoadAtRestIsTheWeightThatABlockDisplaces()
    {
        FootingScale scale = new FootingOnGround(BaseShape.Rectangle, 2, 3, new(new Clay(4, 3, 6)), 1, Plug.Rigid)
            .OnSlope(new(15, 30)).Scale;
        (double uphill, double down) = (0.5 * double.SinPi(15 / 180.0), 0.5 * double.CosPi(15 / 180.0));
        SixVector expected = new SpatialLoad(6 * 2 * 3).ActingAt(-uphill * Math.Sqrt(0.75), -uphill / 2, -down).ToVector();
        Check.Near(0, (scale.LoadToCaller(scale.Displaced) - expected).Largest, 1e-12);
    }

    /// <summary>
    /// A plug that slides takes its weight with it, so downhill it must carry less than uphill, by at least twice that weight's
    /// part along the slope. Neither a mirror nor a reversal may carry one result to the other.
    /// </summary>
    [Theory]
    [InlineData(BaseShape.Rectangle, 1.0)]
    [InlineData(BaseShape.Circle, null)]
    public void SkirtsCarryLessDownhillThanUphill(BaseShape shape, double? length)
    {
        (double sine, double cosine) = double.SinCosPi(20 / 180.0);
        SpatialEnvelope envelope = Footings.Solver.SpatialEnvelope(
            new FootingOnGround(shape, 1, length, new(new Clay(0.3, 3, 7)), 0.2, tension: true).OnSlope(new(20, 90)),
            cancellation: Strips.Cancellation);
        SpatialLoad downhill = new SpatialLoad(sine, 0, cosine).ActingAt(0, -0.12 * sine, -0.12 * cosine);
        SpatialLoad uphill = default(SpatialLoad).Plus(-1, downhill);
        envelope =
            envelope.Refine([downhill, uphill], [], new() { Gap = 0.2, EveryLoad = true }, cancellation: Strips.Cancellation);
        double plug = 7 * sine * 0.2 * (shape == BaseShape.Circle ? Math.PI / 4 : 1);
        Check.AtLeast(envelope.Capacity(downhill).Factor + plug, envelope.Capacity(uphill).LowerBound);
        Check.AtLeast(envelope.Capacity(downhill).LowerBound + (2 * plug), envelope.Capacity(uphill).Factor);
    }

    [Fact]
    public void ASlopeThatCannotStandIsRefusedWithItsDepth()
    {
        // At 20° a unit weight of 6 drags with 2.052 for each unit of depth, and 10/(2.052 − 1) is 9.505.
        FootingOnGround On(Ground soil) => new FootingOnGround(BaseShape.Circle, 4, null, soil).OnSlope(new(20));
        Check.Refused("slope", "depth of 9.505", () => On(new(new Clay(10, 1, 6))));
        Check.Refused("slope", "depth of 3", () =>
            On(new([new ClayLayer(0, 3, 20, 20, 6), new ClayLayer(3, 4, 5, 9, 6)], bedrock: true)));
        Check.Refused("slope", "cannot stand", () => On(new(new DrainedSoil(0, 19, 9))));
        Check.Refused("slope", "so nearly fails", () => On(new(new DrainedSoil(0, 21, 9))));
        Check.Refused("soil.unitWeight", "on a slope", () => On(new(new Clay(10, 3))));
        Check.Refused("slope", "material factor of 1.5", () =>
            Footings.Solver.Check(On(new(new Clay(10, 3, 6))), [new(new(10))], new(new(Material: 1.5))));
        Check.Refused("sideAdhesion", "too low for this slope", () =>
            new FootingOnGround(BaseShape.Circle, 4, null, new(new Clay(10, 3, 6)), 1, sideAdhesion: 0).OnSlope(new(5)));
        Check.Refused("slope", "for a strip", () =>
            new FootingOnGround(BaseShape.Strip, 4, null, new(new Clay(10, 3, 6))).OnSlope(new(5)));
    }

    [Fact]
    public void AFactorOfZeroHasItsReason()
    {
        SpatialCapacity found = Footings.Solver
            .SpatialEnvelope(new FootingOnGround(BaseShape.Circle, 1, null, new(new Clay(0, 3, 4))).OnSlope(new(3)),
                cancellation: Strips.Cancellation)
            .Capacity(new(1));
        Assert.Equal(0, found.Factor);
        Assert.Contains("slides the base", found.Warning, StringComparison.Ordinal);
    }
}
