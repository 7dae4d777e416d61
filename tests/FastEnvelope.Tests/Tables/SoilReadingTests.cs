using FastEnvelope.Files;
using FastEnvelope.Tests.Cli;
using static System.FormattableString;

namespace FastEnvelope.Tests.Tables;

/// <summary>
/// Soil tables as they come from a site investigation: each is read as it is meant, or refused with advice that works.
/// </summary>
public sealed class SoilReadingTests : Workspace
{
    private const string Metric = """ "units": {"force": "kN", "length": "m"}, """;
    private const string Pile = """ "type": "axial-pile", "diameter": 1, "length": 10 """;
    private const string Mat = """ "type": "footing-clay", "shape": "strip", "width": 4 """;
    private const string Check2 = "check problem.json loads.csv --bearing 2";

    // A pound-force is 4.4482216152605 N and a foot 0.3048 m, by definition.
    private const double Psf = 4.4482216152605e-3 / (0.3048 * 0.3048);

    [Theory]
    [InlineData("Depth from [m],Depth to [m],Soil type,Su from [kPa],Su to [kPa],Effective unit weight\n0,30,CLAY,10,70,6\n", "")]
    [InlineData("top,bottom,Su_top,Su_bot,gamma\n0,30,10,70,6\n", "")]
    [InlineData("From,To,cu top,cu btm,γ'\n0,30,10,70,6\n", "")]
    [InlineData("z_t,z_b,su_t,su_b,SUW\n0,30,10,70,6\n", "")]
    [InlineData("Depth to top,Depth to base,su0,suBase,unitWeight\n0,30,10,70,6\n", "")]
    [InlineData("Depth [mbsf],su,γ [kN/m3],γ_sub [kN/m3]\n0,10,16,6\n30,70,16,6\n", "")]
    [InlineData("Depth (cm bml),s_u,bulk unit weight,buoyant unit weight\n0,10,16,6\n3000,70,16,6\n", "")]
    [InlineData("depth,su,su remoulded,gamma\ncmbsf,kPa,kPa,kN/m3\n0,10,3,6\n3000,70,20,6\n", "")]
    [InlineData("Profile (su in MPa)\nWater depth 300 ft\ndepth,su,gamma\n0,0.01,6\n30,0.07,6\n", "")]
    [InlineData("depth,su,unit weight (total)\n0,10,16\n30,70,16\n", """, "unitWeight": 6""")]
    [InlineData("depth,su (low) [kPa],su (high) [kPa],gamma\n0,10,18,6\n30,70,110,6\n", """, "columns": {"su": "su (low)"}""")]
    [InlineData("top,bottom,Su high top,Su high base,Su low top,Su low base,gamma\n0,30,18,110,10,70,6\n",
        """, "columns": {"su": "Su low top"}""")]
    [InlineData("Tiefe,Festigkeit,Wichte\n0,10,6\n30,70,6\n",
        """, "columns": {"depth": "Tiefe", "su": "Festigkeit", "unitWeight": "Wichte"}""")]
    [InlineData("Location,depth,su,gamma\nBH-1,0,40,6\n,30,,6\nBH-2,0,10,6\n,30,70,6\n", """, "where": {"Location": "bh-2"}""")]
    [InlineData("CPT,depth,su,gamma\n1,0,10,6\n2,0,40,6\n3,30,70,6\n", """, "where": {"CPT": [1, 3]}""")]
    [InlineData("top,bottom,material,su,suBottom,phi,gamma\n0,30,sandy CLAY,10,70,,6\n30,60,clayey SAND,,,34,10\n", "")]
    public void EachOfTheseIsOneLayer(string table, string keys)
    {
        Problem(Pile, table, keys);
        ClayLayer layer = Assert.Single(Soil().Layers);
        double[] read = [layer.Top, layer.Bottom, layer.Su, layer.SuBottom, layer.UnitWeight, layer.UnitWeightBottom];
        Assert.Equal([0, 30, 10, 70, 6, 6], read.Select(number => Math.Round(number, 10)));
    }

    [Theory]
    [InlineData("Depth (ft bml),su (psf)", 0.3048, Psf)]
    [InlineData("Depth (ft below seabed),su [tsf]", 0.3048, 2000 * Psf)]
    [InlineData("Depth (ft from datum),\"su (ksf, UU)\"", 0.3048, 1000 * Psf)]
    [InlineData("depth_ftbsf,su [t/m2]", 0.3048, 9.80665)]
    public void UnitsAreConvertedWithTheirDatum(string header, double length, double stress)
    {
        Problem(Mat, $"{header}\n0,1\n100,2\n");
        Check.Close(100 * length, Soil().Strength.Bottom, 1e-12);
        Check.Close(stress, Soil().Su0, 1e-12);
    }

    [Theory]
    [InlineData("depth,su,gamma\n0,4,6\n1,9999,6\n2,9999,6\n30,34,6\n", "row 3, column su: 9999 is a mark for no data")]
    [InlineData("depth,su [MPa],gamma\n0,0.004,6\n1,99.99,6\n30,0.034,6\n", "mark for no data")]
    [InlineData("depth,su,gamma\n0,4,6\n1,-999.25,6\n30,34,6\n", "mark for no data")]
    [InlineData("depth,su,gamma\n0,4,6\n1,5,999\n30,34,6\n", "column gamma: 999 is a mark")]
    [InlineData("depth,su,unit weight (total) [kN/m3]\n0,10,16\n30,70,16\n", "the effective one is needed")]
    [InlineData("depth,su,γsat\n0,10,16\n30,70,16\n", "the effective one is needed")]
    [InlineData("top,bottom,su top,su last,gamma\n0,30,80,12,6\n", "keep its top strength throughout")]
    [InlineData("top,bottom,su,gradient,gamma\n0,30,80,-2,6\n", "keep its top strength throughout")]
    [InlineData("depth,su low,su high,gamma\n0,10,18,6\n30,70,110,6\n", "\"columns\": { \"su\": \"su low\" }")]
    [InlineData("Location,depth,su,gamma\nA,0,10,6\nB,0,40,6\nA,30,30,6\nB,30,90,6\n", "\"where\": { \"Location\": \"A\" }")]
    [InlineData("ref,depth,su,gamma\nP1,0,10,6\nP2,0,40,6\nP1,30,30,6\nP2,30,90,6\n", "more than one profile")]
    [InlineData("test,depth,su,gamma\nCPT-1,0,10,6\nCPT-2,1,40,6\nCPT-1,29,30,6\nCPT-2,30,90,6\n", "more than one profile")]
    [InlineData(
        "top,bottom,soil,su,gamma\n0,4,CLAY,20,6\n4,6,SAND,,10\n6,40,CLAY,50,7\n", "is sand, and has no su. Only undrained")]
    [InlineData("depth [ft],su [t/ft2],gamma [pcf]\n0,0.2,40\n100,0.7,40\n", "Write tsf")]
    [InlineData("depth (yd),su,gamma\n0,10,6\n30,70,6\n", "'yd' is no unit that is known")]
    [InlineData("\"GROUP\",\"PROJ\"\n\"HEADING\",\"PROJ_ID\"\n\"DATA\",\"T1\"\n", "is an AGS file")]
    [InlineData("#GEFID= 1, 1, 0\n#EOH=\n0 0.15\n", "is a GEF cone file, which is not read. Derive su")]
    public void TheseAreRefusedEvenWithNoVerdict(string table, string saying)
    {
        Problem(Pile, table);
        IsRefused("capacity problem.json loads.csv", saying);
    }

    [Theory]
    [InlineData("depth,su,unit weight [kN/m3]\n0,10,17\n30,70,17\n", "looks like a total one")]
    [InlineData("depth,su,su low,gamma\n0,10,8,6\n30,70,50,6\n", "'su low' is a strength too")]
    [InlineData("depth,soil,su,gamma\n0,CLAY,10,6\n5,SAND,200,6\n30,CLAY,70,6\n", "row 3: is sand")]
    [InlineData("All values psf\ndepth,su,gamma\n0,200,6\n30,1400,6\n", "row 1 speaks of psf")]
    [InlineData("depth,su [psf],gamma [pcf]\n0,200,40\n90,1400,40\n", "column depth has no unit")]
    public void AGuessIsAWarningBesideACapacityAndAnErrorBesideAVerdict(string table, string saying)
    {
        Problem(Pile, table);
        IsDoubted(saying);
    }

    [Fact]
    public void ATrueReadingOf999IsKept()
    {
        Problem(Mat, "depth [ft],su [psf]\n0,900\n10,999\n100,1500\n");
        Check.Close(999 * Psf, Soil().Layers[0].SuBottom, 1e-12);
    }

    [Fact]
    public void AGapInAConeGivesNoVerdictUnlessItIsOutOfReach()
    {
        Problem(Pile, Cone(0, 3) + Cone(9, 30, header: false), """, "unitWeight": 6""");
        IsDoubted("gap in the readings from a depth of 3 to 9");
        Problem(Pile, Cone(0, 20) + Cone(26, 30, header: false), """, "unitWeight": 6""");
        (int code, _, string error) = Run(Check2);
        Assert.Equal(0, code);
        Assert.Contains("gap in the readings", error, StringComparison.Ordinal);
    }

    [Fact]
    public void OnlyAConeThatStartsJustBelowTheMudlineIsCarriedUp()
    {
        Problem(Mat, Cone(0.1, 20));
        Check.Close(2, Soil().Su0, 1e-9);
        Problem(Mat, Cone(0.4, 20));
        Assert.Contains("starts at a depth of 0.4", Assert.Throws<InvalidInputException>(Soil).Message, StringComparison.Ordinal);
        Problem(Mat, "depth,su\n" + string.Concat(Enumerable.Range(4, 30).Select(depth => $"{depth},{depth}\n")));
        IsRefused("capacity problem.json loads.csv", "the first reading is 4 down");
    }

    [Fact]
    public void SoilAndLoadsMustAgreeIfTheProblemStatesNoUnits()
    {
        Write("problem.json", $$$"""{{{{Pile}}}, "soil": {"table": "site.csv"}}""");
        Write("site.csv", "depth [m],su [Pa],gamma [N/m3]\n0,10000,6000\n30,70000,6000\n");
        Write("loads.csv", "V [kN]\n100\n");
        IsRefused("capacity problem.json loads.csv", "the units differ", "su is in Pa", "V is in kN");
        Write("loads.csv", "V [N]\n100\n");
        Succeeds("capacity problem.json loads.csv");
    }

    [Fact]
    public void ATypeWithOneLineOfSoilSaysSo()
    {
        Problem(""" "type": "conventional-clay", "shape": "strip", "width": 4 """, "depth,su\n0,5\n30,50\n");
        IsRefused("capacity problem.json loads.csv", "soil.table: cannot be given to conventional-clay", "su0, gradient");
    }

    [Fact]
    public void ATightStripTakesEveryRowOfALongTable()
    {
        Problem(""" "type": "strip-clay", "width": 3, "mechanisms": "tight" """, Cone(0, 70));
        Assert.Equal(700, Soil().Layers.Count);
    }

    [Fact]
    public void AProgramReadsLoadsAsTheToolDoes()
    {
        Problem(Mat, "depth,su\n0,5\n30,50\n");
        Write("loads.csv", "case;V [MN/m];Fx [kN/m];Fy [kN/m];sliding_factor\nstorm;0,25;30;4;1,5\n");
        var problem = ProblemDocument.Open(PathOf("problem.json"));
        Assert.Contains("give the option ignore \"Fy [kN/m]\"", Assert.Throws<InvalidInputException>(
            () => problem.ReadLoads(PathOf("loads.csv"), new() { Columns = ["H=-Fx"] })).Message, StringComparison.Ordinal);
        LoadCaseTable table = problem.ReadLoads(PathOf("loads.csv"), new() { Columns = ["H=-Fx"], Ignore = ["Fy"] });
        Assert.Equal(
            (new DesignCase(new(V: 250, Hx: -30), new(Sliding: 1.5)), "storm"), (table.Cases.Single(), table.Names.Single()));
        Assert.Equal(50, problem.ReadSoil(PathOf("site.csv")).Strength.At(30));
    }

    /// <summary>Readings every 0.1 on the line su = 2 + 1.5·z.</summary>
    private static string Cone(double from, double to, bool header = true) => (header ? "depth,su\n" : "")
        + string.Concat(Enumerable.Range(0, (int)Math.Round((to - from) * 10) + 1).Select(row => from + (row / 10.0))
            .Select(depth => Invariant($"{depth:F1},{2 + (1.5 * depth):F2}\n")));

    private void Problem(string foundation, string table, string keys = "")
    {
        Write("problem.json", $$$"""{{{{Metric}}} {{{foundation}}}, "soil": {"table": "site.csv"{{{keys}}} }}""");
        Write("site.csv", table);
        Write("loads.csv", "V\n10\n");
    }

    private Clay Soil() => ProblemDocument.Open(PathOf("problem.json")).Foundation.Outline!.Clay!;

    private void IsDoubted(string saying)
    {
        (int code, _, string error) = Run("capacity problem.json loads.csv");
        Assert.Equal(0, code);
        Assert.Contains(saying, error, StringComparison.Ordinal);
        Assert.All([Check2, "capacity problem.json loads.csv --require 1", "save problem.json -o saved.json"], command =>
            IsRefused(command, saying, "No verdict is given"));
    }
}
