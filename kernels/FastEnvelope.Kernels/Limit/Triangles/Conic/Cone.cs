using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>
/// A point (a, b, c), which is in the cone if a ≥ √(b² + c²), and the algebra of that cone: Alizadeh and Goldfarb (2003).
/// </summary>
internal struct Cone<T>
    where T : unmanaged, ILane<T>
{
    public T A;
    public T B;
    public T C;

    [MethodImpl(Jit.Inline)]
    public Cone(T a, T b, T c)
    {
        A = a;
        B = b;
        C = c;
    }

    /// <summary>The same point with b and c reversed. Divided by the determinant, it is the inverse.</summary>
    public readonly Cone<T> Mirrored
    {
        [MethodImpl(Jit.Inline)]
        get => new(A, -B, -C);
    }

    /// <summary>It is positive inside the cone.</summary>
    public readonly T Determinant
    {
        [MethodImpl(Jit.Inline)]
        get => (A * A) - T.MulAdd(B, B, C * C);
    }

    [MethodImpl(Jit.Inline)]
    public static Cone<T> Load<TMemory>(TMemory memory, int at)
        where TMemory : struct, IMemory<T> =>
            new(memory.Load(at), memory.Load(at + Pack.Cell), memory.Load(at + (2 * Pack.Cell)));

    [MethodImpl(Jit.Inline)]
    public readonly void Store<TMemory>(TMemory memory, int at)
        where TMemory : struct, IMemory<T>
    {
        memory.Store(at, A);
        memory.Store(at + Pack.Cell, B);
        memory.Store(at + (2 * Pack.Cell), C);
    }

    [MethodImpl(Jit.Inline)]
    public readonly Cone<T> Times(T factor) => new(A * factor, B * factor, C * factor);

    /// <summary>This plus a multiple of another.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Cone<T> Plus(T factor, in Cone<T> other) =>
        new(T.MulAdd(factor, other.A, A), T.MulAdd(factor, other.B, B), T.MulAdd(factor, other.C, C));

    [MethodImpl(Jit.Inline)]
    public readonly T Dot(in Cone<T> other) => T.MulAdd(A, other.A, T.MulAdd(B, other.B, C * other.C));

    /// <summary>Jordan's product.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Cone<T> Times(in Cone<T> other) =>
        new(Dot(other), T.MulAdd(A, other.B, B * other.A), T.MulAdd(A, other.C, C * other.A));

    /// <summary>The point whose product with a divisor is this.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Cone<T> Over(in Cone<T> divisor)
    {
        T a = Dot(divisor.Mirrored) / divisor.Determinant, inverse = 1 / divisor.A;
        return new(a, (B - (a * divisor.B)) * inverse, (C - (a * divisor.C)) * inverse);
    }

    /// <summary>Applies the map of the cone on to itself that takes (1, 0, 0) to this point, whose determinant is 1.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Cone<T> Carry(in Cone<T> point)
    {
        T across = T.MulAdd(B, point.B, C * point.C), share = point.A + (across / (A + 1));
        return new(T.MulAdd(A, point.A, across), T.MulAdd(share, B, point.B), T.MulAdd(share, C, point.C));
    }

    /// <summary>Applies that map twice, and multiplies by a weight.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Cone<T> CarryTwice(in Cone<T> point, T weight)
    {
        T along = Dot(point) * 2;
        return new Cone<T>((along * A) - point.A, T.MulAdd(along, B, point.B), T.MulAdd(along, C, point.C)).Times(weight);
    }

    /// <summary>
    /// One over the multiple of a step that takes this point to the cone's surface. It is 0 or less if none does.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public readonly T Urgency(in Cone<T> step)
    {
        T inside = Determinant, slope = Mirrored.Dot(step);
        return (T.Sqrt(T.Max((slope * slope) - (inside * step.Determinant), 0)) - slope) / inside;
    }
}
