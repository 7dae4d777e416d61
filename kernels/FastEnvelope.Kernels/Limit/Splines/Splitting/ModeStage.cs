using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// The linear half of a step, for one mode. It runs twice: first to tell the footing what the multipliers' forces g would do
/// without it, and then, with the footing's answer b, to move the field. Arrays of several variables lie one after another.
/// For a velocity, with the stiffness K, the move is (b − g)/K.
/// For a stress, whose equilibrium is L·Q·σ = b with Q's rows orthonormal, the move is −g + Qᵀ·(Q·g + b/L).
/// Where a face is smooth, the footing also answers with forces on five variables, which are taken from g to keep its shear zero.
/// </summary>
internal struct ModeStage : IStage
{
    /// <summary>The numbers that each mode of a stress needs: Q's three rows of six, and the lower triangle of 1/L.</summary>
    public const int StressFactors = 24;

    /// <summary>
    /// The equations of a mode beside a smooth face: three of equilibrium, and one for each of those variables.
    /// </summary>
    public const int HeldEquations = 8;

    public int IsVelocity, Moves, HoldsShear;
    public int Count;
    public int Factors, Forces, Response, Answer;

    /// <summary>The field, the field carried on past its last move, and its running mean.</summary>
    public int Field, Ahead, Mean;

    /// <summary>The <see cref="StepShares"/>.</summary>
    public int Shares;

    public readonly int Rows => 1;

    public readonly int Columns => Count;

    [MethodImpl(Jit.Inline)]
    public readonly void Run<T, TCursor>(TCursor memory, int row, int column)
        where T : unmanaged, ISingles<T>
        where TCursor : struct, ICursor<T, TCursor>
    {
        TCursor mode = memory.At(column);
        if (IsVelocity == 0)
        {
            int lane = (int)((uint)column % (uint)TCursor.Padding);
            Balance<T, TCursor>(mode, memory.At(Factors + ((column - lane) * StressFactors) + lane), memory.At(Shares));
            return;
        }

        for (int at = 0; at < 3 * Count; at += Count)
        {
            if (Moves == 0)
            {
                mode.Store(Response + at, mode.Load(Forces + at) * mode.Load(Factors + at));
            }
            else
            {
                Move(mode.At(at), memory.At(Shares), (mode.Load(Answer + at) - mode.Load(Forces + at)) * mode.Load(Factors + at));
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private readonly void Balance<T, TCursor>(TCursor mode, TCursor factors, TCursor shares)
        where T : unmanaged, ISingles<T>
        where TCursor : struct, ICursor<T, TCursor>
    {
        int lanes = TCursor.Padding;
        for (int shear = 0; Moves * HoldsShear != 0 && shear < 5 * Count; shear += Count)
        {
            mode.Store(Forces + shear, mode.Load(Forces + shear) - mode.Load(Answer + (3 * Count) + shear));
        }

        T first = 0, second = 0, third = 0;
        for (int variable = 0; variable < 6; variable++)
        {
            T force = mode.Load(Forces + (variable * Count));
            TCursor q = factors.At(3 * variable * lanes);
            first = T.MulAdd(q.Load(0), force, first);
            second = T.MulAdd(q.Load(lanes), force, second);
            third = T.MulAdd(q.Load(2 * lanes), force, third);
        }

        TCursor inverse = factors.At(18 * lanes);
        if (Moves == 0)
        {
            mode.Store(Response,
                -T.MulAdd(inverse.Load(0), first, T.MulAdd(inverse.Load(lanes), second, inverse.Load(3 * lanes) * third)));
            mode.Store(Response + Count, -T.MulAdd(inverse.Load(2 * lanes), second, inverse.Load(4 * lanes) * third));
            mode.Store(Response + (2 * Count), -(inverse.Load(5 * lanes) * third));
            for (int variable = 0; HoldsShear != 0 && variable < 5; variable++)
            {
                mode.Store(Response + ((variable + 3) * Count),
                    MoveOf(mode.At(variable * Count), factors.At(3 * variable * lanes), first, second, third));
            }

            return;
        }

        T b0 = mode.Load(Answer), b1 = mode.Load(Answer + Count), b2 = mode.Load(Answer + (2 * Count));
        first = T.MulAdd(inverse.Load(0), b0, first);
        second = T.MulAdd(inverse.Load(lanes), b0, T.MulAdd(inverse.Load(2 * lanes), b1, second));
        third = T.MulAdd(
            inverse.Load(3 * lanes), b0, T.MulAdd(inverse.Load(4 * lanes), b1, T.MulAdd(inverse.Load(5 * lanes), b2, third)));
        for (int variable = 0; variable < 6; variable++)
        {
            TCursor own = mode.At(variable * Count);
            Move(own, shares, MoveOf(own, factors.At(3 * variable * lanes), first, second, third));
        }
    }

    [MethodImpl(Jit.Inline)]
    private readonly T MoveOf<T, TCursor>(TCursor variable, TCursor q, T first, T second, T third)
        where T : unmanaged, ISingles<T>
        where TCursor : struct, ICursor<T, TCursor> => T.MulAdd(
        q.Load(0), first,
            T.MulAdd(q.Load(TCursor.Padding), second, (q.Load(2 * TCursor.Padding) * third) - variable.Load(Forces)));

    [MethodImpl(Jit.Inline)]
    private readonly void Move<T, TCursor>(TCursor mode, TCursor shares, T move)
        where T : unmanaged, ISingles<T>
        where TCursor : struct, ICursor<T, TCursor>
    {
        T field = mode.Load(Field), mean = mode.Load(Mean);
        mode.Store(Field, T.MulAdd(move, shares.Spread(StepShares.Relaxation), field));
        mode.Store(Ahead, T.MulAdd(move, 2, field));
        mode.Store(Mean, T.MulAdd(field + move - mean, shares.Spread(StepShares.Following), mean));
    }
}
