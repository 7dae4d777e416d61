using System.Runtime.CompilerServices;

namespace FastEnvelope.Kernels.Algebra;

/// <summary>A 6 × 6 matrix, as its rows. It needs no memory of its own.</summary>
[InlineArray(SixVector.Count)]
internal struct SixMatrix
{
    private const int Six = SixVector.Count;

    private SixVector row;

    public readonly SixVector Times(in SixVector column) => new(
        this[0].Dot(column), this[1].Dot(column), this[2].Dot(column), this[3].Dot(column), this[4].Dot(column),
            this[5].Dot(column));

    public readonly SixVector TransposeTimes(in SixVector column) => (this[0] * column.V) + (this[1] * column.Hx)
        + (this[2] * column.Hy) + (this[3] * column.Mx) + (this[4] * column.My) + (this[5] * column.T);

    /// <summary>Adds a multiple of a column times its own transpose.</summary>
    public void AddSquare(in SixVector column, double factor)
    {
        for (int at = 0; at < Six; at++)
        {
            this[at] += column * (factor * column[at]);
        }
    }

    /// <summary>
    /// Cholesky's lower triangle L, with L·Lᵀ equal to this, and its inverse. It gives false unless this is positive definite.
    /// </summary>
    public readonly bool TryFactorise(out SixMatrix lower, out SixMatrix inverse)
    {
        (lower, inverse) = (default, default);
        for (int at = 0; at < Six; at++)
        {
            SixVector before = inverse.Times(this[at]);
            double pivot = this[at][at] - before.Dot(before);
            if (!(pivot > 1e-12 * this[at][at] && this[at][at] is > 1e-60 and < 1e60))
            {
                return false;
            }

            lower[at] = before + (SixVector.Along(at) * Math.Sqrt(pivot));
            inverse[at] = (SixVector.Along(at) - inverse.TransposeTimes(before)) * (1 / Math.Sqrt(pivot));
        }

        return true;
    }
}
