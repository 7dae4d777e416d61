using System.Numerics;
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
internal unsafe struct CapacityKernel<TFamily> : IKernel
    where TFamily : unmanaged, IFamily
{
    // Loads are begun in runs, so that their cache misses overlap.
    private const int Intake = 16;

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

    public readonly int Grain => 1024;

    /// <summary>
    /// Each mechanism has a vector of trials, which takes a step whenever it is full. The loads that have finished then move
    /// on to their next trial or give up their slot, so lanes stay full however the loads are ordered.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    public readonly void RunLanes<T>(in Buffers<HostBuffer> buffers, int start, int end)
        where T : unmanaged, ILane<T>
    {
        if (end - start == 1 || T.Count == 1)
        {
            RunEach<T>(buffers, start, end);
            return;
        }

        int capacity = (MechanismCount * T.Count) + Intake;
        Slot* slots = stackalloc Slot[capacity];
        Slot** owners = stackalloc Slot*[capacity];
        Slot** free = stackalloc Slot*[capacity];
        Slot** ready = stackalloc Slot*[capacity];
        int* taken = stackalloc int[MechanismCount];
        byte* room = stackalloc byte[(MechanismCount * sizeof(Bench<T>)) + Stack.Line];
        Bench<T>* benches = Stack.Align<Bench<T>>(room);
        int freeCount = 0;
        int readyCount = 0;
        while (freeCount < capacity)
        {
            free[freeCount] = slots + freeCount++;
        }

        new Span<int>(taken, MechanismCount).Clear();
        new Span<Bench<T>>(benches, MechanismCount).Clear();
        Trial<Lane64> trial = default;
        while (start < end || freeCount < capacity)
        {
            int mechanism = 0;
            for (int space = readyCount == 0 ? Math.Min(freeCount, end - start) : 0; space > 0; space--)
            {
                Slot* slot = ready[readyCount++] = free[--freeCount];
                slot->Item = start++;
                Begin(buffers, ref slot->Query, slot->Item);
            }

            if (readyCount > 0)
            {
                Slot* slot = ready[--readyCount];
                mechanism = slot->Query.NextTrial(buffers.Table, Scales, ref *&trial);
                if (mechanism < 0)
                {
                    Write(buffers, slot->Query, slot->Item);
                    free[freeCount++] = slot;
                    continue;
                }

                int lane = BitOperations.TrailingZeroCount(~taken[mechanism]);
                LaneRows.Put(&trial, &benches[mechanism].Trial, lane);
                ((double*)&benches[mechanism].Fresh)[lane] = 1;
                owners[(mechanism * T.Count) + lane] = slot;
                if ((taken[mechanism] |= 1 << lane) < (1 << T.Count) - 1)
                {
                    continue;
                }
            }

            while (taken[mechanism] == 0)
            {
                mechanism++;
            }

            readyCount += Advance(
                mechanism, benches + mechanism, taken + mechanism, owners + (mechanism * T.Count), ready + readyCount);
        }
    }

    public readonly void RunOne<TBuffer>(in Buffers<TBuffer> buffers, int item)
        where TBuffer : struct, IBuffer =>
        Write(
            buffers, Solve(buffers.Table, Vhm.Read(buffers.Input, item * InputWidth), HeldAt(buffers, item),
                StiffeningAt(buffers, item)), item);

    /// <summary>Takes one load from start to finish.</summary>
    public readonly Query Solve<TBuffer>(in TBuffer table, in Vhm scaled, in Vhm held, double stiffening)
        where TBuffer : struct, IBuffer
    {
        Query query = default;
        Trial<Lane64> trial = default;
        query.Begin(table, Scales, scaled, held, stiffening);
        for (int mechanism; (mechanism = query.NextTrial(table, Scales, ref trial)) >= 0;)
        {
            Refiner.Refine(mechanism, trial, out Outcome<Lane64> outcome);
            query.Accept(mechanism, outcome);
        }

        return query;
    }

    [MethodImpl(Jit.Inline)]
    private readonly Vhm HeldAt<TBuffer>(in Buffers<TBuffer> buffers, int item)
        where TBuffer : struct, IBuffer => HeldWidth == 0 ? CommonHeld : Vhm.Read(buffers.Extra, item * HeldWidth);

    [MethodImpl(Jit.Inline)]
    private readonly double StiffeningAt<TBuffer>(in Buffers<TBuffer> buffers, int item)
        where TBuffer : struct, IBuffer => HeldWidth > 3 ? buffers.Extra.Read((item * HeldWidth) + 3) : 0;

    [MethodImpl(Jit.Stage)]
    private readonly void Begin<TBuffer>(in Buffers<TBuffer> buffers, ref Query query, int item)
        where TBuffer : struct, IBuffer =>
        query.Begin(buffers.Table, Scales, Vhm.Read(buffers.Input, item * InputWidth), HeldAt(buffers, item),
            StiffeningAt(buffers, item));

    [MethodImpl(Jit.Stage)]
    private readonly void RunEach<T>(in Buffers<HostBuffer> buffers, int start, int end)
        where T : unmanaged, ILane<T>
    {
        Query query = default;
        Trial<Lane64> trial = default;
        for (; start < end; start++)
        {
            Begin(buffers, ref query, start);
            for (int mechanism; (mechanism = query.NextTrial(buffers.Table, Scales, ref trial)) >= 0;)
            {
                Refiner.RefineAlone<T>(mechanism, trial, out Outcome<Lane64> outcome);
                query.Accept(mechanism, outcome);
            }

            Write(buffers, query, start);
        }
    }

    /// <summary>Steps until some lanes have finished, and frees them. Gives how many loads that makes ready.</summary>
    [MethodImpl(Jit.Stage)]
    private readonly int Advance<T>(int mechanism, Bench<T>* bench, int* taken, Slot** owners, Slot** ready)
        where T : unmanaged, ILane<T>
    {
        int finished = 0;
        while (finished == 0)
        {
            Refiner.Advance(mechanism, bench->Trial, bench->Fresh > 0, ref bench->Climb, ref bench->Outcome);
            bench->Fresh = 0;
            finished = *taken & ~T.Bits(bench->Climb.Active);
        }

        *taken ^= finished;
        int count = 0;
        for (Outcome<Lane64> outcome; finished != 0; finished &= finished - 1)
        {
            int lane = BitOperations.TrailingZeroCount(finished);
            LaneRows.Take(&bench->Outcome, lane, &outcome);
            owners[lane]->Query.Accept(mechanism, *&outcome);
            ready[count++] = owners[lane];
        }

        return count;
    }

    [MethodImpl(Jit.Inline)]
    private readonly void Write<TBuffer>(in Buffers<TBuffer> buffers, in Query query, int item)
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

    /// <summary>One mechanism's trials. Fresh is 1 in the lanes that have yet to start.</summary>
    private struct Bench<T>
    {
        public Trial<T> Trial;
        public Climb<T> Climb;
        public Outcome<T> Outcome;
        public T Fresh;
    }

    private struct Slot
    {
        public Query Query;
        public int Item;
    }
}
