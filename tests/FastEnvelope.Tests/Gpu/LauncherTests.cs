using FastEnvelope.Gpu;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using ILGPU.Backends.OpenCL;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace FastEnvelope.Tests.Gpu;

public sealed class LauncherTests
{
    private static readonly Load[] Loads = new SeededLoads(Strips.Of(0), 1).Many(5000);

    [Fact]
    public void ATableIsSentOnceAndTimesAreKeptApart()
    {
        using GpuLauncher launcher = SimulatedGpu.Open(profile: true);
        Solver solver = SimulatedGpu.Solver(launcher);
        Envelope envelope = solver.Envelope(Strips.Unit(0));
        Assert.Equal(
            envelope.FactorsOf(Loads.AsSpan(0, 9)), envelope.CapacitiesOf(Loads.AsSpan(0, 9)).Select(result => result.Factor));
        Assert.Equal(1, launcher.Tables.Uploads);
        GpuUsage usage = solver.GpuUsage!;
        Assert.All([usage.Compilation, usage.Transfer, usage.Kernels], time => Assert.True(time > TimeSpan.Zero));
    }

    [Fact]
    public void ProgressRisesByChunksAndACancelledDeviceWorksAgain()
    {
        using Solver solver = SimulatedGpu.Solver(SimulatedGpu.Open());
        Envelope envelope = solver.Envelope(Strips.Unit(0));
        double[] factors = new double[Loads.Length];
        using CancellationTokenSource stop = new();
        Assert.Throws<OperationCanceledException>(
            () => envelope.Factors(Loads, factors, default, new Observer(_ => stop.Cancel()), stop.Token));
        Assert.Equal(0, factors[^1]);

        List<double> told = [];
        envelope.Factors(Loads, factors, default, new Observer(told.Add), Strips.Cancellation);
        Assert.True(told.Count >= 4 && told.SequenceEqual(told.Order()) && told[^1] == 1, string.Join(' ', told));
        Assert.All(Strips.Of(0).FactorsOf(Loads).Zip(factors), pair => Check.Close(pair.First, pair.Second, 1e-9));
    }

    /// <summary>
    /// The simulated device cannot fail, so the fault is raised from inside the pipeline, by the progress handler.
    /// </summary>
    [Theory]
    [InlineData(Backend.Cuda, "out of memory")]
    [InlineData(Backend.OpenCL, "CL_OUT_OF_RESOURCES")]
    public void ADeviceFaultIsAClearErrorAndNoResult(Backend driver, string reason)
    {
        using Solver solver = SimulatedGpu.Solver(SimulatedGpu.Open());
        Envelope envelope = solver.Envelope(Strips.Unit(0));
        Observer failing = new(
            _ => throw (driver == Backend.Cuda ? new CudaException(reason) : new CLException(CLError.CL_OUT_OF_RESOURCES)));
        var error = Assert.Throws<DeviceException>(
            () => envelope.Factors(Loads, new double[Loads.Length], default, failing, Strips.Cancellation));
        Assert.Contains($"'small' failed, and the call has no result: {reason}", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AKernelThatCannotBeCompiledIsAClearError()
    {
        using GpuLauncher launcher = SimulatedGpu.Open();
        Assert.Throws<DeviceException>(
            () => launcher.Run(default(ThrowingKernel), new Job { Input = [1], Output = new double[1] }));
    }

    [Fact]
    public void AMechanismThatIsNotPublicIsAClearError()
    {
        using Solver solver = SimulatedGpu.Solver(SimulatedGpu.Open());
        CustomFoundation hidden = CustomFoundation.Create(new HiddenMechanism(2), "hidden", [new("angle", 1, 2)]);
        var error = Assert.Throws<DeviceException>(() => solver.Envelope(hidden).Capacity(new(1, 0, 0)));
        Assert.Matches("HiddenMechanism.*must be a public type", error.Message);
    }

    [Fact]
    public void ChunksGrowWhileQuickAndShrinkWhenSlow()
    {
        ChunkSizer sizer = new();
        for (int i = 0; i < 10; i++)
        {
            sizer.Record(sizer.Items, TimeSpan.FromMicroseconds(sizer.Items));
        }

        Assert.InRange(sizer.Items, 99_999, 100_000);
        sizer.Record(10, TimeSpan.FromMilliseconds(1));
        Assert.InRange(sizer.Items, 99_999, 100_000);
        sizer.Record(100_000, TimeSpan.FromSeconds(1));
        Assert.Equal(10_000, sizer.Items);
    }

    [Fact]
    public void AnUnfitDeviceIsRefusedWithItsReason()
    {
        Assert.Null(DeviceSurvey.Obstacle(GeneratedCode.Capabilities(), CLCVersion.CL20));
        Assert.Contains(
            "OpenCL C 2.0", DeviceSurvey.Obstacle(GeneratedCode.Capabilities(), CLCVersion.CL12), StringComparison.Ordinal);
        string? obstacle = DeviceSurvey.Obstacle(GeneratedCode.Capabilities(doubles: false), CLCVersion.CL20);
        Device[] devices = [new(Backend.OpenCL, "built-in", obstacle) { Memory = 1 },
            new(Backend.OpenCL, "card", null) { Index = 1, Memory = 1 }];
        Assert.Equal("card", Solver.Choose(devices, null).Name);
        Check.Refused("backend", "built-in is not available: it has no double precision", () => Solver.Choose(devices, 0));
        Check.Refused("device", "from 0 to 1", () => Solver.Choose(devices, 2));
    }

    private readonly struct HiddenMechanism(double strength) : IMechanism
    {
        public void Evaluate<T>(T first, T second, out T w, out T u, out T omega, out T dissipation)
            where T : unmanaged, IReal<T> => (w, u, omega, dissipation) = (first, first, first, first * strength);
    }

    internal readonly struct ThrowingKernel : IKernel
    {
        public int InputWidth => 1;

        public int OutputWidth => 1;

        public int Grain => 1;

        public void RunLanes<T>(in Buffers<HostBuffer> buffers, int start, int end)
            where T : unmanaged, ILane<T> => throw new NotSupportedException();

        public void RunOne<TBuffer>(in Buffers<TBuffer> buffers, int item)
            where TBuffer : struct, IBuffer => throw new NotSupportedException();
    }
}
