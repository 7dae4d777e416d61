using FastEnvelope.Kernels.Lanes;
using ILGPU;
using ILGPU.Frontend.Intrinsic;

namespace FastEnvelope.Gpu;

internal static class Contexts
{
    static Contexts()
    {
        RemappedIntrinsics.AddRemapping(typeof(Scalar), typeof(PlainScalar), nameof(Scalar.Min), typeof(double), typeof(double));
        RemappedIntrinsics.AddRemapping(typeof(Scalar), typeof(PlainScalar), nameof(Scalar.Max), typeof(double), typeof(double));
        RemappedIntrinsics.AddRemapping(typeof(Scalar), typeof(PlainScalar), nameof(Scalar.Whole), typeof(double));
    }

    /// <summary>The settings under which the product and its tests compile.</summary>
    public static Context Create() => Context.Create(builder => builder.EnableAlgorithms().Optimize(OptimizationLevel.O1));

    private static class PlainScalar
    {
        public static double Min(double left, double right) => left < right ? left : right;

        public static double Max(double left, double right) => left > right ? left : right;

        public static int Whole(double value) => (int)value;
    }
}
