using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Search;

/// <summary>The motion of one mechanism for each row of a caller's parameters, in the caller's units.</summary>
internal unsafe struct CandidateKernel<TFamily> : IKernel
    where TFamily : unmanaged, IFamily
{
    private const int MotionWidth = 4;

    public TFamily Family;
    public int Mechanism;
    public int ParameterCount;

    /// <summary>What the caller's parameters are multiplied by.</summary>
    public Parameters<double> ToKernel;

    /// <summary>The greatest admissible parameters, once multiplied.</summary>
    public Parameters<double> Limits;

    /// <summary>What the motion is multiplied by for the caller.</summary>
    public Motion<double> ToCaller;

    public readonly int InputWidth => ParameterCount;

    public readonly int OutputWidth => MotionWidth;

    public readonly int Grain => 16384;

    [MethodImpl(Jit.Stage)]
    public readonly void RunLanes<T>(in Buffers<HostBuffer> buffers, int start, int end)
        where T : unmanaged, ILane<T>
    {
        double* input = buffers.Input.Start + ((long)start * InputWidth);
        double* output = buffers.Output.Start + ((long)start * OutputWidth);
        int vectors = (end - start) / T.Count;
        RunVectors<T>(input, output, vectors);

        int done = vectors * T.Count;
        int left = end - start - done;
        if (left > 0)
        {
            double* paddedInput = stackalloc double[T.Count * InputWidth];
            double* paddedOutput = stackalloc double[T.Count * OutputWidth];
            new Span<double>(paddedInput, T.Count * InputWidth).Clear();
            new Span<double>(input + (done * InputWidth), left * InputWidth).CopyTo(new(paddedInput, left * InputWidth));
            RunVectors<T>(paddedInput, paddedOutput, 1);
            new Span<double>(paddedOutput, left * OutputWidth).CopyTo(new(output + (done * OutputWidth), left * OutputWidth));
        }
    }

    public readonly void RunOne<TBuffer>(in Buffers<TBuffer> buffers, int item)
        where TBuffer : struct, IBuffer
    {
        int at = item * ParameterCount;
        double second = ParameterCount > 1 ? buffers.Input.Read(at + 1) : 0;
        double third = ParameterCount > 2 ? buffers.Input.Read(at + 2) : 0;
        Lane64 admissible = Admit(ParameterCount, buffers.Input.Read(at), second, third, out Parameters<Lane64> parameters);
        Family.Evaluate(Mechanism, default(Lane64), parameters, out Motion<Lane64> motion);
        motion = Convert(motion, admissible);
        buffers.Output.Write(item * MotionWidth, motion.W.Value);
        buffers.Output.Write((item * MotionWidth) + 1, motion.U.Value);
        buffers.Output.Write((item * MotionWidth) + 2, motion.Omega.Value);
        buffers.Output.Write((item * MotionWidth) + 3, motion.Dissipation.Value);
    }

    /// <summary>Scales a parameter, and clears the mask where it is out of range or NaN.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Admit<T>(T given, double scale, double limit, ref T admissible)
        where T : unmanaged, ILane<T>
    {
        T value = given * scale;
        T inRange = (value >= 0) & (value <= limit);
        admissible &= inRange;
        return T.Keep(inRange, value);
    }

    /// <summary>Three short loops over a block overlap in the processor better than one long one.</summary>
    [MethodImpl(Jit.Stage)]
    private readonly void RunVectors<T>(double* input, double* output, int vectors)
        where T : unmanaged, ILane<T>
    {
        // A longer block would ask for too much memory at once.
        int block = T.Count > 4 ? 4 : 8;
        byte* room = stackalloc byte[(block * sizeof(Sample<T>)) + Stack.Line];
        Sample<T>* first = Stack.Align<Sample<T>>(room);
        new Span<Sample<T>>(first, block).Clear();
        TFamily family = Family;
        for (; vectors > 0; vectors -= block)
        {
            Sample<T>* end = first + Math.Min(vectors, block);
            input = ParameterCount switch
            {
                1 => Read(input, 1, first, end),
                2 => Read(input, 2, first, end),
                _ => Read(input, 3, first, end),
            };
            family.EvaluateAll(Mechanism, new Span<Sample<T>>(first, Math.Min(vectors, block)));
            output = Write(first, end, output);
        }
    }

    /// <summary>
    /// Inlined for each width, which makes the strides constants. A sample's weight is the mask of its admissible lanes.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private readonly double* Read<T>(double* input, int width, Sample<T>* sample, Sample<T>* end)
        where T : unmanaged, ILane<T>
    {
        for (; sample < end; sample++, input += T.Count * width)
        {
            new HostBuffer(input).Prefetch(256);
            T second = width > 1 ? T.Gather(input + 1, width) : 0;
            T third = width > 2 ? T.Gather(input + 2, width) : 0;
            sample->Weight = Admit(width, T.Gather(input, width), second, third, out sample->Parameters);
        }

        return input;
    }

    [MethodImpl(Jit.Inline)]
    private readonly double* Write<T>(Sample<T>* sample, Sample<T>* end, double* output)
        where T : unmanaged, ILane<T>
    {
        for (; sample < end; sample++, output += T.Count * MotionWidth)
        {
            // Later rows arrive in the cache while the arithmetic runs.
            for (int line = 0; line < T.Count * MotionWidth; line += 8)
            {
                new HostBuffer(output).Prefetch(512 + line);
            }

            Motion<T> motion = Convert(sample->Motion, sample->Weight);
            T.StoreRows(motion.W, motion.U, motion.Omega, motion.Dissipation, output);
        }

        return output;
    }

    [MethodImpl(Jit.Inline)]
    private readonly T Admit<T>(int width, T first, T second, T third, out Parameters<T> parameters)
        where T : unmanaged, ILane<T>
    {
        T admissible = ~default(T);
        parameters.First = Admit(first, ToKernel.First, Limits.First, ref admissible);
        parameters.Second = width > 1 ? Admit(second, ToKernel.Second, Limits.Second, ref admissible) : 0;
        parameters.Third = width > 2 ? Admit(third, ToKernel.Third, Limits.Third, ref admissible) : 0;
        return admissible;
    }

    [MethodImpl(Jit.Inline)]
    private readonly Motion<T> Convert<T>(in Motion<T> motion, T admissible)
        where T : unmanaged, ILane<T>
    {
        Motion<T> result;
        result.W = T.Keep(admissible, motion.W * ToCaller.W);
        result.U = T.Keep(admissible, motion.U * ToCaller.U);
        result.Omega = T.Keep(admissible, motion.Omega * ToCaller.Omega);
        result.Dissipation = T.Select(admissible, motion.Dissipation * ToCaller.Dissipation, double.PositiveInfinity);
        return result;
    }
}
