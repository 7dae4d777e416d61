using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Algebra;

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
