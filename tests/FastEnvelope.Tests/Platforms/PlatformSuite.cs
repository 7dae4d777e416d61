using FastEnvelope.Tests.Cli;

namespace FastEnvelope.Tests.Platforms;

/// <summary>What every way of installing FastEnvelope must do. They share the builds in artifacts, so they run in turn.</summary>
public abstract class PlatformSuite : Workspace
{
    protected const string Scripts = "tests/FastEnvelope.Tests/Platforms";

    /// <summary>The tool as one file that needs no .NET.</summary>
    protected static string Publish(string runtime, string name)
    {
        string folder = Repository.PathOf($"artifacts/tools/{runtime}");
        OutsideTool.Run(
            "dotnet", "publish", "src/FastEnvelope.Cli", "--runtime", runtime, "--self-contained", "--output", folder,
            "--artifacts-path", Repository.PathOf("artifacts/tools-build"), "-p:RunAnalyzers=false", "-p:PublishSingleFile=true",
            "-p:PublishReadyToRun=false");
        return Path.Combine(folder, name);
    }

    /// <summary>A square's Nc is known to lie between 5.52 and 6.22 (Salgado et al., 2004).</summary>
    protected static void BracketsTheSquare(double lower, double upper)
    {
        Assert.InRange(lower, 5.52 / 1.2, 6.22);
        Assert.InRange(upper, 5.52, 1.2 * lower);
    }

    protected static void BracketsTheSquare(string printed) =>
        BracketsTheSquare(Number(printed.Split(' ')[0]), Number(printed.Split(' ')[1]));

    /// <summary>
    /// Closed forms must agree with this machine's. A field's search rounds differently on each width of lanes.
    /// </summary>
    protected void GivesTheSameNumbers(Func<string[], (int Code, string Output, string Error)> tool)
    {
        Write("loads.csv", "V,H,M\n90,5,60\n90,-9,200\n");
        Assert.All(["strip-clay", "strip-drained", "system", "conventional-clay"], type =>
        {
            Write("problem.json", Problems.QuickTemplate(type));
            var there = Rows(tool(["capacity", PathOf("problem.json"), PathOf("loads.csv")]).Output);
            Assert.Equal(2, there.Count);
            Assert.All(Rows(Run("capacity problem.json loads.csv").Output).Zip(there),
                pair => Check.Close(Number(pair.First["factor"]), Number(pair.Second["factor"]), 1e-9));
        });

        Write("problem.json", """{"type": "footing-clay", "shape": "rectangle", "width": 1, "length": 1, "soil": {"su0": 1}}""");
        Write("loads.csv", "V\n1\n");
        var square = Rows(tool(["capacity", PathOf("problem.json"), PathOf("loads.csv"), "--within", "20"]).Output).Single();
        BracketsTheSquare(Number(square["lower_bound"]), Number(square["factor"]));
    }
}
