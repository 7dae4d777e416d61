using FastEnvelope.Tests.Native;

namespace FastEnvelope.Tests.Platforms;

/// <summary>The Python module as pip installs it, outside the checkout.</summary>
[Collection(nameof(NativeTests))]
public sealed class WheelTests : PlatformSuite
{
    public WheelTests()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs Linux.");
        OutsideTool.RequirePython("numpy", "ensurepip");
    }

    [Fact]
    public void AWheelRunsTheMainJobWithNoDotnetAndNoVariable() =>
        InstallsAndRuns(OutsideTool.Run(OutsideTool.Python, "-B", "python/build-wheel", "--output", Folder).Trim());

    [Fact]
    public void SoDoesOneThatCarriesItsRuntime()
    {
        OutsideTool.OnlyInCi();
        InstallsAndRuns(OutsideTool.Run(OutsideTool.Python, "-B", "python/build-wheel", "--hosted", "--output", Folder).Trim());
    }

    [Fact]
    public void PipInstallsItFromAGitAddress()
    {
        OutsideTool.OnlyInCi();
        string[] git = ["--git-dir", PathOf("clone.git"), "--work-tree", ".", "-c", "user.name=Test", "-c", "user.email=test"];
        OutsideTool.Run("git", "init", "--bare", PathOf("clone.git"));
        OutsideTool.Run("git", [.. git, "add", "."]);
        OutsideTool.Run("git", [.. git, "commit", "--message", "The checkout as it stands"]);
        InstallsAndRuns($"git+file://{PathOf("clone.git")}");
    }

    // NumPy is the system's, so that no index is needed.
    private void InstallsAndRuns(string requirement)
    {
        OutsideTool.Run(OutsideTool.Python, "-m", "venv", "--system-site-packages", PathOf("clean"));
        OutsideTool.Run(PathOf("clean/bin/pip"), "install", "--no-index", requirement);
        File.Copy(Repository.PathOf($"{Scripts}/main_job.py"), PathOf("main_job.py"));
        BracketsTheSquare(OutsideTool.Run("env", "--ignore-environment", $"--chdir={Folder}", "clean/bin/python", "main_job.py"));
    }
}
