namespace FastEnvelope.Tests.Cli;

/// <summary>The tool in a Unix shell.</summary>
public sealed class StreamTests : Workspace
{
    public StreamTests() => Assert.SkipWhen(!OperatingSystem.IsLinux(), "Needs bash and Linux's devices.");

    [Theory]
    [InlineData("tool >/dev/full", 3)]
    [InlineData("tool >&-", 3)]
    [InlineData("tool --hold X 2>/dev/full", 2)]
    [InlineData("tool -o ''", 2)]
    [InlineData("ln -s . again; tool -o again/loads.csv", 2)]
    [InlineData("ln -s loop.csv loop.csv; tool -o loop.csv", 2)]
    public void AFaultyStreamOrPathGivesAnExitCodeAndLosesNothing(string script, int code)
    {
        Assert.Equal(code, Shell(script).Code);
        Assert.Equal("V,H,M\n1,0,0\n", Read("loads.csv"));
    }

    [Fact]
    public void AClosedPipeEndsTheRunQuietly()
    {
        Write("loads.csv", "H\n" + string.Join('\n', Enumerable.Range(1, 70_000)));
        (int code, string output, string error) = Shell("set -o pipefail; tool | head -c 1");
        Assert.Equal((141, "H"), (code, output));
        Assert.Matches("^fastenvelope: note: .+\\s+$", error);
    }

    [Theory]
    [InlineData("echo before >log.txt; tool -o /dev/stdout >>log.txt; echo after >>log.txt")]
    [InlineData("{ echo before; tool; echo after; } >log.txt")]
    public void ALogThatIsSharedKeepsItsOtherLines(string script)
    {
        Assert.Equal(0, Shell(script).Code);
        Assert.Matches("^before\nV,H,M,factor.*\n1,0,0,5.14.*\nafter\n$", Read("log.txt"));
    }

    [Theory]
    [InlineData("TERM")]
    [InlineData("HUP")]
    public void ASignalLeavesNoFile(string signal)
    {
        Shell($"""
            (echo H; yes 1) | env --default-signal dotnet "$dll" capacity problem.json - -o out.csv &
            until compgen -G '.fastenvelope-*' || ! kill -0 $!; do :; done; kill -{signal} $!; wait
            """);
        Assert.Equal(["loads.csv", "problem.json"], Directory.GetFiles(Folder).Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData("-o out.csv")]
    [InlineData(">out.csv; code=$?; rm out.csv; exit $code")]
    public void ALimitOnFileSizeIsAnErrorAndLeavesNoDraft(string destination)
    {
        // The runtime maps its own code from a file, which the limit would forbid.
        Write("loads.csv", "H\n" + string.Join('\n', Enumerable.Range(1, 70_000)));
        (int code, _, string error) = Shell($"ulimit -f 100; DOTNET_EnableWriteXorExecute=0 tool {destination}");
        Assert.Equal(3, code);
        Assert.Contains("too large", error, StringComparison.Ordinal);
        Assert.Equal(["loads.csv", "problem.json"], Directory.GetFiles(Folder).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void ALinkToAFileNotYetMadeIsFollowed()
    {
        Assert.Equal(0, Shell("ln -s real.csv link.csv; tool -o link.csv").Code);
        Assert.Single(Rows(Read("real.csv")));
    }

    private (int Code, string Output, string Error) Shell(string script)
    {
        const string Function = """tool() { dotnet "$dll" capacity problem.json loads.csv "$@"; }""";
        string tool = Path.Combine(AppContext.BaseDirectory, "fastenvelope.dll");
        return Repository.Run(
            "bash",
            ["-c", $"cd '{Folder}'; dll='{tool}'; {Function}; {script}"]);
    }
}
