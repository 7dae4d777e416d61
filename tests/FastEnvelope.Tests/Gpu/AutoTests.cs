using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Tests.Gpu;

/// <summary>The automatic back end, on a clock that each launch moves on by a set time for each item.</summary>
public sealed class AutoTests
{
    private const int Count = 20_000;

    private readonly Clock clock = new();
    private readonly List<string> used = [];

    [Theory]
    [InlineData(1e-6, 1e-8, "cpu cpu cpu cpu cpu cpu")]
    [InlineData(2e-4, 1e-5, "cpu cpu open gpu gpu gpu gpu")]
    [InlineData(2e-4, 1e-3, "cpu cpu open gpu cpu cpu cpu")]
    public void AGpuIsOpenedOnlyWhenItPaysAndKeptOnlyIfFaster(double cpuPace, double gpuPace, string expected)
    {
        Envelope envelope = Auto(cpuPace, gpuPace).Envelope(Strips.Unit(0));
        for (int call = 0; call < 6; call++)
        {
            Assert.All(envelope.FactorsOf(Enumerable.Repeat(new Load(0, 2, 0), Count).ToArray()),
                factor => Check.Close(0.5, factor, 1e-14));
        }

        Assert.Equal(expected, string.Join(' ', used));
    }

    [Fact]
    public void OneHugeJobMovesPartWayAndASmallOneStays()
    {
        Envelope envelope = Auto(1e-4, 1e-6).Envelope(Strips.Unit(0));
        double[] factors = envelope.FactorsOf(Enumerable.Range(1, 600_000).Select(h => new Load(0, h, 0)).ToArray());
        Assert.All(factors, (factor, i) => Check.Close(1.0 / (i + 1), factor, 1e-14));
        envelope.Capacity(new(1, 0, 0));
        Assert.Equal("cpu open gpu cpu", string.Join(' ', used));
    }

    [Theory]
    [InlineData(true, "cpu open cpu cpu")]
    [InlineData(false, "cpu open gpu cpu cpu")]
    public void WorkIsFinishedOnTheProcessorWhenTheGpuFails(bool onOpening, string expected)
    {
        DeviceException fault = new("card", "it fell off the bus", new InvalidOperationException());
        Solver solver = new(Backend.Scalar, 1, new AutoLauncher(Timed("cpu", 4e-4), Open, clock));
        Envelope envelope = solver.Envelope(Strips.Unit(0));
        for (int call = 0; call < 3; call++)
        {
            Assert.All(envelope.FactorsOf(Enumerable.Repeat(new Load(0, 2, 0), Count).ToArray()), factor =>
                Check.Close(0.5, factor, 1e-14));
        }

        Assert.Equal((expected, "The device 'card' failed: it fell off the bus."), (string.Join(' ', used), solver.GpuFault));

        Launcher Open()
        {
            used.Add("open");
            return onOpening ? throw fault : new WatchedLauncher((_, _) =>
            {
                used.Add("gpu");
                throw fault;
            });
        }
    }

    private Solver Auto(double cpuPace, double gpuPace)
    {
        return new(Backend.Scalar, 1, new AutoLauncher(Timed("cpu", cpuPace), OpenGpu, clock));

        Launcher OpenGpu()
        {
            used.Add("open");
            return Timed("gpu", gpuPace);
        }
    }

    private WatchedLauncher Timed(string name, double pace) => new((_, items) =>
    {
        used.Add(name);
        clock.Nanoseconds += (long)(items * pace * 1e9);
    });

    private sealed class Clock : TimeProvider
    {
        public long Nanoseconds { get; set; }

        public override long TimestampFrequency => 1_000_000_000;

        public override long GetTimestamp() => Nanoseconds;
    }
}
