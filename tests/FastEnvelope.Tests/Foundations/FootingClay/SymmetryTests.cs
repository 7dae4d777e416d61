using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using Licence = FastEnvelope.Kernels.Limit.Problem.Symmetry;

namespace FastEnvelope.Tests.Foundations.FootingClay;

/// <summary>A proof is mirrored, turned or reversed only as far as its footing and ground allow.</summary>
public sealed class SymmetryTests
{
    private static readonly Seabed Clay = new(new([new(0, 9, 1, 0)]), new([new(0, 9, 0, 0)]));
    private static readonly PlanCells Ell = CellsOf((-1, -1), (1, -1), (1, 0), (0, 0), (0, 1), (-1, 1));

    [Fact]
    public void TheLicenceFollowsFromThePlanAndTheContact()
    {
        static (bool, bool, bool, int) Of(Footing footing)
        {
            Licence symmetry = new(footing);
            return (symmetry.MirrorsX, symmetry.MirrorsY, symmetry.Reverses, symmetry.Images.Length);
        }

        PlanCells rectangle = PlanCells.Rectangle(0.5, 1);
        Assert.Equal((true, true, true, 8), Of(new(Clay, rectangle)));
        Assert.Equal((true, true, false, 4), Of(new(Clay, rectangle) { Opens = true }));
        Assert.Equal((true, true, false, 4), Of(new(Clay with { Drained = [new(2, 9, 0.5, 0.5, 0)] }, rectangle)));
        Assert.Equal((true, false, true, 4), Of(new(Clay, CellsOf((-1, -1), (1, -1), (1, 0), (-1, 0)))));
        Assert.Equal((false, true, true, 4), Of(new(Clay, CellsOf((-1, -1), (2, -1), (2, 1), (-1, 1)))));
        Assert.Equal((false, false, false, 1), Of(new(Clay, Ell) { Opens = true }));

        SlopeShear alongX = new(1, 0, 0.1, 0, new([new(0, 9, 0.1, 0)]));
        Assert.Equal((false, true, false, 2), Of(new(Clay with { Slope = alongX }, rectangle)));
        Assert.Equal((false, true, false, 2), Of(new(Clay with { Slope = alongX }, PlanCells.Circle(0.5))));
        Assert.Equal((false, false, false, 1),
            Of(new(Clay with { Slope = alongX with { AlongX = 0.6, AlongY = 0.8 } }, rectangle)));

        // The one cell round a triangle has both mirrors, but the triangle has only one.
        PlanOutline triangle = new([[(-1, -1), (1, -1), (0, 1)]]);
        Assert.Equal((true, false, true, 4), Of(new(Clay, PlanCells.Stepped(triangle, PlanFit.Around, [-1, 1], [-1, 1]))));
        PlanOutline square = new([[(-1, -1), (1, -1), (1, 1), (-1, 1)]]);
        Assert.Equal((false, true, true, 4), Of(new(Clay, PlanCells.Of(square, [[0.5], [0]])) { Embedment = 0.2 }));
    }

    [Fact]
    public void NothingIsMovedWithoutIt()
    {
        Licence none = new(new(Clay, Ell) { Opens = true });
        Assert.Throws<ArgumentException>(() => new Image(none, Turn.None, -1, 1, 1));
        Assert.Throws<ArgumentException>(() => new Image(none, Turn.None, 1, -1, 1));
        Assert.Throws<ArgumentException>(() => new Image(none, Turn.None, 1, 1, -1));
        Assert.Throws<ArgumentException>(() => new Image(none, Turn.OfHalfTurns(0.5), 1, 1, 1));

        OuterPolytope outer = new OuterPolytope([]).With([SavedCut.Of(new(1, 1, 0, 0, 0, 0), 2, new(CutKind.Splines))], none);
        Assert.Equal(2, outer.Meet(new(SixVector.Along(1))).Factor);
        Assert.Equal(double.PositiveInfinity, outer.Meet(new(SixVector.Along(1) * -1)).Factor);
    }

    [Fact]
    public void TheFacesOfAPlanAreThoseOfItsCells()
    {
        // The missing quarter of an L lies within the plan in x and in y, but is outside it.
        Footing skirted = new(Clay, Ell) { Embedment = 0.5 };
        (Cell inside, Cell missing) = (skirted.CellAt(0.5, -0.5, 0.1), skirted.CellAt(0.5, 0.5, 0.1));
        Assert.Equal(Material.InnerSide, skirted.Between(inside, missing));
        Assert.Equal(Material.OuterSide, skirted.Between(missing, inside));
        Assert.Equal(Material.Soil, skirted.Between(inside, skirted.CellAt(-0.5, -0.5, 0.1)));
        Assert.Equal(Material.Water, skirted.Between(missing, missing with { Z = 0 }));
        Assert.Equal(Material.Base, skirted.Between(inside, inside with { Z = 0 }));
    }

    [Fact]
    public void TwoImagesInTurnAreOne()
    {
        Image[] images = new Licence(new(Clay, PlanCells.Circle(0.5))).Images;
        SixVector load = new(1, 2, 3, 5, 7, 11);
        Assert.All(images.SelectMany(_ => images[..24], ValueTuple.Create), pair =>
            Check.AtMost(1e-12, (pair.Item1.After(pair.Item2).Of(load) - pair.Item1.Of(pair.Item2.Of(load))).Largest));
    }

    private static PlanCells CellsOf(params (double X, double Y)[] corners) => PlanCells.Of(new([corners]), [[], []]);
}
