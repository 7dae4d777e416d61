using FastEnvelope.Tests.Cli;

namespace FastEnvelope.Tests.Foundations.Groups;

/// <summary>Groups through the tool, and through the separate checker.</summary>
public sealed class GroupCommandTests : Workspace
{
    private const string Tripod = """
        { "type": "group", "soil": { "su0": 10, "gradient": 2, "unitWeight": 6 }, "footings": [
          { "shape": "circle", "width": 2, "x": 6, "adhesion": 0.5 },
              { "shape": "circle", "width": 2, "x": -3, "y": 5, "adhesion": 0.5 },
          { "shape": "circle", "width": 2, "x": -3, "y": -5, "adhesion": 0.5 }] }
        """;

    [Theory]
    [InlineData("columns", """
        { "shape": "rectangle", "width": 2, "length": 2, "x": -3.2, "tension": true },
        { "shape": "circle", "width": 2, "x": 3.2, "y": 0.5, "tension": true, "joint": "pinned" }
        """)]
    [InlineData("one grid", """
        { "shape": "rectangle", "width": 2, "length": 2, "x": -1.5, "tension": true },
        { "shape": "rectangle", "width": 2, "length": 2, "x": 1.5, "tension": true }
        """)]
    public void TheCheckerPassesASoundProofAndNoChangedOne(string kind, string footings)
    {
        OutsideTool.RequirePython("numpy");
        Write("problem.json", $$"""{ "type": "group", "soil": { "su0": 5 }, "footings": [{{footings}}] }""");
        Write("loads.csv", "V,Hx,My\n100,8,20\n");
        Assert.Equal(0, Run("capacity problem.json loads.csv --within 60 --threads 1 --proof proof.npz").Code);
        Assert.Equal("ok\n", OutsideTool.Run(
            OutsideTool.Python, "-B", "tests/FastEnvelope.Tests/Design/tamper_group.py", "python/fastenvelope/verify.py",
            PathOf("proof.npz"), kind));
    }

    [Fact]
    public void AProofHoldsWhereRoundingMovesAKnotOffALayer()
    {
        // In double precision, 0.12 over this width and then times it is not 0.12.
        OutsideTool.RequirePython("numpy");
        Assert.NotEqual(0.12, 0.12 / 0.261 * 0.261);
        Write("problem.json", """
            { "type": "group", "footings": [{ "shape": "rectangle", "width": 0.261, "length": 0.4, "tension": true }],
              "soil": { "layers": [{ "top": 0, "bottom": 0.12, "su": 2 }, { "top": 0.12, "bottom": 3, "su": 1 }] } }
            """);
        Write("loads.csv", "V\n1\n");
        Assert.Equal(0, Run("capacity problem.json loads.csv --within 60 --threads 1 --proof proof.npz").Code);
        string report = OutsideTool.Run(OutsideTool.Python, "-B", "python/fastenvelope/verify.py", PathOf("proof.npz"));
        Assert.Contains("All 1 claim(s) are proved.", report, StringComparison.Ordinal);
    }

    [Fact]
    public void ForcesAndPlanGiveWhatStaticsDoes()
    {
        Write("problem.json", Tripod);
        Write("loads.csv", "V,Hx\n90,40\n");
        List<Dictionary<string, string>> rows = Rows(Run("forces problem.json loads.csv --hold V --threads 1").Output);
        Assert.Equal(["slides", "slides", "slides"], rows.Select(row => row["role"]));
        Check.Close(90, rows.Sum(row => Number(row["footing_V"])), 1e-7);

        // The centroid is the origin, so in every direction the three bases slide together on their adhesion.
        double sliding = 3 * Math.PI * 0.5 * 10;
        Assert.All(Rows(Run("plan problem.json --height 0 --vertical 90 --points 3 --threads 1").Output), row =>
            Assert.InRange(sliding, Number(row["capacity"]),
                Math.Min(1.001 * Number(row["upper_bound"]), 1.12 * Number(row["capacity"]))));
    }

    [Fact]
    public void ItIsSizedByItsFootingsOrTheirSpacing()
    {
        Write("problem.json", Tripod);
        Write("loads.csv", "V,My\n150,-600\n");
        Assert.Equal(1, Run("check problem.json loads.csv --bearing 1 --threads 1").Code);

        // The resultant is 4 from the origin. The rear footings' far edges must lie beyond it, at 3 + 1 times the scale.
        Assert.Equal(0, Run(
            "size problem.json loads.csv --bearing 1 --field spacing --step 1 --save sized.json --threads 1").Code);
        var sized = (FootingGroup)Foundation.FromJson(Read("sized.json"));
        Assert.InRange(sized.Footings[0].X, 6.01, 9);
        Check.Close(-2 * sized.Footings[1].X, sized.Footings[0].X, 1e-12);
        Assert.All(sized.Footings, placed => Assert.Equal(2, placed.Footing.Width));

        SizedFields widths = SizedFields.Of(new(Tripod), Foundation.FromJson(Tripod), "width", null, null, null);
        Assert.All(((FootingGroup)widths.At(3)).Footings, placed => Assert.Equal(3, placed.Footing.Width));
    }

    [Fact]
    public void WeightAndSkirtsAreThoseOfAllTheFootings()
    {
        Ground soil = new(new Clay(3));
        FootingGroup group = new([new(Layouts.Square(soil, embedment: 0.5), -2, 0),
            new(new(BaseShape.Rectangle, 1, 3, soil, 0.5, tension: true), 4, 1)]);
        DesignBasis basis = new(new(2)) { WeightPerArea = 5, SkirtThickness = 0.01 };
        SpatialLoad weight = group.Weighing(basis.WeightOf(group));
        Assert.Equal(new SpatialLoad(20, Mx: -15, My: 50), weight);
        Check.Close((4 + 8) * ((2 * 0.5 * 3) + (0.01 * 7.5 * 3)), Installation.Of(group, basis)!.Value.SkirtResistance, 1e-12);
    }

    [Fact]
    public void AReportShowsTheLayoutAndWhatEachFootingDoes()
    {
        Write("problem.json", Tripod);
        Write("loads.csv", "case,V,Hx,My\nstorm,100,5,200\n");
        Assert.Equal(0, Run("report problem.json loads.csv --bearing 1.5 --within 40 --threads 1 -o report.html").Code);
        string page = Read("report.html");
        Assert.All(["origin of the layout", "pushes", "shed load", "what it does in the mechanism"], part =>
            Assert.Contains(part, page, StringComparison.Ordinal));
    }
}
