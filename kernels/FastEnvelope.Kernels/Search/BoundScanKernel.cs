using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Mechanisms;

namespace FastEnvelope.Kernels.Search;

/// <summary>Scans a table of motions for each load, with a candidate in each lane. See <see cref="CandidateBounds"/>.</summary>
internal readonly unsafe struct BoundScanKernel(int count) : ILaneKernel
{
    private const int MotionWidth = 4;

    public int InputWidth => CandidateBounds.LoadWidth;

    public int OutputWidth => CandidateBounds.ResultWidth;

    public int Grain => Math.Max(1, 65536 / count);

    [MethodImpl(Jit.Stage)]
    public void RunLanes<T>(in Buffers<HostBuffer> buffers, int start, int end)
        where T : unmanaged, ILane<T>
    {
        // The last vector is padded with candidates that have no velocity.
        int whole = count - (count % T.Count);
        double* tail = stackalloc double[T.Count * MotionWidth];
        Span<double> padded = new(tail, T.Count * MotionWidth);
        padded.Clear();
        new Span<double>(buffers.Table.Start + (whole * MotionWidth), (count - whole) * MotionWidth).CopyTo(padded);
        for (int item = start; item < end; item++)
        {
            Triple scaled = Triple.Read(buffers.Input, item * InputWidth);
            Triple held = Triple.Read(buffers.Input, (item * InputWidth) + 3);
            T least = double.PositiveInfinity;
            T firstOfVector = 0;
            for (int first = 0; first < count; first += T.Count)
            {
                double* rows = first < whole ? buffers.Table.Start + (first * MotionWidth) : tail;
                Motion<T> motion;
                motion.W = T.Gather(rows, MotionWidth);
                motion.U = T.Gather(rows + 1, MotionWidth);
                motion.Omega = T.Gather(rows + 2, MotionWidth);
                motion.Dissipation = T.Gather(rows + 3, MotionWidth);
                T factor = CandidateBounds.Factor(motion, scaled, held);
                firstOfVector = T.Select(factor < least, first, firstOfVector);
                least = T.Min(factor, least);
            }

            Gather(least, firstOfVector, new(buffers.Output.Start + (item * OutputWidth), OutputWidth));
        }
    }

    private static void Gather<T>(T least, T firstOfVector, Span<double> result)
        where T : unmanaged, ILane<T>
    {
        CandidateBounds.Clear(result);
        for (int lane = 0; lane < T.Count; lane++)
        {
            CandidateBounds.Merge([((double*)&least)[lane], ((double*)&firstOfVector)[lane]], lane, result);
        }
    }
}
