using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Algebra;

/// <summary>A symmetric matrix over V, H and M: its diagonal, and the entries HM, VM and VH.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Symmetric(Vhm diagonal, Vhm cross)
{
    public readonly Vhm Diagonal = diagonal;
    public readonly Vhm Cross = cross;

    public static Vhm Ones => new(1, 1, 1);

    [MethodImpl(Jit.Inline)]
    public static Symmetric operator +(in Symmetric a, in Symmetric b) => new(a.Diagonal + b.Diagonal, a.Cross + b.Cross);

    [MethodImpl(Jit.Inline)]
    public static Symmetric operator -(in Symmetric a, in Symmetric b) => new(a.Diagonal - b.Diagonal, a.Cross - b.Cross);

    [MethodImpl(Jit.Inline)]
    public static Symmetric operator *(in Symmetric a, double factor) => new(a.Diagonal * factor, a.Cross * factor);

    [MethodImpl(Jit.Inline)]
    public static Vhm operator *(in Symmetric a, in Vhm x) => (a.Diagonal * x) + new Vhm(
        (a.Cross.M * x.H) + (a.Cross.H * x.M), (a.Cross.M * x.V) + (a.Cross.V * x.M), (a.Cross.H * x.V) + (a.Cross.V * x.H));

    /// <summary>x·xᵀ.</summary>
    [MethodImpl(Jit.Inline)]
    public static Symmetric Square(in Vhm x) => new(x * x, new(x.H * x.M, x.V * x.M, x.V * x.H));

    /// <summary>With each row and each column multiplied by its axis's scale.</summary>
    [MethodImpl(Jit.Inline)]
    public Symmetric Scaled(in Vhm scale) => new(Diagonal * scale * scale, Cross * Square(scale).Cross);

    /// <summary>With the axes whose mask is 0 uncoupled, and 1 on their diagonal.</summary>
    public Symmetric Kept(in Vhm mask) => Scaled(mask) + new Symmetric(Ones - mask, default);

    /// <summary>This · inner · this.</summary>
    public Symmetric Around(in Symmetric inner)
    {
        Vhm v = new(Diagonal.V, Cross.M, Cross.H);
        Vhm h = new(Cross.M, Diagonal.H, Cross.V);
        Vhm m = new(Cross.H, Cross.V, Diagonal.M);
        (Vhm innerH, Vhm innerM) = (inner * h, inner * m);
        return new(new(v.Dot(inner * v), h.Dot(innerH), m.Dot(innerM)), new(h.Dot(innerM), v.Dot(innerM), v.Dot(innerH)));
    }
}

/// <summary>
/// The factor L of a positive definite matrix L·Lᵀ. In the coordinates Lᵀ·x, that matrix measures plain length.
/// </summary>
internal readonly struct Cholesky
{
    // Rounding may wipe out a pivot that is this small a share of its diagonal.
    private const double LeastPivot = 1e-15;

    private readonly Vhm inverse;
    private readonly double hv;
    private readonly double mv;
    private readonly double mh;

    [MethodImpl(Jit.Inline)]
    public Cholesky(in Symmetric matrix)
    {
        // The pivots come first, so that no root waits for another.
        Vhm diagonal = matrix.Diagonal;
        double perV = 1 / diagonal.V;
        double coupling = matrix.Cross.V - (matrix.Cross.M * matrix.Cross.H * perV);
        double pivotH = Scalar.Max(diagonal.H * LeastPivot, diagonal.H - (matrix.Cross.M * matrix.Cross.M * perV));
        double perH = 1 / pivotH;
        double pivotM = diagonal.M - (matrix.Cross.H * matrix.Cross.H * perV) - (coupling * coupling * perH);
        inverse = new(Math.Sqrt(perV), Math.Sqrt(perH), Math.Sqrt(1 / Scalar.Max(diagonal.M * LeastPivot, pivotM)));
        (hv, mv, mh) = (matrix.Cross.M * inverse.V, matrix.Cross.H * inverse.V, coupling * inverse.H);
    }

    /// <summary>The squares of L's diagonal.</summary>
    public Vhm Pivots => new(1 / (inverse.V * inverse.V), 1 / (inverse.H * inverse.H), 1 / (inverse.M * inverse.M));

    /// <summary>L⁻¹·b.</summary>
    [MethodImpl(Jit.Inline)]
    public Vhm Forward(in Vhm b)
    {
        double v = b.V * inverse.V;
        double h = (b.H - (hv * v)) * inverse.H;
        return new(v, h, (b.M - (mv * v) - (mh * h)) * inverse.M);
    }

    /// <summary>L⁻ᵀ·y.</summary>
    [MethodImpl(Jit.Inline)]
    public Vhm Backward(in Vhm y)
    {
        double m = y.M * inverse.M;
        double h = (y.H - (mh * m)) * inverse.H;
        return new((y.V - (hv * h) - (mv * m)) * inverse.V, h, m);
    }

    /// <summary>The matrix's inverse, for motion square to some orthonormal directions of the plain coordinates.</summary>
    public Symmetric Inverse(params ReadOnlySpan<Vhm> barred)
    {
        Symmetric sum = default;
        for (int axis = 0; axis < 3; axis++)
        {
            Vhm free = new(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
            foreach (Vhm direction in barred)
            {
                free = free.Without(direction);
            }

            sum += Symmetric.Square(Backward(free));
        }

        return sum;
    }
}
