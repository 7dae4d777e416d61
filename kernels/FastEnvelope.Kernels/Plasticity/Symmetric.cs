using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope.Kernels.Plasticity;

/// <summary>A symmetric matrix over V, H and M: its diagonal, and the entries HM, VM and VH.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Symmetric(Triple diagonal, Triple cross)
{
    public readonly Triple Diagonal = diagonal;
    public readonly Triple Cross = cross;

    public static Triple Ones => new(1, 1, 1);

    [MethodImpl(Jit.Inline)]
    public static Symmetric operator +(in Symmetric a, in Symmetric b) => new(a.Diagonal + b.Diagonal, a.Cross + b.Cross);

    [MethodImpl(Jit.Inline)]
    public static Symmetric operator -(in Symmetric a, in Symmetric b) => new(a.Diagonal - b.Diagonal, a.Cross - b.Cross);

    [MethodImpl(Jit.Inline)]
    public static Symmetric operator *(in Symmetric a, double factor) => new(a.Diagonal * factor, a.Cross * factor);

    public static Triple operator *(in Symmetric a, in Triple x) => (a.Diagonal * x) + new Triple(
        (a.Cross.M * x.H) + (a.Cross.H * x.M), (a.Cross.M * x.V) + (a.Cross.V * x.M), (a.Cross.H * x.V) + (a.Cross.V * x.H));

    /// <summary>x·xᵀ.</summary>
    [MethodImpl(Jit.Inline)]
    public static Symmetric Square(in Triple x) => new(x * x, new(x.H * x.M, x.V * x.M, x.V * x.H));

    /// <summary>With each row and each column multiplied by its axis's scale.</summary>
    public Symmetric Scaled(in Triple scale) => new(Diagonal * scale * scale, Cross * Square(scale).Cross);

    /// <summary>With the axes whose mask is 0 uncoupled, and 1 on their diagonal.</summary>
    public Symmetric Kept(in Triple mask) => Scaled(mask) + new Symmetric(Ones - mask, default);

    /// <summary>This · inner · this.</summary>
    public Symmetric Around(in Symmetric inner)
    {
        Triple v = new(Diagonal.V, Cross.M, Cross.H);
        Triple h = new(Cross.M, Diagonal.H, Cross.V);
        Triple m = new(Cross.H, Cross.V, Diagonal.M);
        (Triple innerH, Triple innerM) = (inner * h, inner * m);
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

    private readonly Triple inverse;
    private readonly double hv;
    private readonly double mv;
    private readonly double mh;

    public Cholesky(in Symmetric matrix)
    {
        Triple diagonal = matrix.Diagonal;
        double v = 1 / Math.Sqrt(diagonal.V);
        (hv, mv) = (matrix.Cross.M * v, matrix.Cross.H * v);
        double h = 1 / Math.Sqrt(Math.Max(diagonal.H - (hv * hv), diagonal.H * LeastPivot));
        mh = (matrix.Cross.V - (hv * mv)) * h;
        inverse = new(v, h, 1 / Math.Sqrt(Math.Max(diagonal.M - (mv * mv) - (mh * mh), diagonal.M * LeastPivot)));
    }

    /// <summary>The squares of L's diagonal.</summary>
    public Triple Pivots => new(1 / (inverse.V * inverse.V), 1 / (inverse.H * inverse.H), 1 / (inverse.M * inverse.M));

    /// <summary>L⁻¹·b.</summary>
    [MethodImpl(Jit.Inline)]
    public Triple Forward(in Triple b)
    {
        double v = b.V * inverse.V;
        double h = (b.H - (hv * v)) * inverse.H;
        return new(v, h, (b.M - (mv * v) - (mh * h)) * inverse.M);
    }

    /// <summary>L⁻ᵀ·y.</summary>
    [MethodImpl(Jit.Inline)]
    public Triple Backward(in Triple y)
    {
        double m = y.M * inverse.M;
        double h = (y.H - (mh * m)) * inverse.H;
        return new((y.V - (hv * h) - (mv * m)) * inverse.V, h, m);
    }

    /// <summary>The matrix's inverse, for motion square to some orthonormal directions of the plain coordinates.</summary>
    public Symmetric Inverse(params ReadOnlySpan<Triple> barred)
    {
        Symmetric sum = default;
        for (int axis = 0; axis < 3; axis++)
        {
            Triple free = new(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
            foreach (Triple direction in barred)
            {
                free = free.Without(direction);
            }

            sum += Symmetric.Square(Backward(free));
        }

        return sum;
    }
}
