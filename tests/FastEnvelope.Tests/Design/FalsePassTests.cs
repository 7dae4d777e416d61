using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Tests.Cli;

namespace FastEnvelope.Tests.Design;

/// <summary>Ways in which the code round a proof could pass the wrong problem, or fail the right one.</summary>
public sealed class FalsePassTests : Workspace
{
    private const string Formula = """
        {"type": "conventional-clay", "shape": "rectangle", "width": 4, "length": 8, "soil": {"su0": 10},
            "units": {"force": "kN", "length": "m"}}
        """;

    private const string Mat = """{"type": "footing-clay", "shape": "rectangle", "width": 4, "length": 8, "soil": {"su0": 10}}""";

    private const string Skirts = """
        {"type": "footing-clay", "shape": "strip", "width": 4, "embedment": 1, "sideAdhesion": 0.3, "soil": {"su0": 10}}
        """;

    [Theory]
    [InlineData("Hy", "0", "250")]
    [InlineData("Torsion [kNm]", "0.0e3", "TBC")]
    [InlineData("su0", "10", "4")]
    [InlineData("Su [kPa]", "", "4")]
    [InlineData("width", "4", "3")]
    [InlineData("soil", "-", "soft")]
    [InlineData("units", "kN m", "MN")]
    [InlineData("load_factor", "1", "1.35")]
    public void ARowWithInputThatIsLeftOutNeverPassesUnlessItIsIgnored(string heading, string harmless, string changing)
    {
        const string Command = "check problem.json loads.csv --bearing 2 --overturning 1";
        Write("problem.json", Formula);
        Write("loads.csv", $"case,V,H,M,{heading}\na,100,1,1,{harmless}\n");
        Assert.Equal(0, Run(Command).Code);
        Write("loads.csv", Read("loads.csv") + $"b,100,1,1,{changing}\n");
        IsRefused(Command, $"row 3, column {heading}", "--ignore");
        Assert.Equal(1, Run("size problem.json loads.csv --field length --require 2").Code);
        Assert.Equal(0, Run($"{Command} --ignore {heading.Split(' ')[0]}").Code);
        Assert.Equal(0, Run("capacity problem.json loads.csv").Code);
    }

    [Theory]
    [InlineData("All loads in MN\nV\n0.1\n", "speaks of MN")]
    [InlineData("V [MN],H\n0.1,1\n", "no unit is given for H")]
    [InlineData("V\tH\n100.125\t1.125\n", "--decimal point")]
    public void AGuessAtTheLoadsGivesNoVerdict(string table, string saying)
    {
        Write("problem.json", Formula);
        Write("loads.csv", table);
        Assert.Equal(0, Run("capacity problem.json loads.csv").Code);
        IsRefused("capacity problem.json loads.csv --require 2", saying);
    }

    [Fact]
    public void ALoadThatMayBeTooLightDoesNotMeetARequiredFactor()
    {
        // With φ = 25°, Nq is 10.66. The ground heaves under less than 2·50/Nq = 9.4, and fails over 2·50·Nq = 1066.
        Write("problem.json", """
            {"type": "strip-drained", "rule": "bounds", "width": 2, "surcharge": 50,
                "soil": {"frictionAngle": 25, "unitWeight": 0}}
            """);
        int[] loads = [2, 200];
        Assert.Equal([1, 0], loads.Select(load =>
        {
            Write("loads.csv", $"V\n{load}\n");
            return Run("capacity problem.json loads.csv --require 2 --within 30").Code;
        }));
    }

    [Fact]
    public void ABlockCarriesTheSoilThatItDisplacesThoughItFloatsWithoutIt()
    {
        // It displaces 10·10·10·7 = 7000. Its base and sides resist 9·4·100 + 4·4·100 = 5200 at the very most.
        FootingOnClay block = new(BaseShape.Rectangle, 10, 10, new(su0: 2, unitWeight: 7), embedment: 10, Plug.Rigid);
        using Solver solver = Solver.Create();
        DesignCheck check = solver.Check(
            block, [new(new(7000)), new(new(500)), new(new(13000))], new(new(Bearing: 1.05)), null, Strips.Cancellation);
        Assert.Equal([Verdict.Pass, Verdict.Fail, Verdict.Fail], check.Cases.Select(item => item.Verdict));
        Assert.Contains("too light", check.Cases[1].Warning, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(100, 190, false)]
    [InlineData(100, 210, true)]
    [InlineData(-50, 0, true)]
    public void AMatThatPassesOnlyByTensionSaysSoInItsRow(double vertical, double moment, bool isWarned)
    {
        Write("problem.json", Mat);
        Write("loads.csv", FormattableString.Invariant($"V,My\n{vertical},{moment}\n"));
        Assert.All(["check problem.json loads.csv --bearing 1.5", "capacity problem.json loads.csv --require 1.5 --within 50"],
            command =>
        {
            (int code, string output, _) = Run(command);
            Assert.Equal((0, isWarned), (code, Rows(output)[0]["warning"].Contains("only by tension", StringComparison.Ordinal)));
        });
    }

    [Fact]
    public void AUnitWeightIsLinearBetweenRows()
    {
        // The weight rises from 3 by 0.125 with each unit of depth, so the stress at 2 is 3·2 + 0.125·2²/2.
        var clay = Clay.FromProfile([(0, 1, 3), (40, 53, 8)]);
        FootingScale scale = new(new FootingOnClay(BaseShape.Rectangle, 5, 5, clay, embedment: 2, Plug.Rigid).Body);
        Check.Close(25 * 6.25, scale.Displaced.V * scale.Unit.V, 1e-12);
        Seabed ground = scale.Footing.Seabed;
        Assert.All(Enumerable.Range(0, 201).Select(step => step / 100.0), depth =>
        {
            double exact = ((3 * depth) + (0.0625 * depth * depth)) / scale.Strength;
            Assert.InRange(ground.Overburden.Below(depth / 5) - exact, -1e-4, 1e-12);
            Assert.InRange(ground.OverburdenAbove.Below(depth / 5) - exact, -1e-12, 1e-4);
        });
    }

    [Theory]
    [InlineData("", 0.3, 10, "in-place adhesion of 0.3")]
    [InlineData("--installation-adhesion 0.8", 0.8, 10, "in-place soil")]
    [InlineData("--installation-adhesion 1 --installation-soil high.csv", 1, 16, "")]
    [InlineData("--installation-adhesion 1 --installation-soil high.json", 1, 16, "")]
    public void SkirtsGoInWithTheirOwnAdhesionAndSoil(string options, double adhesion, double su, string saying)
    {
        Write("problem.json", Skirts);
        Write("high.csv", "depth,su\n0,16\n9,16\n");
        Write("high.json", """{"soil": {"su0": 16}}""");
        double resistance = 2 * ((2 * adhesion * su) + (0.02 * 7.5 * su));
        (int code, _, string error) =
            Run($"check problem.json loads.csv --bearing 2 --skirt-thickness 0.02 --installation-weight 40 {options}");
        Assert.Equal(resistance > 40 ? 1 : 0, code);
        Check.Close(resistance, Number(error.Split("their resistance ")[1].Split(' ')[0]), 1e-4);
        Assert.Contains(saying, error, StringComparison.Ordinal);
        Assert.Equal(saying.Length > 0, error.Contains("in-place", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(Formula, "1720,50", "in bearing, as H grows with V and M held,")]
    [InlineData(Formula, "100,200", "in sliding")]
    [InlineData(Mat, "100,200", "in sliding")]
    public void TheSummaryNamesTheMechanismAndNotTheColumn(string problem, string load, string saying)
    {
        Write("problem.json", problem);
        Write("loads.csv", $"V,H\n{load}\n");
        Assert.Contains(saying, Run("check problem.json loads.csv --sliding 1.5").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void ASizeThatIsInvalidOnTheWayIsPassedOver()
    {
        Write("problem.json", """
            {"type": "suction-caisson", "diameter": 6, "length": 24, "soil": {"su0": 2, "gradient": 1.5, "unitWeight": 5},
                "adhesion": 0.65, "padeyeDepth": 16, "weight": 1100}
            """);
        Write("loads.csv", "V,H\n-5000,7000\n");
        Assert.Equal(
            0, Run("size problem.json loads.csv --material 1.2 --field length,padeyeDepth --step 1 --save sized.json").Code);
        Assert.Equal(0, Run("check sized.json loads.csv --material 1.2").Code);
    }

    [Fact]
    public void AnOutputIsNeitherLostNorMisnamed()
    {
        IsRefused(
            "size problem.json loads.csv --field width --require 2 --save x.json -o x.json", "x.json: is named for two outputs");
        IsRefused($"capacity problem.json loads.csv -o {PathOf("r.ods")}", "must be .csv or .json or .xlsx");
        IsRefused("size problem.json loads.csv --field width --require 2 --save x.xlsx", "--save", "must be .json");
        Assert.Equal(2, Directory.GetFiles(Folder).Length);
    }
}
