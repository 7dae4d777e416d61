using FastEnvelope.Tests.Cli;

namespace FastEnvelope.Tests.Foundations.FootingClay;

public sealed class FootingCommandTests : Workspace
{
    /// <summary>No refinement is needed to meet this gap.</summary>
    private const string AtOnce = "--within 1000 --threads 1";

    public FootingCommandTests() => Write(
        "problem.json",
            """
        {"type": "footing-clay", "shape": "rectangle", "width": 2, "length": 4, "soil": {"su0": 10},
        "units": {"force": "kN", "length": "m"}}
        """);

    [Fact]
    public void SixColumnsAreMappedConvertedAndMoved()
    {
        Write("loads.csv", "case,V,H,Hy,Mx,M,T\na,100,10,5,-60,70,-5\n");
        Write("export.csv", "case,Fx [kN],Fy [kN],Fz [MN],Mx [kN m],My [kN m],Mz [kN m]\na,10,5,-0.1,0,0,-2.5\n");
        var direct = Rows(Succeeds($"capacity problem.json loads.csv --details {AtOnce}"))[0];
        var mapped = Rows(Succeeds(
            "capacity problem.json export.csv --column V=-Fz --column Hx=Fx --column Hy=Fy --column T=Mz "
            + $"--load-point 0.5,0.5,2 --details {AtOnce}"))[0];
        Assert.All("factor lower_bound at_failure_Mx at_failure_My at_failure_T omega_z".Split(' '), column =>
            Check.Close(Number(direct[column]), Number(mapped[column]), 1e-9, column));
        Assert.Equal(
            ("upper-bound", "ok", "bonded", "kN m"), (direct["kind"], direct["status"], direct["interface"], direct["units"]));
    }

    [Fact]
    public void RequireTestsTheLowerBound()
    {
        // The true factor is 0.9 to 1.1, and the rough envelope's upper bound is above it.
        Write("loads.csv", "V\n440\n");
        (int code, string output, string error) = Run($"capacity problem.json loads.csv --require 1 {AtOnce}");
        Check.AtLeast(1, Number(Rows(output)[0]["factor"]));
        Assert.Equal(1, code);
        Assert.Contains("1 of 1 cases are not proved to reach 1", error, StringComparison.Ordinal);
    }

    [Fact]
    public void ASweepBracketsEachProblemAndATerminalSeesProgress()
    {
        Write("loads.csv", "su0,V,Hx\n10,50,1\n10,50,2\n20,50,1\n");
        var rows = Rows(Succeeds($"sweep problem.json loads.csv --hold V {AtOnce}"));
        Assert.All(rows.Zip([80.0, 40, 160]), pair => Check.Close(pair.Second, Number(pair.First["factor"]), 2e-6));
        (_, string table, string error) = Run($"capacity problem.json loads.csv --ignore su0 {AtOnce}", onTerminal: true);
        Assert.Contains("\rfastenvelope: the least factor is between", error, StringComparison.Ordinal);
        Assert.Contains("The least factor is between", table, StringComparison.Ordinal);
    }

    [Fact]
    public void SlicesShowBothSurfaces()
    {
        Succeeds($"section problem.json --axes Hx,Hy,T --hold V=100 --at T=0 --points 12 -o section.csv {AtOnce}");
        var rows = Rows(Read("section.csv"));
        Assert.Equal([.. Enumerable.Repeat("upper-bound", 12), .. Enumerable.Repeat("lower-bound", 12)], rows.Select(row =>
            row["kind"]));
        Assert.All(rows, row =>
            Assert.Equal(row["kind"] == "upper-bound", double.Hypot(Number(row["Hx"]), Number(row["Hy"])) >= 80));
        Succeeds($"report problem.json loads.csv -o report.html {AtOnce}");
        Assert.All(["\"inner\":{\"v\"", "lower bound", "stress-field"], part =>
            Assert.Contains(part, Read("report.html"), StringComparison.Ordinal));
    }

    [Fact]
    public void FieldsAndSurfacesAreReadByMeshio()
    {
        OutsideTool.RequirePython("numpy", "meshio");
        Succeeds($"draw problem.json --load 100,0,0,0,0,0 -o fields.vtk {AtOnce}");
        Succeeds($"surface problem.json --points 100 -o surface.vtk {AtOnce}");
        Assert.Equal("ok\n", OutsideTool.Run(
            OutsideTool.Python, Repository.PathOf("tests/FastEnvelope.Tests/Foundations/FootingClay/read_fields.py"), Folder));
    }

    [Fact]
    public void ADrawingHasAPlanAndTwoSections()
    {
        Succeeds($"draw problem.json --load 100,10,30 -o mechanism.svg {AtOnce}");
        Assert.Equal(3, System.Xml.Linq.XDocument.Parse(Read("mechanism.svg")).Root!.Elements().Count());
        Assert.All(["factor between", "Section at x = 0", "<polygon"], part =>
            Assert.Contains(part, Read("mechanism.svg"), StringComparison.Ordinal));
    }

    [Fact]
    public void CtrlCStopsWithTheBracketSoFarAndLeavesNoFile()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs signals.");

        // A terminal of its own makes the tool show progress, which tells when it is at work.
        OutsideTool.Require(OutsideTool.Python);
        Assert.Equal("130\n", OutsideTool.Run(
            OutsideTool.Python, Repository.PathOf("tests/FastEnvelope.Tests/Foundations/FootingClay/interrupt.py"), "dotnet",
            Path.Combine(AppContext.BaseDirectory, "fastenvelope.dll"), "capacity", PathOf("problem.json"), PathOf("loads.csv"),
                "--within", "0.1",
            "-o", PathOf("results.csv")));
        Assert.Equal(2, Directory.GetFiles(Folder).Length);
    }

    [Theory]
    [InlineData("V,Mz\n1,2\n", "", "--column \"T=Mz\"")]
    [InlineData("V,H,Hx\n1,2,2\n", "", "are both Hx")]
    [InlineData("t,V\n0.1,2\n", "", "may be a time")]
    [InlineData("V,T [s]\n1,2\n", "", "not a unit of T")]
    [InlineData("V\n1\n", "--hold Z", "V, Hx, Hy, Mx, My or T")]
    [InlineData("V\n1\n", "--hold V=1", "V, Hx, Hy, Mx, My or T")]
    [InlineData("V\n1\n", "--load-point 1,2", "three numbers")]
    [InlineData("V\n1\n", "--load-point 1,2,3 --height 1", "left out")]
    [InlineData("V\n1\n", "--within 0", "from 0.1 to 1000")]
    public void ADoubtfulTableOrOptionIsRefused(string table, string options, string saying)
    {
        Write("loads.csv", table);
        IsRefused($"capacity problem.json loads.csv {options}", saying);
    }

    [Fact]
    public void OptionsForSixComponentsAreRefusedElsewhere()
    {
        IsRefused("surface problem.json --axes V,V,T -o surface.csv", "--axes: must be three");
        IsRefused("surface problem.json --hold Hy -o surface.csv", "--hold: must give");
        IsRefused("size problem.json loads.csv --field width", "--bearing 2");
        Write("problem.json", UniformClay);
        IsRefused("capacity problem.json loads.csv --within 5", "only to a problem with both bounds");
        IsRefused("surface problem.json --hold Hy=1 -o surface.csv", "cannot be sliced");
        IsRefused("capacity problem.json loads.csv --load-point 0,1,0", "Y must be 0");
    }
}
