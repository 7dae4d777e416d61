using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Algebra;

/// <summary>
/// Where a front lies in a workspace. Its lower triangle is kept by columns: those of the pivots for good, and the rest until
/// the parent has added them. Its vector is followed by the inverse of each pivot, and by the forward solution.
/// </summary>
internal struct FrontPlace
{
    public const int Width = 7;

    /// <summary>
    /// A child's entries: its matrix, the strides of its columns and rows, its size, its rows here, and its vector.
    /// </summary>
    public const int ChildWidth = 6;

    public int Pivots;
    public int Size;
    public int Stride;
    public int Panel;
    public int Remainder;
    public int Vector;
    public int Children;
    public int ChildrenEnd;

    public readonly int Inverses => Vector + Stride;

    public readonly int Solved => Vector + Stride + Pivots;

    [MethodImpl(Jit.Inline)]
    public static FrontPlace Read<T, TMemory>(TMemory memory, int at)
        where T : unmanaged, ILane<T>
        where TMemory : struct, IMemory<T>
    {
        FrontPlace front;
        front.Pivots = memory.Whole(at);
        front.Size = memory.Whole(at + 1);
        front.Stride = Workspace.Padded(front.Size);
        front.Panel = memory.Whole(at + 2);
        front.Remainder = memory.Whole(at + 3);
        front.Vector = memory.Whole(at + 4);
        front.Children = memory.Whole(at + 5);
        front.ChildrenEnd = memory.Whole(at + 6);
        return front;
    }

    [MethodImpl(Jit.Inline)]
    public readonly int Column(int column) =>
        column < Pivots ? Panel + (column * Stride) : Remainder + ((column - Pivots) * Stride);
}

/// <summary>Adds up each of some fronts, and eliminates its pivots. The diagonal and all above it are left as zero.</summary>
internal readonly struct FactorFronts(int first) : IPass
{
    // A pivot that has fallen to this share of what it was is rounding. Its unknown then stays as it is.
    private const double Lost = 1e-15;

    private readonly int first = first;

    [MethodImpl(Jit.Inline)]
    public void Run<T, TMemory>(TMemory memory, int item)
        where T : unmanaged, ILane<T>
        where TMemory : struct, IMemory<T>
    {
        var front = FrontPlace.Read<T, TMemory>(memory, first + (item * FrontPlace.Width));
        Assemble<T, TMemory>(memory, front);
        for (int column = 0; column < front.Size; column += EliminationTree.Group)
        {
            Update<T, TMemory>(memory, front, column);
            if (column < front.Pivots)
            {
                Finish<T, TMemory>(memory, front, column);
            }
        }
    }

    [MethodImpl(Jit.Stage)]
    private static void Assemble<T, TMemory>(TMemory memory, in FrontPlace front)
        where T : unmanaged, ILane<T>
        where TMemory : struct, IMemory<T>
    {
        for (int column = 0, columns = EliminationTree.Grouped(front.Size); column < columns; column++)
        {
            for (int start = front.Column(column), at = start + (column & -Workspace.Widest);
                at < start + front.Stride;
                at += T.Count)
            {
                memory.Store(at, 0);
            }
        }

        for (int child = front.Children; child < front.ChildrenEnd; child += FrontPlace.ChildWidth)
        {
            int diagonal = memory.Whole(child), down = memory.Whole(child + 2), along = memory.Whole(child + 1) + down;
            for (int column = memory.Whole(child + 4), end = column + memory.Whole(child + 3); column < end; column++)
            {
                int target = front.Column(memory.Whole(column));
                for (int row = column, source = diagonal; row < end; row++, source += down)
                {
                    int at = target + memory.Whole(row);
                    memory.Write(at, memory.Read(at) + memory.Read(source));
                }

                diagonal += along;
            }
        }

        for (int pivot = 0; pivot < front.Pivots; pivot++)
        {
            memory.Write(front.Inverses + pivot, Lost * memory.Read(front.Panel + (pivot * (front.Stride + 1))));
        }
    }

    /// <summary>Takes the products of all earlier pivots from a group of columns.</summary>
    [MethodImpl(Jit.Stage)]
    private static void Update<T, TMemory>(TMemory memory, in FrontPlace front, int column)
        where T : unmanaged, ILane<T>
        where TMemory : struct, IMemory<T>
    {
        int stride = front.Stride, target = front.Column(column), panel = front.Panel;
        int end = panel + ((column < front.Pivots ? column : front.Pivots) * stride);
        for (int row = column & -T.Count, size = front.Size; row < size; row += T.Count)
        {
            T a = 0, b = 0, c = 0, d = 0;
            for (int earlier = panel; earlier < end; earlier += stride)
            {
                T entries = memory.Load(earlier + row);
                a = T.MulAdd(entries, memory.Read(earlier + column), a);
                b = T.MulAdd(entries, memory.Read(earlier + column + 1), b);
                c = T.MulAdd(entries, memory.Read(earlier + column + 2), c);
                d = T.MulAdd(entries, memory.Read(earlier + column + 3), d);
            }

            int at = target + row;
            memory.Store(at, memory.Load(at) - a);
            memory.Store(at + stride, memory.Load(at + stride) - b);
            memory.Store(at + (2 * stride), memory.Load(at + (2 * stride)) - c);
            memory.Store(at + (3 * stride), memory.Load(at + (3 * stride)) - d);
        }
    }

    /// <summary>Eliminates a group of pivots among themselves.</summary>
    [MethodImpl(Jit.Stage)]
    private static void Finish<T, TMemory>(TMemory memory, in FrontPlace front, int group)
        where T : unmanaged, ILane<T>
        where TMemory : struct, IMemory<T>
    {
        int stride = front.Stride, start = front.Column(group);
        for (int column = group, own = start; column < group + EliminationTree.Group; column++, own += stride)
        {
            double pivot = memory.Read(own + column), least = memory.Read(front.Inverses + column);
            for (int earlier = start; earlier < own; earlier += stride)
            {
                pivot -= memory.Read(earlier + column) * memory.Read(earlier + column);
            }

            double inverse = pivot > Scalar.Max(least, 1e-200) ? 1 / Math.Sqrt(pivot) : 0;
            memory.Write(front.Inverses + column, inverse);
            for (int row = group & -T.Count; row < front.Size; row += T.Count)
            {
                T entries = memory.Load(own + row);
                for (int earlier = start; earlier < own; earlier += stride)
                {
                    entries = T.MulAdd(memory.Load(earlier + row), -memory.Read(earlier + column), entries);
                }

                memory.Store(own + row, T.Keep(T.Order > (double)(column - row), entries * inverse));
            }
        }
    }
}

/// <summary>Adds up each front's part of the right-hand side, and solves with the lower factor.</summary>
internal readonly struct SolveFrontsForward(int first) : IPass
{
    private readonly int first = first;

    [MethodImpl(Jit.Stage)]
    public void Run<T, TMemory>(TMemory memory, int item)
        where T : unmanaged, ILane<T>
        where TMemory : struct, IMemory<T>
    {
        var front = FrontPlace.Read<T, TMemory>(memory, first + (item * FrontPlace.Width));
        for (int row = 0; row < front.Stride; row += T.Count)
        {
            memory.Store(front.Vector + row, 0);
        }

        for (int child = front.Children; child < front.ChildrenEnd; child += FrontPlace.ChildWidth)
        {
            int down = memory.Whole(child + 2), source = memory.Whole(child + 5);
            for (int row = memory.Whole(child + 4), end = row + memory.Whole(child + 3); row < end; row++, source += down)
            {
                int at = front.Vector + memory.Whole(row);
                memory.Write(at, memory.Read(at) + memory.Read(source));
            }
        }

        for (int pivot = 0, column = front.Panel; pivot < front.Pivots; pivot++, column += front.Stride)
        {
            double solved = memory.Read(front.Vector + pivot) * memory.Read(front.Inverses + pivot);
            memory.Write(front.Solved + pivot, solved);
            T negated = -solved;
            for (int row = pivot & -T.Count; row < front.Size; row += T.Count)
            {
                memory.Store(front.Vector + row, T.MulAdd(memory.Load(column + row), negated, memory.Load(front.Vector + row)));
            }
        }
    }
}

/// <summary>Solves with the upper factor, from the last front to the first, and hands the solution down.</summary>
internal readonly struct SolveFrontsBackward(int last) : IPass
{
    private readonly int last = last;

    [MethodImpl(Jit.Stage)]
    public void Run<T, TMemory>(TMemory memory, int item)
        where T : unmanaged, ILane<T>
        where TMemory : struct, IMemory<T>
    {
        var front = FrontPlace.Read<T, TMemory>(memory, last - (item * FrontPlace.Width));
        for (int pivot = front.Pivots - 1; pivot >= 0; pivot--)
        {
            T sum = 0;
            for (int row = pivot & -T.Count, column = front.Panel + (pivot * front.Stride); row < front.Size; row += T.Count)
            {
                sum = T.MulAdd(memory.Load(column + row), memory.Load(front.Vector + row), sum);
            }

            memory.Write(
                front.Vector + pivot,
                    (memory.Read(front.Solved + pivot) - memory.Total(sum)) * memory.Read(front.Inverses + pivot));
        }

        for (int child = front.Children; child < front.ChildrenEnd; child += FrontPlace.ChildWidth)
        {
            int down = memory.Whole(child + 2), target = memory.Whole(child + 5);
            for (int row = memory.Whole(child + 4), end = row + memory.Whole(child + 3); row < end; row++, target += down)
            {
                memory.Write(target, memory.Read(front.Vector + memory.Whole(row)));
            }
        }
    }
}
