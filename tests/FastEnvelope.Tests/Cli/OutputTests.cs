using System.Text.Json.Nodes;
using System.Xml.Linq;
using FastEnvelope.Files;

namespace FastEnvelope.Tests.Cli;

public sealed class OutputTests : Workspace
{
    private const string Hostile = "=1+1</script><img src=x onerror=document.title='run'>&";

    public OutputTests() => Write("loads.csv", $"case,V,H,M\n{Hostile},1,0.1,0.1\nstorm,1,2,0\nrest,0,0,0\n");

    [Fact]
    public void ATerminalShowsATableItsGoverningCaseAndProgress()
    {
        (int code, string output, string error) = Run("capacity problem.json loads.csv", onTerminal: true);
        Assert.Equal(0, code);
        Assert.Matches(@"storm +1 +2 +0 +0\.5 +2 +green +upper-bound +ok", output);
        Assert.EndsWith(
            "Governing case: storm (row 3), with a factor of 0.5 (upper-bound). 1 of 3 cases fall short of 1.\n", output,
            StringComparison.Ordinal);
        Assert.Contains("% done", error, StringComparison.Ordinal);
        Assert.DoesNotContain("% done", Run("capacity problem.json loads.csv").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void ARequiredFactorSetsTheExitCode()
    {
        Assert.Equal(
            (1, 0), (Run("capacity problem.json loads.csv --require 0.51").Code,
                Run("capacity problem.json loads.csv --require 0.49").Code));
        Assert.Equal(3, Rows(Run("capacity problem.json loads.csv --require 2").Output).Count);
    }

    [Fact]
    public void JsonAndCsvKeepANameAsText()
    {
        JsonNode rows = JsonNode.Parse(Succeeds("capacity problem.json loads.csv --json --details"))!;
        Assert.Equal(
            (Hostile, 0.5, "Infinity"), ((string)rows[0]!["case"]!, (double)rows[1]!["factor"]!, (string)rows[2]!["factor"]!));
        Assert.Equal("'" + Hostile, Rows(Succeeds("capacity problem.json loads.csv"))[0]["case"]);
    }

    [Fact]
    public void NumbersAreWrittenAndReadAsTheRuntimeDoes()
    {
        Random random = new(1);
        Assert.All(
            Enumerable.Range(0, 20_000).Select(i => Math.Round((random.NextDouble() - 0.5) * Math.Pow(10, (i % 17) - 5), i % 9)),
            number =>
            {
                string text = FormattableString.Invariant($"{number}");
                Assert.Equal(text, NumberText.Format(number, new char[32]).ToString());
                Assert.Equal((true, number), (NumberText.TryParse(text, out double read), read));
            });
        Write("loads.csv", "V\n" + string.Join('\n', Enumerable.Range(1, 40_000)));
        Assert.Equal(
            Succeeds("capacity problem.json loads.csv --threads 1"), Succeeds("capacity problem.json loads.csv --threads 3"));
    }

    [Fact]
    public void AnUncoveredLoadIsNamedByItsRow()
    {
        Write("problem.json", ShallowCommandTests.Grillage);
        IsRefused("capacity problem.json loads.csv", "loads.csv: row 2, column H", "does not cover H");
    }

    [Fact]
    public void ASectionIsDrawnWithItsCasesAndOtherProblems()
    {
        Write("code.json", """{"type": "conventional-clay", "shape": "strip", "width": 1, "soil": {"su0": 1}}""");
        Succeeds("section problem.json --at V=1 --with code.json --loads loads.csv -o section.svg");
        string[] labels = Labels("section.svg");
        Assert.All(
            ["H", "M", "scoop", "code (empirical)", "fails", "storm", Hostile[..40]], label => Assert.Contains(label, labels));
    }

    [Theory]
    [MemberData(nameof(Robustness.EveryTypeTests.PlaneTypes), MemberType = typeof(Robustness.EveryTypeTests))]
    public void EveryTypeHasItsReportAndItsPictures(string type)
    {
        Write("problem.json", Problems.QuickTemplate(type));
        Envelope envelope = Foundation.FromJson(Read("problem.json")).Envelope();
        Load load = Problems.Covered(envelope, new(10, 1, 1));
        Write("loads.csv", FormattableString.Invariant($"V,H,M\n{load.V},{load.H},{load.M}\n"));
        Succeeds("report problem.json loads.csv -o report.html");
        Assert.Contains(type, Read("report.html"), StringComparison.Ordinal);
        string draw = FormattableString.Invariant($"draw problem.json --load {load.V},{load.H},{load.M} -o mechanism.svg");
        if (envelope.Foundation is Grillage or AxialPile or ConventionalOnClay or ConventionalOnSand or Api1969Mat)
        {
            IsRefused(draw, "no mechanism in the soil");
            return;
        }

        Succeeds(draw);
        Assert.Contains(Labels("mechanism.svg"),
            label => label.StartsWith($"{envelope.Capacity(load).Mechanism}: factor", StringComparison.Ordinal));
        Assert.DoesNotContain("NaN", Read("mechanism.svg"), StringComparison.Ordinal);
        if (envelope.Foundation is LateralPile or SuctionCaisson or FoundationSystem)
        {
            string curve = envelope.Foundation is LateralPile ? "profile"
                : type == "system" ? "plan --height 5 --vertical 900" : "padeye";
            Succeeds($"{curve} problem.json -o curve.svg");
            Assert.Contains(type == "system" ? "Hy" : "depth", Labels("curve.svg"));
        }
    }

    [Fact]
    public void OtherReadersOpenEachSurfaceFormatAndWriteAWorkbook()
    {
        OutsideTool.RequirePython("numpy", "meshio", "openpyxl");
        Assert.All(
            ["csv", "npy", "vtk", "ply", "stl"], format => Succeeds($"surface problem.json --points 500 -o surface.{format}"));
        Assert.Equal("ok\n",
            OutsideTool.Run(OutsideTool.Python, Repository.PathOf("tests/FastEnvelope.Tests/Cli/other_tools.py"), Folder));
        IsRefused("capacity problem.json two.xlsx", "--sheet", "'Storm'");
        Assert.All(["one.xlsx", "renamed.xlsx", "two.xlsx --sheet Storm"], book => Assert.Equal(
            [("Tørrfisk", "4"), ("2", "0.8")], Rows(Succeeds($"capacity problem.json {book}"))
                .Select(row => (row["case"], row["factor"]))));
        IsRefused("capacity problem.json errors.xlsx", "row 2, column V", "'#REF!'");
        IsRefused("capacity problem.json formulas.xlsx", "row 4, column V", "UNCALCULATED FORMULA");
        File.WriteAllBytes(PathOf("one.xlsx"), File.ReadAllBytes(PathOf("one.xlsx"))[..900]);
        IsRefused("capacity problem.json one.xlsx", "not a workbook");
    }

    [Fact]
    public void TheReportDrawsItselfInChromium()
    {
        Succeeds("report problem.json loads.csv -o report.html");
        const string Slide = """
            <script>setTimeout(() => { level.value = 0; level.dispatchEvent(new Event("input")); }, 500);</script></body>
            """;
        string page = Read("report.html");
        Write("report.html", page[..page.LastIndexOf("</body>", StringComparison.Ordinal)] + Slide);
        string shown = Browser.Run(PathOf("browser"), PathOf("report.html"), "--dump-dom");
        Assert.All(
            ["data-state=\"drawn\"", "<title>problem</title>", "<canvas", "class=\"js-line\"", "<tr class=\"fails\"><td>storm",
                "&lt;img src=x", ">V = -4.89"],
            part => Assert.True(shown.Contains(part, StringComparison.Ordinal), part));
        Assert.DoesNotContain("<img src=\"x\"", shown, StringComparison.Ordinal);
    }

    private string[] Labels(string file) =>
        [.. XDocument.Parse(Read(file)).Descendants().Where(node => node.Name.LocalName == "text").Select(node => node.Value)];
}
