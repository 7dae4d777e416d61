namespace FastEnvelope.Tests.Cli;

public sealed class BackendTests : Workspace
{
    private const string Capacity = "capacity problem.json loads.csv";

    [Fact]
    public void TheSimulatedGpuAnswersAndAutoSaysWhatItUsed()
    {
        Check.Close(2 + Math.PI, Number(Rows(Succeeds($"{Capacity} --backend ilgpu-cpu --device 0"))[0]["factor"]), 1e-10);
        Assert.Matches("\nfastenvelope: back end (scalar|v128|v256|v512)\\s+$", Run(Capacity).Error);
        IsRefused($"{Capacity} --backend ilgpu-cpu --device 1", "--device: must be from 0 to 0");
        IsRefused($"{Capacity} --device 0", "one must be named");
    }

    [Theory]
    [InlineData(Backend.Cuda, "cuda")]
    [InlineData(Backend.OpenCL, "opencl")]
    public void AMissingGpuIsRefusedWithItsReason(Backend backend, string name)
    {
        Device[] devices = [.. Solver.Devices().Where(device => device.Backend == backend)];
        Assert.SkipWhen(devices.Any(device => device.Obstacle is null), "This machine has such a device.");
        IsRefused($"{Capacity} --backend {name}", $"--backend {name}", devices[0].Obstacle!);
    }

    [Fact]
    public void BenchTellsCompilationTransferAndKernelsApart()
    {
        string report = Succeeds("bench problem.json --backend ilgpu-cpu --loads 50");
        Assert.All(
            ["ms compiling", "ns of that in transfers", "ns of that in kernels"],
            line => Assert.Matches($"(?m)^{line}: [1-9]", report));
    }

    [Fact]
    public void WithoutAGpuTheToolRunsEvenIfIlgpuIsDeleted()
    {
        foreach (string file in Directory.GetFiles(AppContext.BaseDirectory)
            .Where(file => !Path.GetFileName(file).StartsWith("ILGPU", StringComparison.Ordinal)))
        {
            File.Copy(file, PathOf(Path.GetFileName(file)));
        }

        string[] command = [PathOf("fastenvelope.dll"), "capacity", PathOf("problem.json"), PathOf("loads.csv")];
        Check.Close(2 + Math.PI, Number(Rows(Repository.Run("dotnet", command).Output)[0]["factor"]), 1e-10);
    }
}
