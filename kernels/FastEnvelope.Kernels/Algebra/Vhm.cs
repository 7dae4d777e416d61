using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Algebra;

/// <summary>One number for each of V, H and M: a load, its scale, or the velocity (w, u, ω) on which it does work.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Vhm(double v, double h, double m)
{
    public readonly double V = v;
    public readonly double H = h;
    public readonly double M = m;

    public double Size
    {
        [MethodImpl(Jit.Inline)]
        get => Math.Abs(V) + Math.Abs(H) + Math.Abs(M);
    }

    public double Length
    {
        [MethodImpl(Jit.Inline)]
        get => Math.Sqrt(Dot(this));
    }

    public Vhm Inverse => new(1 / V, 1 / H, 1 / M);

    /// <summary>The same direction at unit length, or zero.</summary>
    public Vhm Unit => Length is var length and > 0 ? this * (1 / length) : default;

    [MethodImpl(Jit.Inline)]
    public static Vhm operator +(in Vhm a, in Vhm b) => new(a.V + b.V, a.H + b.H, a.M + b.M);

    [MethodImpl(Jit.Inline)]
    public static Vhm operator -(in Vhm a, in Vhm b) => new(a.V - b.V, a.H - b.H, a.M - b.M);

    [MethodImpl(Jit.Inline)]
    public static Vhm operator *(in Vhm a, in Vhm b) => new(a.V * b.V, a.H * b.H, a.M * b.M);

    [MethodImpl(Jit.Inline)]
    public static Vhm operator *(in Vhm a, double factor) => new(a.V * factor, a.H * factor, a.M * factor);

    [MethodImpl(Jit.Inline)]
    public static Vhm Read<TBuffer>(in TBuffer buffer, int at)
        where TBuffer : struct, IBuffer => new(buffer.Read(at), buffer.Read(at + 1), buffer.Read(at + 2));

    [MethodImpl(Jit.Inline)]
    public double Dot(in Vhm other) => (V * other.V) + (H * other.H) + (M * other.M);

    [MethodImpl(Jit.Inline)]
    public Vhm Cross(in Vhm other) =>
        new((H * other.M) - (M * other.H), (M * other.V) - (V * other.M), (V * other.H) - (H * other.V));

    /// <summary>What is left once the part along a unit vector, or along zero, is taken away.</summary>
    [MethodImpl(Jit.Inline)]
    public Vhm Without(in Vhm unit) => this - (unit * Dot(unit));

    /// <summary>The work that this load does on the best of a velocity's four sign variants.</summary>
    [MethodImpl(Jit.Inline)]
    public double BestWork(in Vhm velocity) => Math.Abs(V * velocity.V) + Math.Abs((H * velocity.H) + (M * velocity.M));

    /// <summary>That variant.</summary>
    [MethodImpl(Jit.Inline)]
    public Vhm BestVariant(in Vhm velocity)
    {
        double sign = (H * velocity.H) + (M * velocity.M) < 0 ? -1 : 1;
        return new(V < 0 ? -Math.Abs(velocity.V) : Math.Abs(velocity.V), sign * velocity.H, sign * velocity.M);
    }

    [MethodImpl(Jit.Inline)]
    public VhmLanes<T> InLanes<T>()
        where T : unmanaged, ILane<T> => new(V, H, M);
}
