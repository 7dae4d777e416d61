using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Limit.Refining;
using FastEnvelope.Kernels.Limit.Splines;
using FastEnvelope.Tests.Foundations.FootingClay;
using static FastEnvelope.Tests.Foundations.Groups.Layouts;

namespace FastEnvelope.Tests.Foundations.Groups;

/// <summary>The certifiers must refuse a field that strays from its own ground.</summary>
public sealed class RoomTests
{
    private static readonly SpatialRay Ray = new(new(1, 0.1, 0, 0, 0.05, 0));

    [Fact]
    public void NeighboursShareTheirGapInProportionToTheirWidths()
    {
        // The squares' edges are 3 apart along x. That is 1 for the small one and 2 for the large, which is a width for each.
        FootingGroup group = new([new(Square(), 0, 0), new(new(BaseShape.Rectangle, 2, 2, Uniform, adhesion: 0.5), 4.5, 0)]);
        GroupLayout layout = group.Layouts.Usual;
        Room[] rooms = Array.ConvertAll(layout.KindOf, kind => layout.Kinds[kind].Footing.Room!);
        Assert.All(rooms, room => Check.Close(1, room.ForStress.X, 1e-12));
        Assert.All(rooms, room => Assert.Equal(double.PositiveInfinity, room.ForStress.Y));
        Check.Close(3, rooms[0].ForFlow.X, 1e-12);
        Check.Close(1.5, rooms[1].ForFlow.X, 1e-12);
        Check.Close(rooms[0].Floor, 2 * rooms[1].Floor, 1e-12);
    }

    [Fact]
    public void AStressMustKeepToItsColumnAndItsFloor()
    {
        FootingShape kind = Pair(Square(), 3.2).Layouts.Usual.Kinds[0];
        (Room room, SplineField inColumn, SplineField alone) =
            (kind.Footing.Room!, Solve(kind).Stress.Field, Solve(Square().Scale.Shape).Stress.Field);
        (SafeLoad Load, double Scale)? Certify(SplineField field, Room within) =>
            new StressCertifier(Footings.Solver.Launcher, kind.Footing with { Room = within }, field.Basis)
                .Certify(field.Coefficients);
        Assert.NotNull(Certify(inColumn, room));
        Assert.Null(Certify(inColumn, room with { ForStress = room.ForStress.Times(0.99) }));
        Assert.Null(Certify(inColumn, room with { Floor = 1.01 * room.Floor }));

        // A horizontal load must reach the floor, so a floor that takes little shear scales the field down.
        Check.AtMost(0.2, Certify(inColumn, room with { ShearShare = 0.005 })!.Value.Scale);

        // A lone footing's field leans on the ground beside its grid, however much room it is given.
        Assert.Null(Certify(alone, new(new(99, 99), default, alone.Basis.Splines[Direction.Z][0].Nodes[^1], 0.2)));
    }

    [Fact]
    public void AMechanismMustNotReachANeighbour()
    {
        Cut cut = Solve(Square().Scale.Shape).Mechanism.Cut;
        Cut? Sum(double spacing, double share)
        {
            // Pinned footings share no grid, and may each rotate while the structure only translates.
            GroupLayout layout = Pair(Square(), spacing, FootingJoint.Pinned).Layouts.Usual;
            SixVector motion = layout.Bodies[0].Place.MotionToGroup(cut.Motion with { Mx = 0, My = 0, T = 0 });
            return MechanismSumCertifier.Certify(layout, motion, [[(cut, 1)], [(cut, share)]]);
        }

        Check.Close(2 * cut.Dissipation, Sum(9, 1)!.Value.Dissipation, 1e-12);
        Assert.Null(Sum(9, 0.999));
        Assert.Null(Sum(1 + (0.9 * cut.Source.Reach.X), 1));
    }

    private static (VelocityProof Mechanism, StressProof Stress) Solve(FootingShape shape)
    {
        using GridSolver solver = new(Footings.Solver.Launcher, FootingBounds.Of(shape), keepsFields: true, Strips.Cancellation);
        (VelocityProof? mechanism, StressProof? stress) = solver.SolveOnce(Ray, 0.3);
        return (mechanism!, stress!);
    }
}
