using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using ILGPU;
using ILGPU.Frontend.Intrinsic;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace FastEnvelope.Gpu;

internal static class Contexts
{
    static Contexts()
    {
        RemappedIntrinsics.AddRemapping(typeof(Scalar), typeof(PlainScalar), nameof(Scalar.Min), typeof(double), typeof(double));
        RemappedIntrinsics.AddRemapping(typeof(Scalar), typeof(PlainScalar), nameof(Scalar.Max), typeof(double), typeof(double));
        RemappedIntrinsics.AddRemapping(typeof(Scalar), typeof(PlainScalar), nameof(Scalar.Whole), typeof(double));
    }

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

    private static class PlainScalar
    {
        public static double Min(double left, double right) => left < right ? left : right;

        public static double Max(double left, double right) => left > right ? left : right;

        public static int Whole(double value) => (int)value;
    }
}
