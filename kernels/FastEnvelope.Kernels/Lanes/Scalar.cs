using System.Runtime.CompilerServices;

namespace FastEnvelope.Kernels.Lanes;

/// <summary>Single instructions, where plain C# would branch. A GPU's compiler is given plain forms in their place.</summary>
internal static class Scalar
{
    [MethodImpl(Jit.Inline)]
    public static double Min(double left, double right) => double.MinNative(left, right);

    [MethodImpl(Jit.Inline)]
    public static double Max(double left, double right) => double.MaxNative(left, right);

    /// <summary>The whole part of a number that fits.</summary>
    [MethodImpl(Jit.Inline)]
    public static int Whole(double value) => double.ConvertToIntegerNative<int>(value);
}
