using System.IO.Compression;
using FastEnvelope.Tests.Cli;

namespace FastEnvelope.Tests.Packages;

public sealed class PackageTests : Workspace
{
    [Fact]
    public void ThePackagesInstallFromAFeedAndRunOutsideTheCheckout()
    {
        OutsideTool.OnlyInCi();
        foreach (string project in new[] { "kernels/FastEnvelope.Kernels", "src/FastEnvelope", "src/FastEnvelope.Files",
            "kernels/FastEnvelope.Gpu",
            "src/FastEnvelope.Cli" })
        {
            Dotnet("pack", project, "--artifacts-path", Repository.PathOf("artifacts/pack-build"), "--output", PathOf("feed"));
        }

        Assert.Equal(5, Directory.GetFiles(PathOf("feed"), "*.snupkg").Length);
        using (ZipArchive core = ZipFile.OpenRead(Directory.GetFiles(PathOf("feed"), "FastEnvelope.0*.nupkg").Single()))
        {
            Assert.All(["README.md", "lib/net10.0/FastEnvelope.Core.xml"], name => Assert.NotNull(core.GetEntry(name)));
            using StreamReader manifest = new(core.GetEntry("FastEnvelope.nuspec")!.Open());
            Assert.DoesNotContain("ILGPU", manifest.ReadToEnd(), StringComparison.OrdinalIgnoreCase);
        }

        // Other packages come from this machine's cache, and ours go to a folder of their own, so that none is stale.
        string cache = Dotnet("nuget", "locals", "global-packages", "--list").Split(": ", 2)[1].Trim();
        Write("nuget.config", $"""
            <configuration>
              <config><add key="globalPackagesFolder" value="packages" /></config>
              <packageSources><clear /><add key="ours" value="feed" /><add key="cache" value="{cache}" /></packageSources>
            </configuration>
            """);
        Dotnet("tool", "install", "FastEnvelope.Tool", "--tool-path", PathOf("tool"), "--configfile", PathOf("nuget.config"));
        string tool = PathOf(OperatingSystem.IsWindows() ? "tool/fastenvelope.exe" : "tool/fastenvelope");
        Check.Close(2 + Math.PI,
            Number(Rows(OutsideTool.Run(tool, "capacity", PathOf("problem.json"), PathOf("loads.csv")))[0]["factor"]), 1e-9);
        OutsideTool.Run(tool, "surface", PathOf("problem.json"), "--points", "100", "-o", PathOf("surface.csv"));
        Assert.Equal(100, Rows(Read("surface.csv")).Count);

        Directory.CreateDirectory(PathOf("cut"));
        foreach (string file in Directory.GetFiles(Repository.PathOf("examples/VerticalCut")))
        {
            File.Copy(file, PathOf($"cut/{Path.GetFileName(file)}"));
        }

        Assert.Contains("faults: 0\nstability number: 3.83,", Dotnet("run", "--project", PathOf("cut"), "--", "IlgpuCpu"),
            StringComparison.Ordinal);
    }

    private static string Dotnet(params string[] arguments) =>
        OutsideTool.Run(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", arguments);
}
