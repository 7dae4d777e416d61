using System.Runtime.InteropServices;
using FastEnvelope.Tests.Native;

namespace FastEnvelope.Tests.Platforms;

/// <summary>The tool and the C library for Linux on ARM, under QEMU.</summary>
[Collection(nameof(NativeTests))]
public sealed class ArmTests : PlatformSuite
{
    private static readonly string[] Libraries = ["-L", "/usr/aarch64-linux-gnu"];

    public ArmTests()
    {
        OutsideTool.OnlyInCi();
        Assert.SkipUnless(RuntimeInformation.ProcessArchitecture == Architecture.X64, "Needs an x86-64 machine.");
        OutsideTool.Require("qemu-aarch64");
    }

    [Fact]
    public void TheToolGivesTheSameNumbers()
    {
        string tool = Publish("linux-arm64", "fastenvelope");
        GivesTheSameNumbers(arguments => Repository.Run("qemu-aarch64", [.. Libraries, tool, .. arguments]));
    }

    [Fact]
    public void TheCLibraryIsAGoodGuest()
    {
        string library = Repository.PathOf("artifacts/native-linux-arm64");
        OutsideTool.Require("aarch64-linux-gnu-gcc");
        OutsideTool.Run("bash", "src/FastEnvelope.Native/build", "linux-arm64");
        OutsideTool.Run(
            "aarch64-linux-gnu-gcc", "tests/FastEnvelope.Tests/Native/guest.c", $"-I{library}", $"-L{library}", "-lfastenvelope",
                "-lm",
            $"-Wl,-rpath,{library}", "-o", PathOf("guest"));
        Assert.Equal("done\n",
            OutsideTool.Run("qemu-aarch64", [.. Libraries, PathOf("guest"), ProblemFile.Template("green-footing")]));
    }
}
