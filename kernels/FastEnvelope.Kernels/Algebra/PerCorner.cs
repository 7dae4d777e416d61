using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Algebra;

/// <summary>A number for each corner of a triangle, such as its weight in a point inside.</summary>
[method: MethodImpl(Jit.Inline)]
internal struct PerCorner<T>(T a, T b, T c)
    where T : unmanaged, ILane<T>
{
    public T A = a;
    public T B = b;
    public T C = c;

    public readonly T Sum
    {
        [MethodImpl(Jit.Inline)]
        get => A + B + C;
    }

    /// <summary>The sum of three values, each times its corner's number.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly T Weigh(T atA, T atB, T atC) => T.MulAdd(A, atA, T.MulAdd(B, atB, C * atC));
}
