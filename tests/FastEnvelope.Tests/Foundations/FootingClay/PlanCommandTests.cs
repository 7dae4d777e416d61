using FastEnvelope.Tests.Cli;

namespace FastEnvelope.Tests.Foundations.FootingClay;

/// <summary>Polygons, slopes and anchors through the tool, and through the separate checker.</summary>
public sealed class PlanCommandTests : Workspace
{
    private const string Verify = "python/fastenvelope/verify.py";

    private const string Anchor = """
        { "type": "footing", "shape": "circle", "width": 1, "embedment": 4, "tension": true, "sideAdhesion": 0.65,
          "soil": { "su0": 1, "gradient": 1.5, "unitWeight": 4 } }
        """;

    private const string Ell = """
        { "type": "footing", "shape": "polygon", "outline": [[-1, -1], [3, -1], [3, 1], [1, 1], [1, 3], [-1, 3]],
          "holes": [[[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]]], "soil": { "su0": 5, "gradient": 2, "unitWeight": 6 }
        """;

    [Theory]
    [InlineData("skirts", Ell + """, "embedment": 0.5, "sideAdhesion": 0.095, "slope": 12, "slopeDirection": 200 }""")]
    [InlineData("steps", """
        { "type": "footing", "shape": "polygon", "outline": [[-2, -1], [3, -0.5], [0.5, 3]], "tension": true,
            "soil": { "su0": 5 } }
        """)]
    public void TheCheckerPassesASoundProofAndNoChangedOne(string kind, string problem)
    {
        OutsideTool.RequirePython("numpy");
        Write("problem.json", problem);
        Write("loads.csv", "V,Hx,Hy,Mx,My,T\n100,5,3,-60,62,4\n");
        Assert.Equal(0, Run("capacity problem.json loads.csv --within 1000 --threads 1 --proof proof.npz").Code);
        Assert.Equal("ok\n", OutsideTool.Run(
            OutsideTool.Python, "-B", "tests/FastEnvelope.Tests/Design/tamper_plan.py", Verify, PathOf("proof.npz"), kind));
    }

    [Fact]
    public void WeightAndSkirtsFollowTheTruePlan()
    {
        var footing = Foundation.FromJson(Ell + """, "embedment": 0.5 }""");
        DesignCheck check = Footings.Solver.Check(
            footing, [new(new(1))], new(new(Bearing: 1)) { WeightPerArea = 2, SkirtThickness = 0.02 },
            cancellation: Strips.Cancellation);

        // The L has an area of 12 and a first moment of 8 about each axis. The hole takes away an area of 1 at the origin.
        Check.Close(1 + 22, check.Cases[0].Load.V, 1e-12);
        Check.Close(16, check.Cases[0].Load.My, 1e-12);
        Check.Close(-16, check.Cases[0].Load.Mx, 1e-12);
        Check.Close(16 * ((2 * 2.75) + (0.02 * ((7.5 * 6) + 3))), check.Installation!.Value.SkirtResistance, 1e-12);
    }

    [Theory]
    [InlineData("width", 8)]
    [InlineData("outline", 2)]
    public void ASizeScalesAnOutlineAndItsHoles(string field, double value)
    {
        var footing = Foundation.FromJson(Ell + "}");
        var twice = (FootingOnGround)SizedFields.Of(new(Ell + "}"), footing, field, null, null, null).At(value);
        Assert.Equal((new PlanPoint(6, -2), new PlanPoint(1, -1)), (twice.Plan!.Outline[1], twice.Plan.Holes[0][1]));
    }

    [Fact]
    public void ASizedRectangleKeepsItsHolesAndSkirtsInProportion()
    {
        string text = File.ReadAllText(Repository.PathOf("examples/slope/mudmat.json"));
        var wider = (FootingOnGround)SizedFields.Of(new(text), Foundation.FromJson(text), "width", null, null, null).At(12);
        Assert.Equal((12, 12, new PlanPoint(-4.5, -4.5)), (wider.Width, wider.Length, wider.Plan!.Holes[0][0]));
        Assert.Equal(wider.Plan.Area,
            ((FootingOnGround)Foundation.FromJson(FootingProblem.Write(FootingProblem.OnGround, wider))).Plan!.Area);
    }

    [Fact]
    public void ASliceAndAPictureHaveTheCallersAxes()
    {
        Write("problem.json", Ell + """, "slope": 8 }""");
        SpatialEnvelope envelope =
            Footings.Solver.SpatialEnvelope(Foundation.FromJson(Read("problem.json")), cancellation: Strips.Cancellation);
        Envelope slice = envelope.Slice(SpatialAxis.V, SpatialAxis.Hx, SpatialAxis.My, new(Mx: -40), new() { Gap = 0.6 },
            cancellation: Strips.Cancellation);
        Capacity inSlice = slice.Capacity(new(0, 0, 1), new(60, 0, 44));
        envelope.Bracket(new(My: 1), 0.3, new(60, Mx: -40, My: 44)).Overlaps(inSlice.LowerBound!.Value, inSlice.Factor);
        Check.AtLeast(inSlice.Factor / 3, inSlice.LowerBound.Value);

        Assert.Equal(0, Run("draw problem.json --load 60,0,0,-44,44,0 --within 60 --threads 1 -o plan.svg").Code);
        Assert.All(["hole", "Section at y = 1"], text => Assert.Contains(text, Read("plan.svg"), StringComparison.Ordinal));
    }

    /// <summary>It spins with its plug, against its outer wall and the plane of its tip.</summary>
    [Fact]
    public void ADeepAnchorsTorqueIsItsWallsAndItsTips()
    {
        SpatialCapacity found = Foundation.FromJson(Anchor).Bracket(new(T: 1), 0.1);
        found.Holds(Math.PI * ((0.65 * 16 / 2) + (7 / 12.0)));
        Check.AtMost(0.1, found.Gap);
    }

    [Fact]
    public void APadeyeIsBestAtDepthAndSaysThatAPullNeedsSuction()
    {
        Write("anchor.json", Anchor);
        (int code, string output, string error) =
            Run("padeye anchor.json --angle 30 --points 3 --load-point 0.5,0.05 --within 15 --threads 1");
        var rows = Rows(output);
        Assert.Equal((0, 4, "lower-bound"), (code, rows.Count, rows[0]["kind"]));
        Check.Close(8 / 3.0, Number(rows[0]["best_depth"]), 1e-12);
        Check.AtLeast(1.5 * Number(rows[0]["upper_bound"]), Number(rows[0]["best_capacity"]));
        Assert.Contains("suction under the tip", error, StringComparison.Ordinal);
    }

    /// <summary>The moment about the mudline would fail by itself, so it is never held.</summary>
    [Fact]
    public void AnAnchorsLineIsCheckedAsOneLoad()
    {
        OutsideTool.RequirePython("numpy");
        Write("anchor.json", Anchor);
        Write("line.csv", "V,Hx,Hy\n-10,50,4\n");
        (int code, string output, _) =
            Run("check anchor.json line.csv --load-point 0.5,0,-2.6 --bearing 1.2 --sliding 1.2 --proof proof.npz");
        Assert.Equal((0, Rows(output)[0]["bearing"]), (code, Rows(output)[0]["sliding"]));
        Assert.Contains("1 of 1 cases pass", OutsideTool.Run(OutsideTool.Python, "-I", Verify, PathOf("proof.npz")),
            StringComparison.Ordinal);
    }
}
