using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Plasticity;

/// <summary>
/// A tangent plane of a gauge or of a dissipation, both of which are the greatest of Gradient · x over all such.
/// </summary>
internal struct TangentPlane
{
    public Vhm Gradient;

    /// <summary>The second derivatives where it touches, at unit distance from the origin.</summary>
    public Symmetric Bend;

    /// <summary>Its multiplier in the latest solution.</summary>
    public double Weight;
}

/// <summary>
/// Minimises ½·xᵀ·W·x − b·x under some cuts, by a dual active set. As a gauge they keep their greatest at 1 or below. As a
/// dissipation their greatest is added to the cost. Cuts are compared by their differences, since many are nearly parallel.
/// </summary>
internal readonly ref struct CutProgram(Span<TangentPlane> cuts, bool isGauge, Cholesky factor, Vhm pull)
{
    private const int MostPivots = 24;
    private const double Rounding = 3e-15;

    private readonly Span<TangentPlane> cuts = cuts;
    private readonly Vhm free = factor.Forward(pull);

    /// <summary>Gives x, and sets each cut's weight.</summary>
    /// <param name="onRidge">Whether the last two cuts are both likely to bear, and not the last alone.</param>
    public Vhm Solve(bool onRidge = false)
    {
        Basis basis = On(cuts.Length - 1, onRidge ? cuts.Length - 2 : -1, -1);
        if (!(basis.Weights.V >= 0 && basis.Weights.H >= 0))
        {
            basis = new(-1, -1, -1, default, factor.Backward(free));
        }

        for (int pivot = 0; pivot < MostPivots && MostViolated(basis) is int entering and >= 0; pivot++)
        {
            basis = Admit(entering, basis);
        }

        for (int i = 0; i < cuts.Length; i++)
        {
            Vhm weights = basis.Weights;
            cuts[i].Weight = Math.Max(i == basis.A ? weights.V : i == basis.B ? weights.H : i == basis.C ? weights.M : 0, 0);
        }

        return basis.X;
    }

    private double Excess(int cut, in Basis basis) => cut < 0 ? 0
        : basis.A < 0 ? cuts[cut].Gradient.Dot(basis.X) - 1
        : (cuts[cut].Gradient - cuts[basis.A].Gradient).Dot(basis.X);

    private int MostViolated(in Basis basis)
    {
        (int found, double most) = (-1, Rounding * basis.X.Size);
        for (int i = 0; i < cuts.Length; i++)
        {
            if (i != basis.B && i != basis.C && Excess(i, basis) is double excess && excess > most)
            {
                (found, most) = (i, excess);
            }
        }

        return found;
    }

    /// <summary>The new cut with up to two old ones. Just one choice fits, and under rounding the nearest is taken.</summary>
    private Basis Admit(int entering, in Basis old)
    {
        (Basis best, double least) = (old, double.PositiveInfinity);
        ReadOnlySpan<(int, int)> choices =
            [(old.A, old.B), (old.A, old.C), (old.B, old.C), (old.A, -1), (old.B, -1), (old.C, -1), (-1, -1)];
        for (int choice = 0; choice < choices.Length && least > 0; choice++)
        {
            (int second, int third) = choices[choice];
            if ((choice < 3 && third < 0) || (choice < 6 && second < 0))
            {
                continue;
            }

            Basis tried = On(entering, second, third);
            Vhm weights = tried.Weights;
            double fault = -Math.Min(weights.V, Math.Min(weights.H, weights.M)) / weights.Size;
            foreach (int left in (ReadOnlySpan<int>)[old.A, old.B, old.C])
            {
                if (left >= 0 && left != second && left != third)
                {
                    double apart = (cuts[left].Gradient - cuts[entering].Gradient).Size * tried.X.Size;
                    fault = Math.Max(fault, Excess(left, tried) / (apart + double.Epsilon));
                }
            }

            if (fault < least)
            {
                (best, least) = (tried, fault);
            }
        }

        return best;
    }

    /// <summary>
    /// The solution with the given cuts level. It holds NaN if they are dependent, and then wins no comparison.
    /// </summary>
    private Basis On(int a, int b, int c)
    {
        Vhm gradient = cuts[a].Gradient;
        Vhm normal = factor.Forward(gradient);
        if (b < 0)
        {
            return On(a, normal);
        }

        Vhm first = factor.Forward(cuts[b].Gradient - gradient);
        Vhm second = c < 0 ? default : factor.Forward(cuts[c].Gradient - gradient);
        Vhm along = first.Unit;
        Vhm across = c < 0 ? default : second.Without(along).Unit.Without(along).Unit;
        Vhm left = normal.Without(along).Without(across);
        Vhm y = free.Without(along).Without(across);
        double perSquare = 1 / left.Dot(left);
        double total = isGauge ? (left.Dot(y) - 1) * perSquare : 1;

        // The second sweep restores what cancellation takes from a distant trial.
        y = (y - (left * total)).Without(along).Without(across);
        y += isGauge ? left * ((1 - left.Dot(y)) * perSquare) : default;

        Vhm rest = free - (normal * total);
        double third = c < 0 ? 0 : rest.Dot(across) / second.Dot(across);
        double middle = (rest - (second * third)).Dot(along) / first.Dot(along);
        return new(a, b, c, new(total - middle - third, middle, third), factor.Backward(y));
    }

    /// <summary>The same for one cut, which is the usual case.</summary>
    [MethodImpl(Jit.Inline)]
    private Basis On(int a, in Vhm normal)
    {
        double perSquare = 1 / normal.Dot(normal);
        double total = isGauge ? (normal.Dot(free) - 1) * perSquare : 1;
        Vhm y = free - (normal * total);
        y += isGauge ? normal * ((1 - normal.Dot(y)) * perSquare) : default;
        return new(a, -1, -1, new(total, 0, 0), factor.Backward(y));
    }

    /// <summary>Up to three active cuts, with -1 for none.</summary>
    private readonly record struct Basis(int A, int B, int C, Vhm Weights, Vhm X);
}
