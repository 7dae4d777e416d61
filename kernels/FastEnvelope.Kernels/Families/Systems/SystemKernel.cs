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
    private static ref long Activity<T>(RayCast<T>* cast, int lane)
        where T : unmanaged, ILane<T> => ref ((long*)&cast->Active)[lane];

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

    /// <summary>Steps one vector of casts, whose lanes borrow the loads in turn.</summary>
    [MethodImpl(Jit.Stage)]
    private void CastAll<T>(in HostRows<T> table, SystemSearch<T>* searches, int count, double tolerance)
        where T : unmanaged, ILane<T>
    {
        const int Idle = -1;
        byte* room = stackalloc byte[sizeof(RayCast<T>) + sizeof(AssemblyState<T>) + Stack.Line];
        RayCast<T>* cast = Stack.Align<RayCast<T>>(room);
        var state = (AssemblyState<T>*)(cast + 1);
        (*cast, state->Heading) = (searches->Cast, searches->Heading);
        cast->Active = 0;
        Span<int> loads = stackalloc int[T.Count], lastSteps = stackalloc int[T.Count];
        loads.Fill(Idle);
        for (int step = 0, next = 0; ; step++)
        {
            for (int lane = 0; lane < T.Count; lane++)
            {
                if (Activity(cast, lane) != 0 && step < lastSteps[lane])
                {
                    continue;
                }

                if (loads[lane] != Idle)
                {
                    // Only the bounds and the best normal are read from a cast that has ended.
                    RayCast<T>* own = &searches[loads[lane] / T.Count].Cast;
                    Move<T, T>(&cast->Lower, lane, &own->Lower, loads[lane] % T.Count);
                    Move<T, T>(&cast->Upper, lane, &own->Upper, loads[lane] % T.Count);
                    Move<T, Tilt<T>>(&cast->Best, lane, &own->Best, loads[lane] % T.Count);
                    (loads[lane], Activity(cast, lane)) = (Idle, 0);
                }

                while (next < count && Activity(&searches[next / T.Count].Cast, next % T.Count) == 0)
                {
                    next++;
                }

                if (next < count)
                {
                    Move<T, RayCast<T>>(&searches[next / T.Count].Cast, next % T.Count, cast, lane);
                    Move<T, Heading<T>>(&searches[next / T.Count].Heading, next % T.Count, &state->Heading, lane);
                    (loads[lane], lastSteps[lane]) = (next++, step + RayCast<T>.MostSteps);
                }
            }

            if (!T.Any(cast->Active))
            {
                return;
            }

            formula.Step(table, ref *state, tolerance, ref *cast);
        }
    }
}
