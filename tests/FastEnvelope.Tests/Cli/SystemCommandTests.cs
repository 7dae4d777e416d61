using System.Globalization;

namespace FastEnvelope.Tests.Cli;

public sealed class SystemCommandTests : Workspace
{
    private const string Pile = """ "type": "long-pile", "axialCapacity": 1, "resistance": 1 """;

    [Fact]
    public void TheJackUpGivesBothBoundsAndItsLegLoads()
    {
        Write("problem.json", Repository.Read("examples/systems/jack-up.json"));
        Write("loads.csv", Repository.Read("examples/systems/jack-up.csv") + "preload,300000,0,0\n");
        var cases = Rows(Succeeds("capacity problem.json loads.csv --hold V", "proves nothing"));
        Check.Close(2.37185291, Number(cases[0]["factor"]), 1e-6);
        Check.Close(2.37185291, Number(cases[0]["lower_bound"]), 1e-6);
        Assert.Equal(("rotation", "empirical", "held-load-fails"), (cases[0]["mechanism"], cases[0]["kind"], cases[2]["status"]));

        var legs = Rows(Succeeds("forces problem.json loads.csv --hold V", "proves nothing"));
        Assert.Equal(7, legs.Count);
        Check.Close(120000, legs[..3].Sum(leg => Number(leg["element_V"])), 1e-9);
        Check.Close(23718.5291, legs[..3].Sum(leg => Number(leg["element_H"])), 1e-6);
        Check.Close(Number(cases[0]["centre_depth"]), Number(legs[0]["u"]) / Number(legs[0]["omega"]), 1e-12);
    }

    [Fact]
    public void PlanGivesTheDiagram()
    {
        IsRefused("plan problem.json --height 3", "type", "system");
        Write("problem.json", Repository.Read("examples/systems/oblong-jacket.json"));
        var rows = Rows(Succeeds("plan problem.json --height 0 --points 8"));
        Assert.Equal(8, rows.Count);
        Assert.All(rows, row => Check.Close(1.6, double.Hypot(Number(row["Hx"]), Number(row["Hy"])), 1e-8));
    }

    [Theory]
    [InlineData("", "elements: must list from 1")]
    [InlineData("""{"type": "sand-footing", "width": 1, "capacity": -1}""", "elements[0].capacity: must be a positive")]
    [InlineData(
        """{"type": "green-footing", "area": 1, "su": 1}, {"type": "sand-footing", "width": 1, "capacity": 1, "coupling": 1}""",
        "elements[1].coupling")]
    [InlineData("""{"type": "yield-table", "mirrored": true, "points": [[0, 0, 0], [9, 0, 0], [5, 2, 0], [7, 0.5, 0]]}""",
        "elements[0].points[3]: lies")]
    [InlineData("""{"type": "yield-table", "points": [[1, 0, 0], [9, 0, 0]]}""", "zero load")]
    [InlineData("""{"type": "inclination-footing", "area": 1, "su": 1, "rule": [[0, 1], [0.5, 0.6], [1, 0.5]]}""",
        "elements[0].rule[1]: lies")]
    [InlineData("""{"type": "system", "elements": []}""", "elements[0].type")]
    [InlineData("""{"type": "green-foting"}""", "Did you mean \"green-footing\"")]
    [InlineData("""{"type": "strip-clay", "width": 1, "soil": {"su0": 1}, "mechanisms": ["green"]}""", "elements[0].mechanisms")]
    [InlineData($"{{{Pile}}}", "elements[0].plasticMoment: is missing")]
    [InlineData($$"""{{{Pile}}, "plasticMoment": 1, "wall": []}""", "plasticMoment: cannot be given with wall")]
    [InlineData($$"""{{{Pile}}, "wall": [{"from": 1, "plasticMoment": 1}]}""", "elements[0].wall[0].from")]
    [InlineData("""{"type": "long-pile", "axialCapacity": 1, "plasticMoment": 9, "resistance": [[0, 1], [2, 1]]}""",
        "resistance: ends at a depth of 2")]
    [InlineData("""{"type": "short-pile", "length": 3, "axialCapacity": 1, "resistance": [[0, 1], [2, 1]]}""",
        "must reach the pile's tip")]
    public void ABadElementIsNamed(string elements, string saying)
    {
        Write("problem.json", $$"""{"type": "system", "elements": [{{elements}}]}""");
        IsRefused("capacity problem.json loads.csv", "problem.json", saying);
    }

    [Fact]
    public void TheFitRecoversAnEnvelope()
    {
        WriteTests(Enumerable.Range(1, 30).Select(i => (i * 25.0, i * 1.3)), noise: 0);
        (int code, string output, string error) = Run("fit-sand loads.csv --width 0.1 --residuals residuals.csv");
        var fit = (SandFooting)Foundation.FromJson(output);
        Assert.Equal(0, code);
        Assert.Contains("root mean square", error, StringComparison.Ordinal);
        Assert.All([(900, fit.Capacity), (0.6, fit.Th), (0.3, fit.Tm), (-0.4, fit.Coupling)],
            pair => Check.Close(pair.Item1, pair.Item2, 1e-7));
        Assert.All(Rows(Read("residuals.csv")),
            row => Check.Close(1, double.Hypot(Number(row["circle_h"]), Number(row["circle_m"])), 1e-7));

        WriteTests(Enumerable.Range(1, 30).Select(i => (i * 25.0, i * 1.3)), noise: 0.03);
        Check.Close(900, ((SandFooting)Foundation.FromJson(Run("fit-sand loads.csv --width 0.1").Output)).Capacity, 0.02);
    }

    [Fact]
    public void TheFitSaysWhatTheTestsCannotFix()
    {
        WriteTests(Enumerable.Range(1, 9).Select(i => (i * 90.0, 0.0)), 0.01);
        IsRefused("fit-sand loads.csv --width 0.1", "cannot fix tm, C.");
        WriteTests(Enumerable.Range(1, 9).Select(i => (i * 90.0, i % 2 * 0.5)), 0.01);
        IsRefused("fit-sand loads.csv --width 0.1", "cannot fix C.");
        WriteTests(Enumerable.Range(1, 9).Select(i => (400.0, i * 0.13)), 0.01);
        IsRefused("fit-sand loads.csv --width 0.1", "cannot fix Vmax");
        WriteTests([(100, 0.1), (500, 0.4)], 0);
        IsRefused("fit-sand loads.csv --width 0.1", "2 tests cannot fix", "Four or more");
    }

    private void WriteTests(IEnumerable<(double V, double HalfTurns)> tests, double noise) => Write(
        "loads.csv",
        "V,H,M\n" + string.Concat(tests.Select((test, i) =>
        {
            (double m, double h) = double.SinCosPi(test.HalfTurns);
            double radius = test.V * (1 - (test.V / 900)) / Math.Sqrt(1 - (0.8 * h * m)) * (1 + (noise * Math.Sin(i * 7)));
            return string.Create(CultureInfo.InvariantCulture, $"{test.V},{radius * h * 0.6},{radius * m * 0.03}\n");
        })));
}
