using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Mechanisms;

namespace FastEnvelope.Kernels.Search;

/// <summary>The motion of one mechanism for each row of a caller's parameters, in the caller's units.</summary>
internal unsafe struct CandidateKernel<TFamily> : IKernel
    where TFamily : unmanaged, IFamily
{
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

    public readonly int OutputWidth => 4;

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

    [MethodImpl(Jit.Stage)]
    private readonly void RunVectors<T>(double* input, double* output, int vectors)
        where T : unmanaged, ILane<T>
    {
        int width = ParameterCount;
        for (int i = 0; i < vectors; i++, input += T.Count * width, output += T.Count * OutputWidth)
        {
            T first = T.Gather(input, width);
            T second = width > 1 ? T.Gather(input + 1, width) : 0;
            T third = width > 2 ? T.Gather(input + 2, width) : 0;
            Evaluate(first, second, third, out Motion<T> motion);
            T.StoreRows(motion.W, motion.U, motion.Omega, motion.Dissipation, output);
        }
    }

    [MethodImpl(Jit.Inline)]
    private readonly void Evaluate<T>(T first, T second, T third, out Motion<T> result)
        where T : unmanaged, ILane<T>
    {
        T admissible = first >= 0;
        Parameters<T> parameters;
        parameters.First = Admit(first, ToKernel.First, Limits.First, ref admissible);
        parameters.Second = Admit(second, ToKernel.Second, Limits.Second, ref admissible);
        parameters.Third = Admit(third, ToKernel.Third, Limits.Third, ref admissible);
        Family.Evaluate(Mechanism, parameters, out Motion<T> motion);
        result.W = T.Keep(admissible, motion.W * ToCaller.W);
        result.U = T.Keep(admissible, motion.U * ToCaller.U);
        result.Omega = T.Keep(admissible, motion.Omega * ToCaller.Omega);
        result.Dissipation = T.Select(admissible, motion.Dissipation * ToCaller.Dissipation, double.PositiveInfinity);
    }
}
