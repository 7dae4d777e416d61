using System.IO.Compression;
using FastEnvelope.Tests.Native;

namespace FastEnvelope.Tests.Platforms;

/// <summary>The tool and the wheel for Windows, under Wine.</summary>
[Collection(nameof(NativeTests))]
public sealed class WindowsTests : PlatformSuite
{
    // Wine's own C runtime lacks a function that NumPy calls, so Python's is used. Nothing is to be downloaded or debugged.
    private static readonly string[] Settings =
    [
        $"WINEPREFIX={Repository.PathOf("artifacts/wine")}", "WINEDEBUG=-all", "LC_ALL=C.UTF-8",
        "WINEDLLOVERRIDES=ucrtbase=n,b;mshtml=d;winedbg.exe=d",
    ];

    private static readonly Lazy<string> Tool = new(() =>
    {
        string tool = Publish("win-x64", "fastenvelope.exe");
        Assert.Equal(0, Shell("wineboot -i >/dev/null 2>&1").Code);
        return tool;
    });

    public WindowsTests()
    {
        OutsideTool.OnlyInCi();
        OutsideTool.Require("wine");
        _ = Tool.Value;
    }

    private static string Python => OutsideTool.FromCondaForge("python.exe", "conda-windows");

    private static string Capacity => $"'{Tool.Value}' capacity problem.json loads.csv";

    [Fact]
    public void TheToolGivesTheSameNumbers() => GivesTheSameNumbers(
        arguments => InFolder($"wine '{Tool.Value}' {string.Join(' ', arguments.Select(Path.GetFileName))}"));

    [Fact]
    public void AnyLetterReachesTheConsoleAndAPipe()
    {
        Write("loads.csv", "case,V,H,M\nφé北,1,0,0\n");
        Assert.Contains("φé北", InFolder($"script -qec \"wine {Capacity}\" /dev/null").Output, StringComparison.Ordinal);
        Assert.StartsWith("φé北,", InFolder($"wine {Capacity} | tail -1").Output, StringComparison.Ordinal);
    }

    [Fact]
    public void AClosedPipeEndsItQuietly()
    {
        Write("loads.csv", "H\n" + string.Join('\n', Enumerable.Range(1, 70_000)));
        (int code, _, string error) = InFolder($"set -o pipefail; wine {Capacity} | head -1");
        Assert.Equal(141, code);
        Assert.DoesNotContain("pipe", error, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void AnInputIsNotReplacedUnderAnotherLetterCase()
    {
        (int code, _, string error) = InFolder($"wine {Capacity} -o LOADS.CSV");
        Assert.Equal((2, "V,H,M\n1,0,0\n"), (code, Read("loads.csv")));
        Assert.Contains("is an input", error, StringComparison.Ordinal);
    }

    [Fact]
    public void ATableThatExcelHasOpenIsReadButNotReplaced()
    {
        string excel = $"wine '{Python}' '{Repository.PathOf($"{Scripts}/excel.py")}'";
        Check.Close(2 + Math.PI, Number(Rows(InFolder($"{excel} loads.csv {Capacity}").Output)[0]["factor"]), 1e-9);

        Write("results.csv", "old");
        (int code, _, string error) = InFolder($"{excel} results.csv {Capacity} -o results.csv");
        Assert.Equal((2, "old"), (code, Read("results.csv")));
        Assert.Contains("such as Excel", error, StringComparison.Ordinal);
    }

    [Fact]
    public void TheWheelRunsTheMainJob()
    {
        string wheel = OutsideTool.Run(OutsideTool.Python, "-B", "python/build-wheel", "win-x64", "--output", Folder).Trim();
        ZipFile.ExtractToDirectory(wheel, Folder);
        File.Copy(Repository.PathOf($"{Scripts}/main_job.py"), PathOf("main_job.py"));
        (int code, string output, string error) =
            InFolder($"WINEPATH='Z:{Path.GetDirectoryName(Python)}/Library/bin' wine '{Python}' main_job.py");
        Assert.True(code == 0, error);
        BracketsTheSquare(output);
    }

    private static (int Code, string Output, string Error) Shell(string script) =>
        Repository.Run("bash", ["-c", $"exec </dev/null; {script}"], Settings);

    private (int Code, string Output, string Error) InFolder(string script) => Shell($"cd '{Folder}'; {script}");
}
