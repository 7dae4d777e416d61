using FastEnvelope.Kernels.Algebra;
using static FastEnvelope.Kernels.Algebra.Direction;
using static FastEnvelope.Kernels.Algebra.TensorPart;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>A part of one output: Factor · r^Power times a component, or times its slope along an axis.</summary>
internal readonly record struct Term(int Output, int Component, double Factor = 1, int? Slope = null, int Power = 0)
{
    public int DerivativeAlong(int axis) => Slope == axis ? 1 : 0;

    public int PowerAlong(int axis) => axis == X ? Power : 0;
}

/// <summary>The equations of a continuum, as sums of terms. Round a circle, X, Y and Z stand for r, θ and z.</summary>
internal static class FieldEquations
{
    /// <summary>The stress itself, or r² times it round a circle.</summary>
    public static Term[] Stress { get; } = [.. Enumerable.Range(0, TensorPart.Count).Select(part => new Term(part, part))];

    /// <summary>The divergence of the stress. Round a circle it is r³ times that, in terms of c = r²·σ.</summary>
    public static Term[] Divergence(bool isRound) => !isRound
        ? [.. from i in All from j in All select new Term(i, Of(i, j), Slope: j)]
        :
        [
            // r·∂crr/∂r − crr + ∂crθ/∂θ − cθθ + r·∂crz/∂z
            new(X, XX, Slope: X, Power: 1), new(X, XX, -1), new(X, XY, Slope: Y), new(X, YY, -1), new(X, XZ, Slope: Z, Power: 1),

            // r·∂crθ/∂r + ∂cθθ/∂θ + r·∂cθz/∂z
            new(Y, XY, Slope: X, Power: 1), new(Y, YY, Slope: Y), new(Y, YZ, Slope: Z, Power: 1),

            // r·∂crz/∂r − crz + ∂cθz/∂θ + r·∂czz/∂z
            new(Z, XZ, Slope: X, Power: 1), new(Z, XZ, -1), new(Z, YZ, Slope: Y), new(Z, ZZ, Slope: Z, Power: 1),
        ];

    /// <summary>The velocity. Round a circle it is r times that, from U = r·u, v and W = r·w.</summary>
    public static Term[] Velocity(bool isRound) => [new(X, X), new(Y, Y, Power: isRound ? 1 : 0), new(Z, Z)];

    /// <summary>The rate of strain. Round a circle it is r² times that.</summary>
    public static Term[] StrainRate(bool isRound) => !isRound
        ? [.. from i in All from j in All select new Term(Of(i, j), i, i == j ? 1 : 0.5, Slope: j)]
        :
        [
            // r·∂U/∂r − U, then U + r·∂v/∂θ, and then r·∂W/∂z
            new(XX, X, Slope: X, Power: 1), new(XX, X, -1),
            new(YY, X), new(YY, Y, Slope: Y, Power: 1),
            new(ZZ, Z, Slope: Z, Power: 1),

            // Half of ∂U/∂θ + r²·∂v/∂r − r·v, of r·∂U/∂z + r·∂W/∂r − W, and of r²·∂v/∂z + ∂W/∂θ
            new(XY, X, 0.5, Slope: Y), new(XY, Y, 0.5, Slope: X, Power: 2), new(XY, Y, -0.5, Power: 1),
            new(XZ, X, 0.5, Slope: Z, Power: 1), new(XZ, Z, 0.5, Slope: X, Power: 1), new(XZ, Z, -0.5),
            new(YZ, Y, 0.5, Slope: Z, Power: 2), new(YZ, Z, 0.5, Slope: Y),
        ];

    /// <summary>Gives terms their map along each axis. Those that differ only along x become one.</summary>
    public static MappedTerm[] Mapped(IEnumerable<Term> terms, Func<Term, int, Matrix> map) =>
    [
        .. terms.GroupBy(term => (term.Output, term.Component, Y: map(term, Y), Z: map(term, Z))).Select(alike => new MappedTerm(
            alike.Key.Output, alike.Key.Component,
            alike.Select(term => term.Factor * map(term, X)).Aggregate((sum, next) => sum.Add(next)), alike.Key.Y, alike.Key.Z)),
    ];
}
