using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Algebra;

/// <summary>L·D·Lᵀ of a matrix AᵀA in each lane. The diagonal holds the inverse of D.</summary>
internal sealed unsafe class SparseFactor<T>(SparsePattern pattern, LaneMemory<T> memory)
    where T : unmanaged, ILane<T>
{
    private readonly int count = pattern.Place.Length;
    private readonly T* entries = memory.Numbers(pattern.Rows.Length);
    private readonly T* pivots = memory.Numbers(pattern.Place.Length);
    private readonly T* spread = memory.Numbers(pattern.Place.Length);

    public void Factorise(int[] ends, LanePoint<T>* slots)
    {
        Assemble(ends, slots);
        Eliminate();
    }

    /// <summary>
    /// Overwrites b with the x that solves AᵀA·x = b + μ·f and has f·x = 1, for a load f on the last three unknowns.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    public void Solve(T* x, T* load)
    {
        Forward(x);
        T* end = entries + pattern.Rows.Length;
        T* footing = x + count;
        T m = load[2];
        T h = load[1] - (m * end[-5]);
        T v = load[0] - (m * end[-4]) - (h * end[-2]);
        VhmLanes<T> reduced = new(v, h, m);
        VhmLanes<T> response = new(v * end[-1], h * end[-3], m * end[-6]);
        T multiplier = (1 - reduced.Dot(new(footing[-1], footing[-2], footing[-3]))) / response.Dot(reduced);
        footing[-1] += multiplier * response.V;
        footing[-2] += multiplier * response.H;
        footing[-3] += multiplier * response.M;
        Backward(x);
    }

    [MethodImpl(Jit.Stage)]
    private void Assemble(int[] ends, LanePoint<T>* slots)
    {
        T* values = entries;
        new Span<T>(values, pattern.Rows.Length).Clear();
        fixed (int* products = pattern.Products)
        {
            int* product = products;
            LanePoint<T>* start = slots;
            foreach (int end in ends)
            {
                for (LanePoint<T>* first = start; first < slots + end; first++)
                {
                    for (LanePoint<T>* second = start; second <= first; second++)
                    {
                        T* target = values + *product++;
                        *target = T.MulAdd(first->X, second->X, T.MulAdd(first->Z, second->Z, *target));
                    }
                }

                start = slots + end;
            }
        }
    }

    [MethodImpl(Jit.Stage)]
    private void Eliminate()
    {
        T* values = entries;
        T* work = spread;
        fixed (int* rows = pattern.Rows, starts = pattern.Starts)
        {
            for (int column = 0; column < count; column++)
            {
                (int start, int end) = (starts[column], starts[column + 1]);
                for (int at = start; at < end; at++)
                {
                    work[rows[at]] = values[at];
                }

                foreach ((int earlier, int from) in pattern.Earlier[column])
                {
                    T factor = -(values[from] * pivots[earlier]);
                    for (nint at = from, last = starts[earlier + 1]; at < last; at++)
                    {
                        T* target = work + rows[at];
                        *target = T.MulAdd(factor, values[at], *target);
                    }
                }

                // Rounding may wipe out a sliver's pivot. A floor then spoils the search a little, and the bound not at all.
                pivots[column] = T.Max(work[column], values[start] * 1e-14);
                T inverse = values[start] = 1 / pivots[column];
                for (int at = start + 1; at < end; at++)
                {
                    values[at] = work[rows[at]] * inverse;
                }
            }
        }
    }

    /// <summary>Applies the inverses of L and D.</summary>
    [MethodImpl(Jit.Stage)]
    private void Forward(T* x)
    {
        T* values = entries;
        fixed (int* rows = pattern.Rows, starts = pattern.Starts)
        {
            nint at = 0;
            for (int column = 0; column < count; column++)
            {
                T negated = -x[column];
                x[column] *= values[at++];
                for (nint end = starts[column + 1]; at < end; at++)
                {
                    T* target = x + rows[at];
                    *target = T.MulAdd(negated, values[at], *target);
                }
            }
        }
    }

    [MethodImpl(Jit.Stage)]
    private void Backward(T* x)
    {
        T* values = entries;
        fixed (int* rows = pattern.Rows, starts = pattern.Starts)
        {
            for (int column = count - 1; column >= 0; column--)
            {
                // Two sums hide the latency of each.
                T even = 0;
                T odd = 0;
                nint at = starts[column + 1] - 1;
                nint diagonal = starts[column];
                for (; at - 1 > diagonal; at -= 2)
                {
                    even = T.MulAdd(x[rows[at]], values[at], even);
                    odd = T.MulAdd(x[rows[at - 1]], values[at - 1], odd);
                }

                x[column] -= (at > diagonal ? T.MulAdd(x[rows[at]], values[at], even) : even) + odd;
            }
        }
    }
}
