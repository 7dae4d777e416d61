using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// Three spaces, each the divergence of the one before: tensors, vectors and scalars. Along one axis they are a spline, its
/// slope and its curvature. A divergence has ordinary coefficients first, and then a delta for each jump at a face.
/// </summary>
/// <param name="Tensors">A basis of the tensors that meet the conditions at the ends.</param>
/// <param name="Scalars">A basis of the scalars that a stress may have.</param>
/// <param name="First">The divergence of a tensor.</param>
/// <param name="Second">The divergence of a vector that has no delta.</param>
/// <param name="Norms">For each space, the rows whose length is its norm.</param>
internal sealed record ChainSpaces(Matrix Tensors, Matrix Scalars, Matrix First, Matrix Second, Matrix[] Norms)
{
    /// <summary>Rows that must be zero for a scalar to be a stress, besides its deltas.</summary>
    public Matrix? ScalarLimits { get; init; }

    /// <summary>A scalar that is not a stress by those limits, but that the footing may impose.</summary>
    public Matrix? Imposed { get; init; }

    /// <summary>In a column with no traction on its sides, the rows that must be zero for a tensor to be a stress.</summary>
    public Matrix? Closed { get; init; }

    /// <summary>
    /// The row for the net force that a tensor would then have put on those sides. A vector with such a force is still a stress,
    /// although it is the divergence of no tensor that is.
    /// </summary>
    public Matrix? NetForce { get; init; }
}

/// <summary>
/// A tensor, with the vector and the scalar that its divergences are multiples of. Each is a column, or null if it is zero.
/// One that has a delta cannot be a stress, but still has an equation of equilibrium.
/// </summary>
internal sealed record ChainMode(Matrix? Tensor, Matrix? Vector, Matrix? Scalar)
{
    public double ToVector { get; init; }

    public double ToScalar { get; init; }

    public bool IsVectorAStress { get; init; }

    public bool IsScalarAStress { get; init; }
}

/// <summary>
/// Modes in which both divergences are diagonal, so that each mode is in equilibrium by itself. Tensors and scalars are
/// orthonormal. Vectors are only nearly orthogonal, and are scaled so that the sum of their amplitudes' squares is at least
/// their true norm, which is all that the search needs.
/// </summary>
internal static class ModeChain
{
    public static ChainMode[] Of(ChainSpaces spaces)
    {
        (Matrix tensorNorm, Matrix vectorNorm, Matrix scalarNorm) = (spaces.Norms[0], spaces.Norms[1], spaces.Norms[2]);
        (Matrix first, Matrix jumps) = Split(spaces.First, vectorNorm.Columns);
        (Matrix second, Matrix kinks) = Split(spaces.Second * first, scalarNorm.Columns);
        Matrix limits = spaces.ScalarLimits ?? new(0, scalarNorm.Columns);

        Matrix? open = spaces.NetForce is null ? null : Within(jumps, kinks, limits * second);
        if (spaces.Closed is Matrix closed)
        {
            spaces = spaces with { Tensors = Within(closed) };
        }

        // Smooth tensors come first. The rest have a kink or a jump at a face, and are orthogonal to all before them.
        (double[] values, Matrix found) = Factorise.Modes(Within(jumps, kinks, limits * second), tensorNorm, scalarNorm * second);
        (Matrix curved, Matrix rest) = Ranked(values, found, 1e-13 * values.Max());
        rest = Cleared(rest, curved, values, scalarNorm * second);
        (double[] slopes, Matrix turn) = Factorise.Singular(vectorNorm * first * rest);
        (Matrix sloped, Matrix level) = Ranked(slopes, rest * turn, 1e-11 * Math.Sqrt(values.Max()));
        level = Cleared(level, sloped, slopes, vectorNorm * first);
        Matrix kinked = Beyond(Within(jumps), found), broken = Beyond(spaces.Tensors, Matrix.Beside(found, kinked));

        // The one mode with a net force is made as nearly orthogonal to the others as they are to each other.
        Matrix forced = open is null ? new(curved.Rows, 0) : open * (spaces.NetForce! * open).Transposed();
        double curvature = (scalarNorm * second * forced).Largest;
        for (int pass = 0; pass < 2; pass++)
        {
            forced = Cleared(Cleared(forced, curved, values, scalarNorm * second), sloped, slopes, vectorNorm * first);
        }

        bool forcedIsCurved = (scalarNorm * second * forced).Largest > 1e-11 * curvature;
        Matrix reached = second * (forcedIsCurved ? Matrix.Beside(curved, forced) : curved);
        Matrix unreached = Factorise.Orthonormal(Orthogonal(spaces.Scalars, reached, scalarNorm), scalarNorm);
        Matrix imposed = spaces.Imposed ?? new(scalarNorm.Columns, 0);
        double[] vectorSizes = Sizes(vectorNorm * first * Matrix.Beside(curved, forced, kinked, sloped));
        double[] scalarSizes = Sizes(scalarNorm * Matrix.Beside(reached, unreached, imposed));
        (int vectors, int scalars) = (0, 0);
        return
        [
            .. Columns(curved)
            .Select(tensor => Chain(tensor, vectorSizes[vectors++], scalarSizes[scalars++], isScalarAStress: true)),
            .. Columns(forced)
            .Select(tensor => Chain(tensor, vectorSizes[vectors++], forcedIsCurved ? scalarSizes[scalars++] : 0, forcedIsCurved))
            .Select(mode => mode with { Tensor = null, ToVector = 0 }),
            .. Columns(kinked)
            .Select(tensor => Chain(tensor, vectorSizes[vectors++], (spaces.Second * first * tensor).Largest, false)),
            .. Columns(sloped).Select(tensor => Chain(tensor, vectorSizes[vectors++], 0, false)),
            .. Columns(broken)
            .Select(tensor => Chain(tensor, (spaces.First * tensor).Largest, 0, false) with { IsVectorAStress = false }),
            .. Columns(level).Select(tensor => new ChainMode(tensor, null, null)),
            .. Columns(Matrix.Beside(unreached, imposed)).Select(scalar =>
                new ChainMode(null, null,
                    1 / scalarSizes[scalars++] * scalar.Block(0, 0, spaces.Second.Rows, 1)) { IsScalarAStress = true }),
        ];

        Matrix Within(params Matrix[] conditions) =>
            spaces.Tensors * Factorise.NullSpace(Matrix.Stack(conditions) * spaces.Tensors);

        Matrix Beyond(Matrix basis, Matrix earlier) =>
            Factorise.Modes(Orthogonal(basis, earlier, tensorNorm), tensorNorm, vectorNorm * first).Modes;

        ChainMode Chain(Matrix tensor, double vectorSize, double scalarSize, bool isScalarAStress)
        {
            Matrix vector = 1 / vectorSize * (spaces.First * tensor);
            return new(tensor, vector, scalarSize > 0
                ? vectorSize / scalarSize * (spaces.Second * vector.Block(0, 0, first.Rows, 1))
                : null)
            {
                ToVector = vectorSize,
                ToScalar = scalarSize / vectorSize,
                IsVectorAStress = true,
                IsScalarAStress = isScalarAStress,
            };
        }
    }

    /// <summary>One part of each mode as the columns of a matrix, with zeros where it is missing.</summary>
    public static Matrix Gathered(IEnumerable<Matrix?> parts, int rows) =>
        Matrix.Beside(parts.Select(part => part?.Block(0, 0, rows, 1) ?? new(rows, 1)));

    private static IEnumerable<Matrix> Columns(Matrix basis) =>
        Enumerable.Range(0, basis.Columns).Select(at => basis.Block(0, at, basis.Rows, 1));

    private static (Matrix Top, Matrix Others) Split(Matrix matrix, int rows) =>
        (matrix.Block(0, 0, rows, matrix.Columns), matrix.Block(rows, 0, matrix.Rows - rows, matrix.Columns));

    private static (Matrix Above, Matrix Below) Ranked(double[] values, Matrix modes, double least)
    {
        int rank = values.Count(value => value > least);
        return (modes.Block(0, 0, modes.Rows, rank), modes.Block(0, rank, modes.Rows, modes.Columns - rank));
    }

    /// <summary>
    /// Takes out of some vectors that a map should send to zero what rounding has left in them of its singular vectors.
    /// </summary>
    private static Matrix Cleared(Matrix vectors, Matrix singular, double[] values, Matrix map) =>
        vectors - (singular * ((map * singular).Transposed() * (map * vectors)).ScaleRows(at => 1 / (values[at] * values[at])));

    /// <summary>The part of a space that is orthogonal to some vectors in it.</summary>
    private static Matrix Orthogonal(Matrix basis, Matrix others, Matrix norm)
    {
        basis = Factorise.Orthonormal(basis, norm);
        return basis * Factorise.NullSpace((norm * others).Transposed() * (norm * basis));
    }

    /// <summary>
    /// Sizes d for some columns, with |Σ aᵢ·columnᵢ|² ≤ Σ (aᵢ·dᵢ)². They are Gershgorin's, less what is not needed.
    /// </summary>
    private static double[] Sizes(Matrix columns)
    {
        Matrix gram = columns.Transposed() * columns;
        double[] sizes = [.. Enumerable.Range(0, gram.Rows).Select(row => Math.Sqrt(
            Enumerable.Range(0, gram.Rows).Sum(at => Math.Abs(gram[row, at]) * Math.Sqrt(gram[row, row] / gram[at, at]))))];
        double greatest = Factorise.Singular(columns.ScaleColumns(at => 1 / sizes[at])).Values.FirstOrDefault();
        return Array.ConvertAll(sizes, size => size * greatest);
    }
}
