using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Search;

/// <summary>Where the fields of a detailed answer lie. A brief answer is the factor alone, or -1 if not converged.</summary>
internal static class Answer
{
    public const int Factor = 0;
    public const int Status = 1;
    public const int Governing = 2;
    public const int Width = Governing + Candidate.Width;
}

/// <summary>The least upper bound for each load. The table is a <see cref="DirectionIndex"/>.</summary>
internal struct CapacityKernel<TFamily> : IKernel
    where TFamily : unmanaged, IFamily
{
    public Refiner<TFamily> Refiner;
    public LoadScales Scales;
    public int MechanismCount;

    /// <summary>1 or <see cref="Answer.Width"/>.</summary>
    public int AnswerWidth;

    /// <summary>
    /// 3 if the extra rows hold a held load for each item, 4 if a stiffening follows it, and 0 if all share
    /// <see cref="CommonHeld"/>.
    /// </summary>
    public int HeldWidth;
    public Vhm CommonHeld;

    public readonly int InputWidth => 3;

    public readonly int OutputWidth => AnswerWidth;

    public readonly int Grain => 2048;

    [MethodImpl(Jit.Stage)]
    public readonly void RunLanes<T>(in Buffers<HostBuffer> buffers, int start, int end)
        where T : unmanaged, ILane<T>
    {
        if (end - start == 1 || T.Count == 1)
        {
            RunEach<T>(buffers, start, end);
        }
        else
        {
            LoadStream<TFamily, T>.Run(this, buffers, start, end);
        }
    }

    public readonly void RunOne<TBuffer>(in Buffers<TBuffer> buffers, int item)
        where TBuffer : struct, IBuffer
    {
        Query query = default;
        Begin(buffers, ref query, item);
        query.OpenAlone(buffers.Table, Scales);
        for (int mechanism; (mechanism = query.NextMechanism(buffers.Table, Scales)) >= 0;)
        {
            Climb<Lane64> climb = default;
            query.Pose(buffers.Table, out climb.Trial);
            Refiner.Refine(mechanism, ref climb);
            query.Accept(buffers.Table, mechanism, climb.Best);
        }

        Write(buffers, query, item);
    }

    [MethodImpl(Jit.Inline)]
    public readonly void Begin<TBuffer>(in Buffers<TBuffer> buffers, ref Query query, int item)
        where TBuffer : struct, IBuffer => query.Begin(
            Scales,
            Vhm.Read(buffers.Input, item * InputWidth),
            HeldWidth == 0 ? CommonHeld : Vhm.Read(buffers.Extra, item * HeldWidth),
            HeldWidth > 3 ? buffers.Extra.Read((item * HeldWidth) + 3) : 0);

    [MethodImpl(Jit.Inline)]
    public readonly void Write<TBuffer>(in Buffers<TBuffer> buffers, in Query query, int item)
        where TBuffer : struct, IBuffer
    {
        int at = item * AnswerWidth;
        if (AnswerWidth == 1)
        {
            buffers.Output.Write(at, query.Status == QueryStatus.NotConverged ? -1 : query.Factor);
            return;
        }

        buffers.Output.Write(at + Answer.Factor, query.Factor);
        buffers.Output.Write(at + Answer.Status, (int)query.Status);
        query.Governing.Write(buffers.Output, at + Answer.Governing);
    }

    [MethodImpl(Jit.Stage)]
    private readonly void RunEach<T>(in Buffers<HostBuffer> buffers, int start, int end)
        where T : unmanaged, ILane<T>
    {
        Query query = default;
        for (; start < end; start++)
        {
            Begin(buffers, ref query, start);
            query.OpenAlone(buffers.Table, Scales);
            for (int mechanism; (mechanism = query.NextMechanism(buffers.Table, Scales)) >= 0;)
            {
                query.Pose(buffers.Table, out Trial<Lane64> trial);
                Refiner.RefineAlone<T>(mechanism, trial, out Outcome<Lane64> outcome);
                query.Accept(buffers.Table, mechanism, outcome);
            }

            Write(buffers, query, start);
        }
    }
}
