using FastEnvelope.Tests.Foundations.FootingClay;
using static FastEnvelope.Tests.Foundations.Groups.Layouts;

namespace FastEnvelope.Tests.Foundations.Groups;

public sealed class GroupTests
{
    private static readonly SpatialLoad Six = new(4, 0.4, 0.25, -1.5, 2.5, 0.3);
    private static readonly Ground Crust = new(new Clay([new(0, 0.25, 3), new(0.25, 9, 1)]));

    [Fact]
    public void FourSquaresThatAreWellApartCarryFourTimesWhatOneDoes()
    {
        SpatialCapacity found = Four(Square(), 4).Bracket(new(4), 0.1);
        found.Overlaps(SquareCarries, SquareFails);
        Check.AtMost(0.1, found.Gap);
    }

    [Fact]
    public void TwoCloseSquaresOnACrustMeetAnIndependentBracket()
    {
        // The bracket is that of benchmarks/peer/solid, with a mask for the two bases.
        SpatialCapacity together = Pair(Square(Crust), 1.5).Bracket(new(1), 0.12);
        together.Overlaps(19.272, 20.767);
        Check.AtMost(0.12, together.Gap);
    }

    [Theory]
    [InlineData(1.2)]
    [InlineData(4)]
    public void FourMatsSlideAndTwistAsTheirBasesSay(double spacing)
    {
        FootingOnGround slippery = new(BaseShape.Rectangle, 1, 1, Uniform, adhesion: 0.4, tension: true);
        SpatialEnvelope envelope = Four(slippery, spacing).Solved(0.1, new(0, 0.6, 0.8), new(T: 1));
        envelope.Capacity(new(0, 0.6, 0.8)).Overlaps(0.999 * 1.6, 1.6);

        // The torque is the adhesion times the integral of the distance from the middle, here by the midpoint rule.
        double[] places = [.. Enumerable.Range(0, 200).Select(at => ((spacing - 1) / 2) + ((at + 0.5) / 200))];
        double torque = 1.6 * places.SelectMany(_ => places, double.Hypot).Average();
        envelope.Capacity(new(T: 1)).Overlaps(0.999 * torque, 1.0001 * torque);
        Check.AtMost(0.1, envelope.Capacity(new(T: 1)).Gap);
    }

    [Fact]
    public void PinnedMatsShareAMomentByTheLeverRule()
    {
        // Under V = 2 and My = 2 at a spacing of 4, statics gives the mats 0.5 and 1.5. Nothing resists a moment about their
        // line.
        SpatialEnvelope envelope = Pair(Square(), 4, FootingJoint.Pinned).Solved(0.1, new SpatialLoad(2, My: 2));
        SpatialCapacity found = envelope.Capacity(new(2, My: 2));
        found.Overlaps(SquareCarries / 1.5, SquareFails / 1.5);
        IReadOnlyList<FootingForces> forces = envelope.Forces(new(2, My: 2));
        Check.Close(0.5 * found.LowerBound, forces[0].Load.V, 1e-7);
        Check.Close(1.5 * found.LowerBound, forces[1].Load.V, 1e-7);
        Assert.All(forces, own => Check.AtMost(1e-8, Math.Abs(own.Load.Mx) + Math.Abs(own.Load.My) + Math.Abs(own.Load.T)));
        Assert.Equal(0, envelope.Capacity(new(Mx: 1)).Factor);
    }

    [Fact]
    public void MatsThatLiftTipOverTheirOuterEdge()
    {
        SpatialEnvelope envelope = Pair(Square(tension: false), 4).Solved(0.3, new(1, My: 2.51), new(1, My: 2));
        Assert.Equal(0, envelope.Capacity(new(1, My: 2.51)).Factor);

        // With the resultant over one mat's middle, that mat alone can carry it.
        envelope.Capacity(new(1, My: 2)).Overlaps(SquareCarries, 2 * SquareFails);
        Check.AtMost(0.3, envelope.Capacity(new(1, My: 2)).Gap);
    }

    [Theory]
    [InlineData(BaseShape.Rectangle)]
    [InlineData(BaseShape.Circle)]
    public void AGroupOfOneIsThatFooting(BaseShape shape)
    {
        FootingOnGround footing = new(shape, 2, shape == BaseShape.Circle ? null : 3, new(new Clay(4, 2)), tension: true);
        SpatialLoad load = new(1, 0.1, 0.07, -0.1, 0.15, 0.02);
        SpatialCapacity alone = footing.Bracket(load, 0.15), placed = new FootingGroup([new(footing, 0, 0)]).Bracket(load, 0.15);
        Check.Close(alone.LowerBound, placed.LowerBound, 1e-4);
        Check.Close(alone.Factor, placed.Factor, 1e-4);
        new FootingGroup([new(footing, 5, -3)]).Bracket(load.ActingAt(5, -3, 0), 0.15).Overlaps(alone.LowerBound, alone.Factor);
    }

    [Theory]
    [InlineData(1.5)]
    [InlineData(4)]
    public void TheFootingsLoadsAddUpAndTheyMoveWithTheStructure(double spacing)
    {
        FootingGroup group = Four(new(BaseShape.Rectangle, 1, 1, Uniform, surcharge: 0.5, tension: true), spacing);
        SpatialEnvelope envelope = group.Solved(0.25, Six);
        (SpatialCapacity found, IReadOnlyList<FootingForces> forces) = (envelope.Capacity(Six), envelope.Forces(Six));
        foreach (SpatialAxis axis in Enum.GetValues<SpatialAxis>())
        {
            double sum = group.Footings.Zip(forces, (placed, own) => own.Load.ActingAt(placed.X, placed.Y, 0)[axis]).Sum();
            Check.Close(found.LowerBound * Six[axis], sum, 1e-6, axis);
        }

        // My presses the +x side down and this Mx the +y side, so the first footing has the least V.
        Assert.Equal(0, forces.Index().MinBy(own => own.Item.Load.V).Index);
        SpatialVelocity motion = found.Velocity;
        Check.Near(motion.W + (spacing / 2 * (motion.OmegaY - motion.OmegaX)), forces[3].Velocity.W, 1e-9);
    }

    [Fact]
    public void AnUnevenGroupHasNoSymmetryAndTurnsWithItsLoads()
    {
        FootingOnGround small = new(BaseShape.Circle, 1, null, Uniform, tension: true),
            large = new(BaseShape.Circle, 2, null, Uniform, tension: true);
        SpatialEnvelope along = new FootingGroup([new(small, -3, 0), new(large, 3, 0)])
            .Solved(0.15, new(1, My: 2), new(1, My: -2));
        SpatialCapacity onLarge = along.Capacity(new(1, My: 2));
        Check.AtMost(onLarge.LowerBound / 2, along.Capacity(new(1, My: -2)).Factor);
        new FootingGroup([new(small, -1.8, -2.4), new(large, 1.8, 2.4)]).Bracket(new(1, Mx: -1.6, My: 1.2), 0.15)
            .Overlaps(onLarge.LowerBound, onLarge.Factor);
    }

    [Fact]
    public void CloseCirclesGetATrueBracketAndANote()
    {
        // Each rough circle carries 6.05·su by itself (Eason and Shield, 1960), and a bonded neighbour takes nothing from that.
        SpatialEnvelope envelope = Pair(new(BaseShape.Circle, 1, null, Uniform, tension: true), 1.2)
            .Solved(2, new SpatialLoad(Math.PI / 4));
        envelope.Capacity(new(Math.PI / 4)).Overlaps(6.05, 3 * SquareFails / (Math.PI / 4));
        Check.AtLeast(4, envelope.Capacity(new(Math.PI / 4)).LowerBound);
        Assert.Contains(envelope.Notes, note => note.Contains("narrow column", StringComparison.Ordinal));
        Assert.Contains(envelope.Notes, note => note.Contains("shed load", StringComparison.Ordinal));
    }

    [Fact]
    public void ASavedGroupOpensWithItsBoundsAndCanBeRefined()
    {
        SpatialEnvelope envelope = Four(Square(), 4).Solved(0.3, Six);
        using StringWriter saved = new();
        envelope.Save(saved);
        SpatialEnvelope opened = Footings.Solver.SpatialEnvelope(Foundation.FromJson(saved.ToString()), Strips.Cancellation);
        Check.Close(envelope.Capacity(Six).LowerBound, opened.Capacity(Six).LowerBound, 1e-9);
        Check.Close(envelope.Capacity(Six).Factor, opened.Capacity(Six).Factor, 1e-9);
        Check.Refused("foundation", "saved envelope", () => opened.Forces(Six));
        opened.Bracket(new(4), 0.1).Overlaps(SquareCarries, SquareFails);
        Assert.Equal(ResultKind.LowerBound, opened.YieldSurface(EnvelopeSide.Inner).Kind);
    }

    [Fact]
    public void ItsResultsDoNotDependOnTheThreads()
    {
        using Solver two = Solver.Create(new() { Threads = 2 });
        SpatialLoad[] loads = [Six, new(4, My: 1), new(4, Hy: 1)];
        SpatialEnvelope shared = two.SpatialEnvelope(Four(Square(), 4), Strips.Cancellation)
            .Refine(loads, [], new() { Gap = 0.3, EveryLoad = true }, cancellation: Strips.Cancellation);
        Assert.Equal(Four(Square(), 4).Solved(0.3, loads).Capacity(Six), shared.Capacity(Six));
    }

    [Theory]
    [InlineData("footings[1]", "overlaps", """{ "shape": "circle", "width": 2, "x": 1.9 }""")]
    [InlineData("footings[1]", "overlaps", """{ "shape": "circle", "width": 0.5 }""")]
    [InlineData("footings[1]", "overlaps", """{ "shape": "rectangle", "width": 2, "length": 2, "x": 2 }""")]
    [InlineData("footings[1]", "overlaps", """{ "shape": "rectangle", "width": 0.5, "length": 4 }""")]
    [InlineData("footings[1].shape", "system", """{ "shape": "strip", "width": 2, "x": 9 }""")]
    [InlineData("footings[1].joint", "pinned", """{ "shape": "circle", "width": 2, "x": 9, "joint": "hinge" }""")]
    [InlineData("footings[1].soil", "unknown", """{ "shape": "circle", "width": 2, "x": 9, "soil": { "su0": 1 } }""")]
    [InlineData("soil.unitWeight", "is needed", """{ "shape": "circle", "width": 2, "x": 9, "embedment": 1 }""")]
    public void ABadGroupIsRefused(string field, string saying, string second) =>
        Check.Refused(field, saying, () => Foundation.FromJson(
        $$"""
        { "type": "group", "soil": { "su0": 1 }, "footings": [{ "shape": "rectangle", "width": 2, "length": 2 }, {{second}}] }
        """));

    [Fact]
    public void AWeightThatHoldsDeepCaissonsDownIsNeverScaledUp()
    {
        FootingOnGround caisson = new(BaseShape.Circle, 1, null, Uniform, 3, tension: true);
        SafetyFactors factors = new(Bearing: 1, Sliding: 1.5, Overturning: 2);
        foreach (Foundation foundation in (Foundation[])[Pair(caisson, 9), caisson])
        {
            Assert.Equal((new SpatialLoad(0, 6, My: 14), new SpatialLoad(5)), factors.Modes(new(5, 3, My: 7), foundation)[2]);
        }
    }

    [Fact]
    public void ItHasLimitsOnItsNumberAndItsGround()
    {
        Check.Refused("footings", "64", () =>
            _ = new FootingGroup(Enumerable.Range(0, 65).Select(at => new GroupFooting(Square(), 3 * at, 0))));
        Check.Refused("units", "the same for every footing", () => _ = new FootingGroup(
            from unit in (string[])["m", "ft"]
            select new GroupFooting(new(BaseShape.Circle, 1, null, Uniform) { Units = new("kN", unit) }, 9 * unit.Length, 0)));
        Check.Refused("footings[1].footing", "same soil", () =>
            _ = new FootingGroup([new(Square(), 0, 0), new(Square(Crust), 5, 0)]));
    }
}
