using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Algebra;

/// <summary>The numbers of the axes, where z is the depth. Round a circle, x is the radius and y the angle.</summary>
internal static class Direction
{
    public const int X = 0, Y = 1, Z = 2;

    public static IEnumerable<int> All => [X, Y, Z];
}

/// <summary>The places of a tensor's six parts in an array.</summary>
internal static class TensorPart
{
    public const int XX = 0, YY = 1, XY = 2, XZ = 3, YZ = 4, ZZ = 5;

    public const int Count = 6;

    private static readonly int[][] ByDirections = [[XX, XY, XZ], [XY, YY, YZ], [XZ, YZ, ZZ]];

    public static int Of(int first, int second) => ByDirections[first][second];

    public static bool IsShear(int part) => part is XY or XZ or YZ;
}

/// <summary>A symmetric tensor in three dimensions: a stress, with tension positive, or a rate of strain.</summary>
internal struct Tensor<T>
    where T : unmanaged, IArithmetic<T>
{
    public T XX, YY, XY, XZ, YZ, ZZ;

    public readonly T Trace
    {
        [MethodImpl(Jit.Inline)]
        get => XX + YY + ZZ;
    }

    /// <summary>The sum of the squares of the three shear components.</summary>
    public readonly T ShearSquared
    {
        [MethodImpl(Jit.Inline)]
        get => T.MulAdd(XY, XY, T.MulAdd(XZ, XZ, YZ * YZ));
    }

    /// <summary>Field by field, which keeps either side in registers.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly void CopyTo(ref Tensor<T> other)
    {
        other.XX = XX;
        other.YY = YY;
        other.XY = XY;
        other.XZ = XZ;
        other.YZ = YZ;
        other.ZZ = ZZ;
    }
}
