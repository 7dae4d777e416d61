namespace FastEnvelope.Tests.Cli;

public sealed class CommandTests : Workspace
{
    [Fact]
    public void CapacityGivesARowForEachLoadInOrder()
    {
        Write("loads.csv", "case,V,H\n\"a, \"\"b\"\"\",1,0\nidle,0,0\nslide,0,-0.25\n");
        var rows = Rows(Succeeds("capacity problem.json loads.csv"));
        Assert.Equal(["case", "V", "H", "factor", "utilisation", "mechanism", "kind", "status", "interface", "warning"],
            rows[0].Keys);
        Check.Close(2 + Math.PI, Number(rows[0]["factor"]), 1e-10);
        Assert.Equal(Strips.Of(0).Capacity(new(1, 0, 0)).Factor, Number(rows[0]["factor"]));
        Assert.Equal("a, \"b\"", rows[0]["case"]);
        Assert.Equal(["idle", "0", "0", "Infinity", "0", "", "upper-bound", "zero-load", "bonded", ""], rows[1].Values);
        Assert.Equal(["slide", "0", "-0.25", "4", "0.25", "green", "upper-bound", "ok", "bonded", ""], rows[2].Values);
    }

    [Fact]
    public void HoldKeepsAComponentAndScalesTheRest()
    {
        Write("loads.csv", "V,H,M\n4.62743338823,1,0\n6,1,0\n1,0,0\n");
        var rows = Rows(Succeeds("capacity problem.json loads.csv --hold V"));
        Check.Close(0.412448493, Number(rows[0]["factor"]), 1e-6);
        Assert.Equal(["ok", "held-load-fails", "zero-load"], rows.Select(row => row["status"]));
        Assert.Equal(("0", "Infinity"), (rows[1]["factor"], rows[1]["utilisation"]));

        Write("loads.csv", "V,H,M\n2,0.6,0\n");
        double green = 1 + (Math.PI / 2) + Math.Acos(0.6) + 0.8;
        Check.Close(green / 2, Number(Rows(Succeeds("capacity problem.json loads.csv --hold H,M"))[0]["factor"]), 1e-7);
    }

    [Fact]
    public void ATableOfManyBatchesKeepsItsOrder()
    {
        Write("loads.csv", "H\n" + string.Join('\n', Enumerable.Range(1, 70_000)));
        Assert.Empty(Succeeds("capacity problem.json loads.csv -o out.csv --threads 2"));
        var rows = Rows(Read("out.csv"));
        Assert.Equal(70_000, rows.Count);
        Assert.All(rows, (row, i) => Check.Close(i + 1, Number(row["utilisation"]), 1e-14));
    }

    [Fact]
    public void AFailedRunLeavesTheOutputAsItWas()
    {
        Write("out.csv", "precious");
        Write("loads.csv", "H\n" + string.Join('\n', Enumerable.Range(1, 70_000)) + "\noops\n");
        IsRefused("capacity problem.json loads.csv -o out.csv", "row 70002");
        IsRefused("section problem.json --at V=99 -o out.csv", "--at", "from -5.14");
        IsRefused("surface problem.json --points 2 -o out.csv", "--points", "from 6");
        Assert.Equal("precious", Read("out.csv"));
        Assert.Equal(3, Directory.GetFiles(Folder).Length);
    }

    [Fact]
    public void OutputGoesThroughALinkAndKeepsItsPermissions()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Needs Unix links and modes.");
            return;
        }

        Write("real.csv", "old");
        File.SetUnixFileMode(PathOf("real.csv"), UnixFileMode.UserRead | UnixFileMode.UserWrite);
        File.CreateSymbolicLink(PathOf("link.csv"), "real.csv");
        Succeeds("capacity problem.json loads.csv -o link.csv");
        Assert.Single(Rows(Read("real.csv")));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(PathOf("real.csv")));
    }

    [Theory]
    [InlineData("surface problem.json --points 500", 500)]
    [InlineData("section problem.json --at V=3", 360)]
    [InlineData("section problem.json --at m=-0.75 --points 40", 40)]
    public void WrittenPointsAreAtFailureWhenReadBackAsLoads(string command, int count)
    {
        Assert.Empty(Succeeds($"{command} -o points.csv"));
        Assert.Equal(["V", "H", "M", "w", "u", "omega", "mechanism", "kind"], Rows(Read("points.csv"))[0].Keys);
        var rows = Rows(Succeeds("capacity problem.json points.csv"));
        Assert.Equal(count, rows.Count);
        Assert.All(rows, row => Check.Close(1, Number(row["factor"]), 1e-7));
        Assert.All(rows, row => Assert.Equal("upper-bound", row["input_kind"]));
    }

    [Fact]
    public void DevicesListsEveryBackEndAndWhichIsSelected()
    {
        string listing = Succeeds("devices --backend scalar --threads 3");
        Assert.Matches("(?m)^scalar .* selected, threads: 3$", listing);
        Assert.All(["v128", "v256", "v512", "cuda", "opencl", "ilgpu-cpu"], name => Assert.Matches($"(?m)^{name} ", listing));
    }

    /// <summary>The C yardstick's mean factor, on its own 50,000 loads, is 1.30.</summary>
    [Fact]
    public void BenchSpreadsItsLoadsAsTheYardstickDoes()
    {
        Write("problem.json",
            """{"type": "strip-clay", "width": 2, "soil": {"su0": 5, "gradient": 15}, "mechanisms": "published"}""");
        var lines = Succeeds("bench problem.json").Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(": ")).ToDictionary(parts => parts[0], parts => parts[1]);
        Check.AtLeast(0, Number(lines["ns per load"]));
        Check.Close(1.30, Number(lines["mean factor"]), 0.01);
    }

    [Theory]
    [InlineData("", "--help")]
    [InlineData("capacity problem.json", "capacity --help")]
    [InlineData("capacity problem.json loads.csv --frobnicate", "--frobnicate")]
    [InlineData("capacity problem.json loads.csv --hold X", "V, H or M")]
    [InlineData("capacity problem.json loads.csv --hold V,H,M", "at most two")]
    [InlineData("capacity problem.json loads.csv --backend quantum", "auto, scalar, v128")]
    [InlineData("capacity problem.json loads.csv --threads 0", "--threads: must be from 1 to 1024")]
    [InlineData("capacity problem.json loads.csv --threads many", "--threads: must be a whole number")]
    [InlineData("capacity absent.json loads.csv", "absent.json: cannot be read: there is no such file")]
    [InlineData("capacity problem.json absent.csv", "absent.csv: cannot be read")]
    [InlineData("capacity problem.json loads.csv -o absent/out.csv", "its folder does not exist")]
    [InlineData("capacity problem.json loads.csv -o loads.csv", "is an input")]
    [InlineData("surface problem.json", "--output")]
    [InlineData("surface problem.json -o out.txt", "must be .csv")]
    [InlineData("section problem.json --at V -o out.csv", "as in V=300")]
    [InlineData("section problem.json --at V=NaN -o out.csv", "finite")]
    public void ABadCommandLineSaysWhatIsAllowed(string command, string saying) => IsRefused(command, saying);

    [Fact]
    public void AnAbsentBackEndIsNeverReplacedSilently()
    {
        string[] command = ["capacity", PathOf("problem.json"), PathOf("loads.csv")];
        const string NoVectors = "DOTNET_EnableHWIntrinsic=0";
        (int code, string output, string error) = Repository.RunBuilt(
            "fastenvelope", [.. command, "--backend", "v128"], NoVectors);
        Assert.Equal((2, ""), (code, output));
        Assert.Contains("--backend v128", error, StringComparison.Ordinal);
        Check.Close(
            2 + Math.PI, Number(Rows(Repository.RunBuilt("fastenvelope", command, NoVectors).Output)[0]["factor"]), 1e-10);
    }
}
