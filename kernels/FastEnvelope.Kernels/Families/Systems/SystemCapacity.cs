using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope.Kernels.Families.Systems;

/// <summary>Both bounds on the factor of each load on a system. The lower is the result's detail.</summary>
internal struct SystemCapacity : IRowFormula
{
    public const double Tolerance = 5e-10;

    public Assembly Elements;
    public LoadColumns Columns;

    /// <summary>2 if each load is followed by the cosine and sine of its heading in plan, or 0 if all lie along x.</summary>
    public int HeadingWidth;

    public readonly int InputWidth => 3 + HeadingWidth;

    public readonly int ExtraWidth => Columns.HeldWidth;

    public readonly int OutputWidth => Columns.AnswerWidth;

    public int Grain { get; set; }

    [MethodImpl(Jit.Stage)]
    public readonly void Run<T, TRows>(in TRows rows)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        ref SystemSearch<T> search = ref T.Align(out Padded<SystemSearch<T>> room);
        ref AssemblyState<T> state = ref T.Align(out Padded<AssemblyState<T>> stateRoom);
        search.Open(rows, this);
        state.Heading = search.Heading;

        // A loop keeps one copy of the elements in a GPU's code.
        for (int turn = search.FirstTurn; turn <= SystemSearch<T>.OnRay; turn++)
        {
            search.BeginTurn(turn);
            Cast(rows, ref state, SystemSearch<T>.ToleranceOf(turn), ref search.Cast);
            search.EndTurn(turn);
        }

        search.Write(rows, Columns);
    }

    /// <summary>Steps until the bounds meet.</summary>
    [MethodImpl(Jit.Stage)]
    public readonly void Cast<T, TRows>(in TRows rows, ref AssemblyState<T> state, double tolerance, ref RayCast<T> cast)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        while (T.Any(cast.Active))
        {
            Resist(rows, cast, ref state);
            cast.Take(state.Load * Columns.ToUnit.InLanes<T>());
            cast.Advance(tolerance);
        }
    }

    /// <summary>One such step of several casts, with a short loop for each part, so that their waits overlap.</summary>
    [MethodImpl(Jit.Stage)]
    public readonly void StepInParts<T>(
        in HostRows<T> rows, Span<AssemblyState<T>> states, double tolerance, Span<RayCast<T>> casts)
        where T : unmanaged, ILane<T>
    {
        for (int at = 0; at < casts.Length; at++)
        {
            Resist(rows, casts[at], ref states[at]);
        }

        for (int at = 0; at < casts.Length; at++)
        {
            casts[at].Take(states[at].Load * Columns.ToUnit.InLanes<T>());
        }

        RayCast<T>.AdvanceInParts(casts, tolerance);
    }

    [MethodImpl(Jit.Inline)]
    private readonly void Resist<T, TRows>(in TRows rows, in RayCast<T> cast, ref AssemblyState<T> state)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        state.Velocity = cast.Trial * Columns.ToUnit.InLanes<T>();
        Elements.Resist(rows, ref state);
    }
}
