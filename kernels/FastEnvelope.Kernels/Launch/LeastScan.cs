using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Launch;

/// <summary>Scores a table of candidates for each target, with a candidate in each lane. See <see cref="LeastRows"/>.</summary>
internal readonly unsafe struct LeastScan<TScore>(int count) : ILaneKernel
    where TScore : unmanaged, IScore<TScore>
{
    private const int RowWidth = 4;

    public int InputWidth => TScore.Width;

    public int OutputWidth => LeastRows.ResultWidth;

    public int Grain => Math.Max(1, 65536 / count);

    [MethodImpl(Jit.Stage)]
    public void RunLanes<T>(in Buffers<HostBuffer> buffers, int start, int end)
        where T : unmanaged, ILane<T>
    {
        // The last vector is padded with rows of zeros.
        int whole = count - (count % T.Count);
        double* tail = stackalloc double[T.Count * RowWidth];
        Span<double> padded = new(tail, T.Count * RowWidth);
        padded.Clear();
        new Span<double>(buffers.Table.Start + (whole * RowWidth), (count - whole) * RowWidth).CopyTo(padded);
        for (int item = start; item < end; item++)
        {
            TScore target = TScore.Read(buffers.Input, item * InputWidth);
            T least = double.PositiveInfinity;
            T firstOfVector = 0;
            for (int first = 0; first < count; first += T.Count)
            {
                double* rows = first < whole ? buffers.Table.Start + (first * RowWidth) : tail;
                T factor = target.Of(
                    T.Gather(rows, RowWidth), T.Gather(rows + 1, RowWidth), T.Gather(rows + 2, RowWidth),
                        T.Gather(rows + 3, RowWidth));
                firstOfVector = T.Select(factor < least, first, firstOfVector);
                least = T.Min(factor, least);
            }

            Gather(least, firstOfVector, new(buffers.Output.Start + (item * OutputWidth), OutputWidth));
        }
    }

    private static void Gather<T>(T least, T firstOfVector, Span<double> result)
        where T : unmanaged, ILane<T>
    {
        LeastRows.Clear(result);
        for (int lane = 0; lane < T.Count; lane++)
        {
            LeastRows.Merge([((double*)&least)[lane], ((double*)&firstOfVector)[lane]], lane, result);
        }
    }
}
