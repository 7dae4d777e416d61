namespace FastEnvelope.Tests.Foundations.FootingClay;

/// <summary>How an envelope is refined for many loads, stopped, and sliced.</summary>
public sealed class RefineTests
{
    private static readonly RefineOptions Rough = new() { Gap = 0.2 };

    [Fact]
    public void ATableIsRefinedOnlyAsFarAsItsLeastFactorNeeds()
    {
        SpatialLoad[] loads = FastEnvelope.Cli.Commands.BenchLoads.Spread(Footings.Envelope("mudmat"), 300);
        SpatialCapacity[] before = Results(Footings.Envelope("mudmat"), loads);
        List<RefineProgress> told = [];
        SpatialCapacity[] after = Results(
            Footings.Envelope("mudmat").Refine(loads, [], Rough, new Observer<RefineProgress>(told.Add), Strips.Cancellation),
                loads);
        Check.AtMost(1.2 * after.Min(result => result.LowerBound), after.Min(result => result.Factor));
        Check.AtLeast(0.3, after.Max(result => result.Gap));
        Assert.All(before.Zip(after), pair =>
        {
            Check.AtLeast(Math.Max(pair.First.LowerBound * (1 - 1e-8), 1e-3), pair.Second.LowerBound);
            Check.AtMost(pair.First.Factor, pair.Second.Factor);
            Assert.Null(pair.Second.Warning);
        });
        Assert.Equal((0, after.Min(result => result.Factor)), (told[^1].OpenLoads, told[^1].Factor));
        Assert.Equal(before, Results(Footings.Envelope("mudmat"), loads));
    }

    [Fact]
    public void EveryLoadCanBeAskedToMeetTheGap()
    {
        SpatialLoad[] loads = [new(1, 0.1), new(0.01, My: 0.003), new(50, Hy: 1, Mx: 9)];
        SpatialEnvelope refined = Footings.Envelope("mudmat")
            .Refine(loads, [], Rough with { EveryLoad = true }, null, Strips.Cancellation);
        Assert.All(Results(refined, loads), result => Check.AtMost(0.2, result.Gap));
    }

    [Fact]
    public void AGapThatCannotBeMetGivesTheBoundsReachedAndAWarning()
    {
        SpatialCapacity found = Footings.Envelope("square")
            .Refine([new(V: 1)], [], new() { Gap = 0.001, Effort = 0.001 }, null, Strips.Cancellation).Capacity(new(V: 1));
        found.Overlaps(5.5778, 5.7992);
        Assert.Contains("could not be brought within 0.1 %", found.Warning, StringComparison.Ordinal);
    }

    /// <summary>Most of this load is V, which does no work on the sliding that limits it.</summary>
    [Fact]
    public void TheGapClosesWhereAWeakBaseSlidesUnderAHeavyLoad()
    {
        SpatialLoad load = new(V: 1, Hx: 0.1);
        SpatialCapacity found = Footings.Solver.SpatialEnvelope(Footings.Circle(new(1), adhesion: 0.2), Strips.Cancellation)
            .Refine([load], [], new() { Effort = 0.05 }, null, Strips.Cancellation).Capacity(load);
        double sliding = 0.2 * Math.PI / 4 / load.Hx;
        Check.Close(sliding, found.Factor, 1e-5);
        Assert.InRange(found.LowerBound, sliding / 1.06, sliding);
    }

    /// <summary>It slides at 0.3·su0·A = 43.2, and the factored H is 39.6. Finer grids alone stall at a gap of 15 %.</summary>
    [Fact]
    public void ACheckPassesAWeakBaseThatIsNearSliding()
    {
        FootingOnClay mudmat = new(BaseShape.Rectangle, 6, 12, new(2, 1.5), adhesion: 0.3);
        DesignCheck check = Footings.Solver.Check(
            mudmat, [new(new SpatialLoad(V: 350, Hx: 36))], new(new(Bearing: 1.2, Sliding: 1.1)), null, Strips.Cancellation);
        Assert.Equal(Verdict.Pass, check.Verdict);
    }

    /// <summary>Its mechanism is a thin slip in strong ground, and with no load it already lies on its inner surface.</summary>
    [Fact]
    public void TheGapClosesWhereAShallowBlockTwistsOutOfTheGround()
    {
        FootingOnClay block = new(BaseShape.Circle, 1, null, new(1, 10, 10), 0.01, Plug.Rigid, friction: 0.3);
        SpatialCapacity found = block.Bracket(new(V: 0.05, T: 1), 0.1);
        Check.AtMost(0.1, found.Gap);

        // An upper bound by hand. At a unit twist it lifts by μ·R, which frees the base, and only its side slips, with ∫su dz.
        const double Lift = 0.3 * 0.5, SideStrength = 0.0105;
        Check.AtMost(SideStrength * Math.PI * double.Hypot(0.5, Lift) / (1 - (0.05 * Lift)), found.LowerBound);
    }

    [Fact]
    public void RefiningStopsWhenItIsCancelled()
    {
        using CancellationTokenSource source = new();
        Assert.ThrowsAny<OperationCanceledException>(() => Footings.Envelope("square")
            .Refine([new(V: 1)], [], new() { Gap = 0.001 }, new Observer<RefineProgress>(_ => source.Cancel()), source.Token));
    }

    [Fact]
    public void ThreadsChangeNothingAndLanesLittle()
    {
        (FootingOnClay footing, SpatialLoad load) = Footings.Named("lifting");
        SpatialCapacity On(Backend width, int threads) =>
            Strips.Emulating(width, threads).SpatialEnvelope(footing).Bracket(load, 0.2);
        SpatialCapacity usual = Footings.Envelope("lifting").Bracket(load, 0.2);
        Assert.Equal(usual, On(Hardware.WidestVectors, 3));
        foreach (SpatialCapacity other in new[] { Backend.Scalar, Backend.V128, Backend.V256, Backend.V512 }
            .Where(width => width != Hardware.WidestVectors).Select(width => On(width, 1)))
        {
            Check.Close(usual.Factor, other.Factor, 2e-3);
            Check.Close(usual.LowerBound, other.LowerBound, 2e-3);
        }
    }

    [Theory]
    [InlineData("mudmat", SpatialAxis.Hx, SpatialAxis.Hy, SpatialAxis.T, 6)]
    [InlineData("lifting", SpatialAxis.V, SpatialAxis.Hx, SpatialAxis.My, 0)]
    [InlineData("smooth", SpatialAxis.V, SpatialAxis.Hx, SpatialAxis.My, 0)]
    public void ASlicesSurfacesLieOnEitherSideOfADirectBracket(
        string name, SpatialAxis first, SpatialAxis second, SpatialAxis third, double v)
    {
        Envelope slice = Footings.Envelope(name)
            .Slice(first, second, third, new(V: v), new() { Gap = 0.5 }, null, Strips.Cancellation);
        Assert.Equal((ResultKind.UpperBound, ResultKind.LowerBound), (slice.Kind, slice.Inner!.Kind));
        SpatialLoad InSix(Load load) =>
            SpatialLoad.Of(axis => axis == (int)first ? load.V : axis == (int)second ? load.H : axis == (int)third ? load.M : 0);
        Load centre = slice.Model.Frame.Centre;
        Assert.All(slice.Inner.Surface(200, null, Strips.Cancellation).Points.Where(point => point != centre), point =>
        {
            Capacity result = slice.Capacity(point.Plus(-1, centre), centre);
            Check.AtLeast(1 - 1e-9, result.Factor, point);
            Check.Close(1, result.LowerBound!.Value, 1e-6, point);
        });

        // The note must own up to a gap that it has missed, and an ordinary mudmat misses none.
        bool admitsMiss = slice.Notes.Any(note => note.Contains("misses the aim", StringComparison.Ordinal));
        Assert.False(admitsMiss && name == "mudmat");

        Load ray = new(1, name == "smooth" ? 0 : 0.1, 0.12);
        Capacity sliced = slice.Capacity(ray);
        SpatialCapacity direct = Footings.Envelope(name).Bracket(InSix(ray), 0.16, new(V: v));
        direct.Overlaps(sliced.LowerBound!.Value, sliced.Factor);
        Check.AtMost(1.6 * sliced.LowerBound.Value, sliced.Factor);
        Assert.Equal(name != "mudmat", slice.Capacity(name == "smooth" ? new(1, 0.01, 0) : new(1, 0, 0.6)).Factor == 0);
    }

    [Fact]
    public void BadInputNamesItsField()
    {
        Clay clay = new(1);
        Check.Refused("length", "a tenth to ten times", () => _ = new FootingOnClay(BaseShape.Rectangle, 1, 11, clay));
        Check.Refused("embedment", "to the width", () => _ = new FootingOnClay(BaseShape.Rectangle, 1, 2, clay, 1.1));
        Check.Refused("tension", "friction", () =>
            _ = new FootingOnClay(BaseShape.Rectangle, 1, 2, clay, tension: true, friction: 1));
        Check.Refused("soil.unitWeight", "needed", () =>
            _ = new FootingOnClay(BaseShape.Rectangle, 1, 2, clay, 0.1, tension: false));
        Check.Refused("soil", "must reach", () => _ = new FootingOnClay(BaseShape.Rectangle, 1, 2, new([new(0, 0.1, 1)]), 0.1));
        Check.Refused("type", "footing-clay", () => Footings.Solver.SpatialEnvelope(Strips.Unit(0)));
        SpatialEnvelope square = Footings.Envelope("square");
        Check.Refused("loads[1].Mx", "NaN", () => square.Refine([new(V: 1), new(Mx: double.NaN)]));
        Check.Refused("held", "0, 1 or 3", () => square.Refine(new SpatialLoad[3], new SpatialLoad[2]));
        Check.Refused("gap", "0.001", () => square.Refine([new(V: 1)], [], new() { Gap = 0 }));
        Check.Refused("axes", "different", () => square.Slice(SpatialAxis.V, SpatialAxis.T, SpatialAxis.V));
        Check.Refused("held", "V must be 0", () => square.Slice(SpatialAxis.V, SpatialAxis.Hx, SpatialAxis.My, new(V: 1)));
        Check.Refused("held", "fails", () => square.Slice(SpatialAxis.V, SpatialAxis.Hx, SpatialAxis.My, new(Hy: 2)));
    }

    private static SpatialCapacity[] Results(SpatialEnvelope envelope, SpatialLoad[] loads)
    {
        var results = new SpatialCapacity[loads.Length];
        envelope.Capacities(loads, results, [], null, Strips.Cancellation);
        return results;
    }
}
