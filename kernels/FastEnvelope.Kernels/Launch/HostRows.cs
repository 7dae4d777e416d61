using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Launch;

/// <summary>Consecutive rows in lanes. Idle lanes repeat the last row, and write nothing.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct HostRows<T>(in Buffers<HostBuffer> buffers, RowWidths widths, int start, int count) : IRows<T>
    where T : unmanaged, ILane<T>
{
    private readonly double* table = buffers.Table.Start;
    private readonly double* input = buffers.Input.Start + ((long)start * widths.Input);
    private readonly double* extra = buffers.Extra.Start + ((long)start * widths.Extra);
    private readonly double* output = buffers.Output.Start + ((long)start * widths.Output);

    [MethodImpl(Jit.Inline)]
    public double Table(int index) => table[index];

    [MethodImpl(Jit.Stage)]
    public T Lookup(T index, int offset)
    {
        double* lanes = (double*)&index;
        for (int lane = 0; lane < T.Count; lane++)
        {
            lanes[lane] = table[Scalar.Whole(lanes[lane]) + offset];
        }

        return T.Gather(lanes, 1);
    }

    [MethodImpl(Jit.Inline)]
    public void Lookup(T index, out T first, out T second, out T third, out T fourth)
    {
        if (T.Count == 4 && Avx.IsSupported)
        {
            Vector128<int> at = Avx.ConvertToVector128Int32WithTruncation(Unsafe.BitCast<T, Vector256<double>>(index));
            Vector256<double> even = Halves(table + at[0], table + at[2]), odd = Halves(table + at[1], table + at[3]);
            first = Unsafe.BitCast<Vector256<double>, T>(Avx.UnpackLow(even, odd));
            second = Unsafe.BitCast<Vector256<double>, T>(Avx.UnpackHigh(even, odd));
            even = Halves(table + at[0] + 2, table + at[2] + 2);
            odd = Halves(table + at[1] + 2, table + at[3] + 2);
            third = Unsafe.BitCast<Vector256<double>, T>(Avx.UnpackLow(even, odd));
            fourth = Unsafe.BitCast<Vector256<double>, T>(Avx.UnpackHigh(even, odd));
            return;
        }

        LookUpEach(index, out first, out second, out third, out fourth);
    }

    [MethodImpl(Jit.Inline)]
    private static Vector256<double> Halves(double* low, double* high) =>
        Vector256.Create(Vector128.Load(low), Vector128.Load(high));

    [MethodImpl(Jit.Stage)]
    private void LookUpEach(T index, out T first, out T second, out T third, out T fourth)
    {
        InlineArray16<Vector256<double>> found;
        for (int lane = 0; lane < T.Count; lane++)
        {
            ((Vector256<double>*)&found)[lane] = Vector256.Load(table + Scalar.Whole(((double*)&index)[lane]));
        }

        T.LoadRows((double*)&found, 4, out first, out second, out third, out fourth);
    }

    [MethodImpl(Jit.Stage)]
    public T Input(int column) => Read(input + column, widths.Input);

    [MethodImpl(Jit.Inline)]
    public void Input(int column, out T first, out T second, out T third, out T fourth)
    {
        if (count == T.Count)
        {
            T.LoadRows(input + column, widths.Input, out first, out second, out third, out fourth);
            return;
        }

        first = Input(column);
        second = Input(column + 1);
        third = Input(column + 2);
        fourth = Input(column + 3);
    }

    [MethodImpl(Jit.Stage)]
    public T Extra(int column) => Read(extra + column, widths.Extra);

    [MethodImpl(Jit.Stage)]
    public void Output(int column, T value)
    {
        double* to = output + column;
        for (int lane = 0, stride = widths.Output, end = count; lane < end; lane++, to += stride)
        {
            *to = ((double*)&value)[lane];
        }
    }

    [MethodImpl(Jit.Inline)]
    public void Output(T first, T second, T third, T fourth)
    {
        if (count == T.Count)
        {
            T.StoreRows(first, second, third, fourth, output);
            return;
        }

        Output(0, first);
        Output(1, second);
        Output(2, third);
        Output(3, fourth);
    }

    [MethodImpl(Jit.Inline)]
    private T Read(double* column, int stride) => count == T.Count ? T.Gather(column, stride) : ReadSome(column, stride);

    [MethodImpl(Jit.Stage)]
    private T ReadSome(double* column, int stride)
    {
        T lanes;
        for (int lane = 0; lane < T.Count; lane++)
        {
            ((double*)&lanes)[lane] = column[Math.Min(lane, count - 1) * stride];
        }

        return *&lanes;
    }
}
