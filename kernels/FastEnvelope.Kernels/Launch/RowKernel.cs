using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Launch;

/// <summary>Work whose lanes move in lock step from start to finish, and so needs only one method for every back end.</summary>
internal interface IRowFormula
{
    /// <summary>
    /// Whether it is faster on pairs of vectors, such as <see cref="Lane1024"/>, which only a benchmark can tell.
    /// </summary>
    static virtual bool PairsVectors => false;

    /// <inheritdoc cref="ILaneKernel.InputWidth"/>
    int InputWidth { get; }

    /// <summary>The doubles in a row of the second input, which may be none.</summary>
    int ExtraWidth { get; }

    /// <inheritdoc cref="ILaneKernel.OutputWidth"/>
    int OutputWidth { get; }

    /// <inheritdoc cref="ILaneKernel.Grain"/>
    int Grain { get; }

    void Run<T, TRows>(in TRows rows)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>;
}

/// <summary>Runs a formula with a row in each lane, or in each thread of a GPU.</summary>
internal readonly struct RowKernel<TFormula>(TFormula formula) : IKernel
    where TFormula : unmanaged, IRowFormula
{
    // A short job is spared compiling the formula twice. This counts the rows of one grain, so a smaller grain never pairs.
    private const int LeastToPair = 128;

    private readonly TFormula formula = formula;

    public int InputWidth => formula.InputWidth;

    public int OutputWidth => formula.OutputWidth;

    public int Grain => formula.Grain;

    [MethodImpl(Jit.Stage)]
    public unsafe void RunLanes<T>(in Buffers<HostBuffer> buffers, int start, int end)
        where T : unmanaged, ILane<T>
    {
        if (TFormula.PairsVectors && end - start >= LeastToPair)
        {
            int paired = end - ((end - start) % (2 * T.Count));
            if (typeof(T) == typeof(Lane512))
            {
                RunLanes<Lane1024>(buffers, start, paired);
                start = paired;
            }
            else if (typeof(T) == typeof(Lane256) && Avx.IsSupported)
            {
                RunLanes<Lane256Pair>(buffers, start, paired);
                start = paired;
            }
        }

        TFormula copy = formula;
        RowWidths widths = new(copy.InputWidth, copy.ExtraWidth, copy.OutputWidth);

        // A formula copies its rows with wide loads, which stall on narrow stores that are still in flight. So each vector's rows
        // are set out one turn ahead.
        HostRows<T>* rows = stackalloc HostRows<T>[2];
        rows[0] = new(buffers, widths, start, Math.Min(T.Count, end - start));
        for (int turn = 0; start < end; start += T.Count, turn ^= 1)
        {
            rows[turn ^ 1] = new(buffers, widths, start + T.Count, Math.Min(T.Count, end - start - T.Count));
            copy.Run<T, HostRows<T>>(rows[turn]);
        }
    }

    public void RunOne<TBuffer>(in Buffers<TBuffer> buffers, int item)
        where TBuffer : struct, IBuffer
    {
        TFormula copy = formula;
        copy.Run<Lane64, ItemRows<TBuffer>>(new(buffers, new(copy.InputWidth, copy.ExtraWidth, copy.OutputWidth), item));
    }
}

internal readonly struct RowWidths(int input, int extra, int output)
{
    public readonly int Input = input;
    public readonly int Extra = extra;
    public readonly int Output = output;
}
