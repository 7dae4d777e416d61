using FastEnvelope.Tests.Cli;

namespace FastEnvelope.Tests.Foundations.FootingClay;

public sealed class WholeEnvelopeTests : Workspace
{
    /// <summary>A 6 × 12 mudmat on clay of 2 + z, roughly refined.</summary>
    public const string StoredFile = "tests/FastEnvelope.Tests/Data/saved-version-2.json";

    private static readonly RefineOptions Quick = new() { Gap = 0.7, Effort = 0.02 };

    public static SpatialEnvelope Stored { get; } =
        Footings.Solver.SpatialEnvelope(Foundation.FromJson(Repository.Read(StoredFile)));

    [Theory]
    [InlineData("block")]
    [InlineData("circle with friction")]
    [InlineData("bucket on a crust")]
    [InlineData("smooth")]
    public void ASavedEnvelopeGivesTheSameBoundsAndTheQuickScanAgrees(string name)
    {
        SpatialEnvelope rough = Footings.Envelope(name), whole = rough.RefineEverywhere(Quick, null, Strips.Cancellation);
        using StringWriter file = new();
        whole.Save(file);
        SpatialEnvelope opened = Footings.Solver.SpatialEnvelope(Foundation.FromJson(file.ToString()), new(canceled: true));
        Assert.Equal(whole.Accuracy, opened.Accuracy);
        Assert.Equal(whole.Notes, opened.Notes);
        Assert.Null(rough.Accuracy);

        SpatialLoad[] loads = Loads(200, 0.1);
        loads = name == "smooth" ? Array.ConvertAll(loads, load => load with { Hx = 0, Hy = 0, T = 0 }) : loads;
        double[] quick = new double[loads.Length];
        whole.Factors(loads.AsSpan(0, 1), quick.AsSpan(0, 1), [new(0.1)], null, Strips.Cancellation);
        Assert.Equal(whole.Capacity(loads[0], new(0.1)).Factor, quick[0]);
        whole.Factors(loads, quick, cancellation: Strips.Cancellation);
        foreach ((SpatialLoad load, double upper) in loads.Zip(quick))
        {
            (SpatialCapacity before, SpatialCapacity saved, SpatialCapacity read) =
                (rough.Capacity(load), whole.Capacity(load), opened.Capacity(load));
            Check.Close(saved.Factor, read.Factor, 1e-9, load);
            Check.Close(saved.LowerBound, read.LowerBound, 1e-6, load);
            Check.AtMost(before.Factor * (1 + 1e-6), saved.Factor, load);
            Check.AtLeast(before.LowerBound * (1 - 1e-6), saved.LowerBound, load);
            Check.AtLeast(saved.LowerBound, upper, load);
            Check.Close(saved.Factor, upper, ((FootingOnClay)whole.Foundation).Shape == BaseShape.Circle ? 0.03 : 1e-12, load);
        }
    }

    [Fact]
    public void AFileOfVersionTwoStillOpensAndItsAccuracyIsAsRecorded()
    {
        // Sliding has a closed form, and the directions are this test's own.
        Stored.Capacity(new(Hx: 1)).Holds(2 * 72);
        double[] capacities = [.. Enumerable.Range(0, 6).Select(axis => Stored.Capacity(SpatialLoad.Of(at => at == axis ? 1 : 0))
            .Factor)];
        Random random = new(9);
        double within = Enumerable.Range(0, 1500).Average(_ => Stored.Capacity(SpatialLoad.Of(axis =>
            capacities[axis] * (Enumerable.Range(0, 12).Sum(_ => random.NextDouble()) - 6)))
                .Gap <= Stored.Accuracy!.Value.Gap ? 1 : 0);
        Assert.InRange(within, 0.92, 0.98);
        Assert.Contains($"within {Math.Ceiling(100 * Stored.Accuracy!.Value.Gap)} %", Stored.Notes[1],
            StringComparison.Ordinal);
    }

    [Fact]
    public void AnEditedFileIsRefused() => Assert.All(
        [("\"safeLoads\": [", "\"safeLoads\": [[9e9, 0, 0, 0, 0, 0, 0],"), ("\"directions\": 2", "\"directions\": 3")],
        edit => Check.Refused("checksum", "edited or damaged", () =>
            Foundation.FromJson(Repository.Read(StoredFile).Replace(edit.Item1, edit.Item2, StringComparison.Ordinal))));

    [Fact]
    public void TheToolAnswersFromTheFileAndRefinesOnlyOnRequest()
    {
        Write("saved.json", Repository.Read(StoredFile));
        Write("loads.csv", "V,Hx,My\n300,20,100\n");
        SpatialCapacity stored = Stored.Capacity(new(300, 20, My: 100));
        var row = Rows(Succeeds("capacity saved.json loads.csv"))[0];
        Assert.Equal((stored.Factor, stored.LowerBound), (Number(row["factor"]), Number(row["lower_bound"])));
        Check.AtLeast(0.1, stored.Gap);
        Check.AtMost(10, Number(Rows(Succeeds("capacity saved.json loads.csv --within 10 --threads 1"))[0]["gap_percent"]));

        // A material factor only scales the proofs.
        row = Rows(Succeeds("check saved.json loads.csv --material 1.25"))[0];
        Assert.Equal("pass", row["verdict"]);
        Check.Close(1.25 / stored.LowerBound, Number(row["bearing"]), 1e-6);
    }

    [Fact]
    public void SavingWarnsOfAGapThatWasNotReached()
    {
        Write("problem.json", """{"type": "footing-clay", "shape": "circle", "width": 2, "soil": {"su0": 10}}""");
        Succeeds("save problem.json -o saved.json --within 40 --effort 0.001 --threads 1", "limit on work");
        Assert.Contains("\"version\": 2", Read("saved.json"), StringComparison.Ordinal);
    }

    [Fact]
    public void ACheckDropsTheProofsThatLeanOnRockWhichWasNotDeclared()
    {
        FootingOnClay footing = Footings.Circle(new([new(0, 1.05, 1)]));
        using StringWriter file = new();
        Footings.Solver.SpatialEnvelope(footing, Strips.Cancellation).Save(file);
        SavedProofs saved = ((FootingOnClay)Foundation.FromJson(file.ToString())).Saved!;
        Assert.Contains(saved.SafeLoads, safe => safe.RestsOnRock);
        Assert.DoesNotContain(saved.WithoutRock().SafeLoads, safe => safe.RestsOnRock);
        Assert.False(saved.WithoutRock().IsComplete);
    }

    [Fact]
    public void TwoMudmatsInASystemCarryTwiceWhatOneDoes()
    {
        const string Mat = """ "type": "footing-clay", "shape": "circle", "width": 2, "soil": {"su0": 10} """;
        Envelope system = Foundation.FromJson($$"""{"type": "system", "elements": [{{{Mat}}, "x": -9}, {{{Mat}}, "x": 9}]}""").Envelope();
        Check.Refused("x", "outside a system", () => Foundation.FromJson($$"""{{{Mat}}, "x": 9}"""));
        Assert.Equal(ResultKind.UpperBound, system.Kind);
        Check.Close(2 * 10 * Math.PI, system.Capacity(new(0, 1, 0)).Factor, 1e-5);
        Assert.InRange(system.Capacity(new(2 * 10 * Math.PI, 0, 0)).Factor, 6.05, 6.05 * 1.05);
        Assert.Contains(system.Notes, note => note.Contains("not to interact", StringComparison.Ordinal));
    }

    private static SpatialLoad[] Loads(int count, double spread)
    {
        Random random = new(4);
        return [.. Enumerable.Range(0, count)
            .Select(_ => SpatialLoad.Of(axis => axis == 0 ? 1 : spread * ((2 * random.NextDouble()) - 1)))];
    }
}
