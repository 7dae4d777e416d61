using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope.Kernels.Families.Systems;

/// <summary>
/// Runs <see cref="SystemCapacity"/>. The slowest of eight loads takes about twice the mean number of steps, so on a processor a
/// lane that has finished takes the next load at once.
/// </summary>
internal readonly unsafe struct SystemKernel(SystemCapacity formula) : IKernel
{
    // The loads that wait for a lane, or up to twice this. Their searches take about 600 bytes each, on the stack.
    private const int Block = 128;

    private readonly SystemCapacity formula = formula;

    public int InputWidth => formula.InputWidth;

    public int OutputWidth => formula.OutputWidth;

    public int Grain => formula.Grain;

    [MethodImpl(Jit.Stage)]
    public void RunLanes<T>(in Buffers<HostBuffer> buffers, int start, int end)
        where T : unmanaged, ILane<T>
    {
        // A short job is spared compiling the formula for pairs too.
        bool pairs = end - start >= Block;
        for (int count; start < end; start += count)
        {
            count = end - start < 2 * Block ? end - start : Block;
            if (count <= T.Count || T.Count == 1)
            {
                new RowKernel<SystemCapacity>(formula).RunLanes<T>(buffers, start, start + count);
            }
            else if (pairs && typeof(T) == typeof(Lane512))
            {
                RunBlock<Lane1024>(buffers, start, count);
            }
            else if (pairs && typeof(T) == typeof(Lane256) && Avx.IsSupported)
            {
                RunBlock<Lane256Pair>(buffers, start, count);
            }
            else
            {
                RunBlock<T>(buffers, start, count);
            }
        }
    }

    public void RunOne<TBuffer>(in Buffers<TBuffer> buffers, int item)
        where TBuffer : struct, IBuffer => new RowKernel<SystemCapacity>(formula).RunOne(buffers, item);

    /// <summary>Copies one lane of a struct that is made of nothing but vectors.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Move<T, TState>(TState* from, int fromLane, TState* to, int toLane)
        where T : unmanaged, ILane<T>
        where TState : unmanaged
    {
        double* source = (double*)from + fromLane, target = (double*)to + toLane;
        int left = sizeof(TState) / sizeof(T);
        for (; left >= 4; left -= 4, source += 4 * T.Count, target += 4 * T.Count)
        {
            target[0] = source[0];
            target[T.Count] = source[T.Count];
            target[2 * T.Count] = source[2 * T.Count];
            target[3 * T.Count] = source[3 * T.Count];
        }

        for (; left > 0; left--, source += T.Count, target += T.Count)
        {
            *target = *source;
        }
    }

    [MethodImpl(Jit.Inline)]
    private static (int Vector, int Lane) Place<T>(int number)
        where T : unmanaged, ILane<T> => ((int)((uint)number / (uint)T.Count), (int)((uint)number % (uint)T.Count));

    [MethodImpl(Jit.Stage)]
    private void RunBlock<T>(in Buffers<HostBuffer> buffers, int start, int count)
        where T : unmanaged, ILane<T>
    {
        int vectors = (count + T.Count - 1) / T.Count, firstTurn = SystemSearch<T>.OnRay;
        byte* room = stackalloc byte[(vectors * sizeof(SystemSearch<T>)) + Stack.Line];
        Span<SystemSearch<T>> searches = new(Stack.Align<SystemSearch<T>>(room), vectors);
        Span<HostRows<T>> rows = stackalloc HostRows<T>[vectors];
        RowWidths widths = new(formula.InputWidth, formula.ExtraWidth, formula.OutputWidth);
        for (int at = 0; at < vectors; at++)
        {
            rows[at] = new(buffers, widths, start + (at * T.Count), Math.Min(T.Count, count - (at * T.Count)));
            searches[at].Open(rows[at], formula);
            firstTurn = Math.Min(firstTurn, searches[at].FirstTurn);
        }

        for (int turn = firstTurn; turn <= SystemSearch<T>.OnRay; turn++)
        {
            foreach (ref SystemSearch<T> search in searches)
            {
                search.BeginTurn(turn);
            }

            CastAll(rows[0], Stack.Align<SystemSearch<T>>(room), count, SystemSearch<T>.ToleranceOf(turn));
            foreach (ref SystemSearch<T> search in searches)
            {
                search.EndTurn(turn);
            }
        }

        for (int at = 0; at < vectors; at++)
        {
            searches[at].Write(rows[at], formula.Columns);
        }
    }

    /// <summary>Steps one or two vectors of casts, whose lanes borrow the loads in turn.</summary>
    [MethodImpl(Jit.Stage)]
    private void CastAll<T>(in HostRows<T> table, SystemSearch<T>* searches, int count, double tolerance)
        where T : unmanaged, ILane<T>
    {
        // Lanes fall idle as the last loads finish, so a second vector pays only on a whole block.
        int abreast = count >= Block && T.Count <= 8 ? 2 : 1;
        byte* room = stackalloc byte[(abreast * (sizeof(RayCast<T>) + sizeof(AssemblyState<T>))) + Stack.Line];
        RayCast<T>* casts = Stack.Align<RayCast<T>>(room);
        var states = (AssemblyState<T>*)(casts + abreast);
        int* loads = stackalloc int[abreast * T.Count];
        for (int at = 0; at < abreast; at++)
        {
            (casts[at], states[at].Heading) = (searches->Cast, searches->Heading);
            casts[at].Active = 0;
        }

        // These have a bit for each lane of all the vectors.
        int busy = 0, all = (1 << (abreast * T.Count)) - 1;
        for (int next = 0; ;)
        {
            for (; busy != all && next < count; next++)
            {
                (int source, int from) = Place<T>(next);
                if (((long*)&searches[source].Cast.Active)[from] != 0)
                {
                    int free = BitOperations.TrailingZeroCount(~busy);
                    (int vector, int lane) = Place<T>(free);
                    Move<T, RayCast<T>>(&searches[source].Cast, from, &casts[vector], lane);
                    Move<T, Heading<T>>(&searches[source].Heading, from, &states[vector].Heading, lane);
                    (loads[free], busy) = (next, busy | (1 << free));
                }
            }

            if (busy == 0)
            {
                return;
            }

            formula.StepInParts(table, new(states, abreast), tolerance, new Span<RayCast<T>>(casts, abreast));
            int active = T.Bits(casts->Active) | (abreast > 1 ? T.Bits(casts[1].Active) << T.Count : 0);
            for (int ended = busy & ~active; ended != 0; ended &= ended - 1)
            {
                // Only the bounds and the best normal are read from a cast that has ended.
                int place = BitOperations.TrailingZeroCount(ended);
                (int vector, int lane) = Place<T>(place);
                (int source, int to) = Place<T>(loads[place]);
                Move<T, T>(&casts[vector].Lower, lane, &searches[source].Cast.Lower, to);
                Move<T, T>(&casts[vector].Upper, lane, &searches[source].Cast.Upper, to);
                Move<T, Tilt<T>>(&casts[vector].Best, lane, &searches[source].Cast.Best, to);
            }

            busy = active;
        }
    }
}
