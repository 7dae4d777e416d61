using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// The effect of one patch's places on another's, through a response r of each mode in plan. For the places (i, j) and (k, l)
/// it is Σₙ Y[j, n]·Y[l, n]·Σₘ X[i, m]·X[k, m]·r[n, m]. Each inner sum serves every pair of rows, so it is taken once.
/// </summary>
internal sealed class PlanCoupling
{
    private readonly PatchTerm left;
    private readonly PatchTerm right;

    // The product of each pair of patterns along x, with a row for each pair, and along y.
    private readonly Matrix pairsAlongX;
    private readonly Matrix? rightAlongY;

    public PlanCoupling(PatchTerm left, PatchTerm right)
    {
        (this.left, this.right) = (left, right);
        if (left.Y.Columns == 1)
        {
            // Round a circle there is one mode along y, and so nothing to share.
            (pairsAlongX, rightAlongY) = (left.Plan(), right.Plan().Transposed());
            return;
        }

        pairsAlongX = Matrix.Stack(Enumerable.Range(0, left.X.Rows).Select(i =>
            new Matrix(right.X.Rows, right.X.Columns).AddEach(right.X, left.X.PickRows([i])))).Transposed();
        rightAlongY = right.Y.PickRows(right.Places.Select(place => place.J)).Transposed();
    }

    /// <summary>Adds it to the block of a matrix that starts at a row and a column.</summary>
    public void AddTo(Matrix effects, int row, int column, Matrix response)
    {
        int count = right.Places.Length;
        if (left.Y.Columns == 1)
        {
            Matrix whole = new Matrix(pairsAlongX.Rows, pairsAlongX.Columns).AddEach(pairsAlongX, response) * rightAlongY!;
            for (int at = 0; at < whole.Rows; at++)
            {
                Matrix.AddScaled(effects.Row(row + at).Slice(column, count), whole.Row(at), 1);
            }

            return;
        }

        Matrix inner = response.Reshaped(left.X.Columns) * pairsAlongX, toPlaces = new(inner.Rows, count);
        foreach ((int i, int[] places, Matrix alongY) in Columns)
        {
            for (int mode = 0; mode < inner.Rows; mode++)
            {
                ReadOnlySpan<double> sums = inner.Row(mode).Slice(i * right.X.Rows, right.X.Rows), own = rightAlongY!.Row(mode);
                Span<double> target = toPlaces.Row(mode);
                for (int at = 0; at < count; at++)
                {
                    target[at] = sums[right.Places[at].I] * own[at];
                }
            }

            Matrix block = alongY * toPlaces;
            for (int at = 0; at < places.Length; at++)
            {
                Matrix.AddScaled(effects.Row(row + places[at]).Slice(column, count), block.Row(at), 1);
            }
        }
    }

    /// <summary>The first patch's places that share each pattern along x, with their patterns along y.</summary>
    private (int I, int[] Places, Matrix AlongY)[] Columns => field ??=
    [
        .. left.Places.Index().GroupBy(place => place.Item.I).Select(group => (
            group.Key, group.Select(place => place.Index).ToArray(), left.Y.PickRows(group.Select(place => place.Item.J)))),
    ];
}
