using FastEnvelope.Kernels.Launch;
using ILGPU;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace FastEnvelope.Gpu;

internal static class Contexts
{
    /// <summary>A context with every device of one kind, usable or not. The tests compile under the same settings.</summary>
    public static Context Create(DeviceKind kind) => Context.Create(builder =>
    {
        builder.EnableAlgorithms().Optimize(OptimizationLevel.O1);
        _ = kind switch
        {
            DeviceKind.Cuda => builder.Cuda(_ => true),
            DeviceKind.OpenCL => builder.OpenCL(_ => true),
            _ => builder.CPU(new CPUDevice(numThreadsPerWarp: 2, numWarpsPerMultiprocessor: 2, numMultiprocessors: 1)),
        };
    });
}
