using FastEnvelope.Gpu;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Tests.Gpu;

/// <summary>ILGPU's CPU accelerator, with so little memory that a few hundred loads take several chunks.</summary>
internal static class SimulatedGpu
{
    public static GpuLauncher Open(bool profile = false) =>
        new(new(DeviceKind.Simulated, 0, "small", Memory: 1, null), Hardware.OpenProcessor(Hardware.WidestVectors, 1), profile);

    public static Solver Solver(GpuLauncher launcher) => new(Backend.IlgpuCpu, 1, launcher);
}
