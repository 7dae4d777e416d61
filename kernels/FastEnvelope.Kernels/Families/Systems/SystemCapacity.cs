using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope.Kernels.Families.Systems;

/// <summary>Both bounds on the factor of each load on a system. The lower is the result's detail.</summary>
internal struct SystemCapacity : IRowFormula
{
    public const double Tolerance = 5e-10;

    // Bounds further apart than this have not met.
    private const double Promise = 1e-6;

    // A held load this close to the envelope is carried.
    private const double HeldTolerance = 1e-13;

    public Assembly Elements;
    public LoadColumns Columns;

    /// <summary>2 if each load is followed by the cosine and sine of its heading in plan, or 0 if all lie along x.</summary>
    public int HeadingWidth;

    public static bool PairsVectors => true;

    public readonly int InputWidth => 3 + HeadingWidth;

    public readonly int ExtraWidth => Columns.HeldWidth;

    public readonly int OutputWidth => Columns.AnswerWidth;

    public int Grain { get; set; }

    [MethodImpl(Jit.Stage)]
    public readonly void Run<T, TRows>(in TRows rows)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        var ray = Ray<T>.Read(rows, Columns);
        ref AssemblyState<T> state = ref T.Align(out Padded<AssemblyState<T>> room);
        state.Heading = HeadingWidth == 0 ? new(1, 0) : new(rows.Input(3), rows.Input(4));
        T heldSize = T.Select(ray.Holds, ray.Held.Largest, 1);
        T heldFails = 0;
        LoadResult<T> result = default;
        ref RayCast<T> cast = ref T.Align(out Padded<RayCast<T>> castRoom);

        // A loop keeps one copy of the elements in a GPU's code. Its first turn checks the held load.
        for (int turn = T.Any(ray.Holds) ? 0 : 1; turn < 2; turn++)
        {
            if (turn == 0)
            {
                cast.Begin(default, VhmLanes<T>.Select(ray.Holds, ray.Held / heldSize, ray.Direction), ray.Holds);
            }
            else
            {
                cast.Begin(ray.Held, ray.Direction, ray.Moves & ~heldFails);
            }

            cast.Decisive = turn == 0 ? heldSize * (1 - HeldTolerance) : -1;
            Cast(rows, ref state, turn == 0 ? 0 : Tolerance, ref cast);
            result.Velocity = VhmLanes<T>.Select(heldFails, result.Velocity, cast.BestNormal);
            heldFails = turn == 0 ? ray.Holds & (cast.Upper < heldSize * (1 - HeldTolerance)) : heldFails;
        }

        result.Velocity *= Columns.ToUnit.InLanes<T>();
        cast.Conclude(out result.Factor, out result.LowerBound);
        T apart = result.Factor > T.MulAdd(result.LowerBound, 1 + Promise, RayCast<T>.Grazing);
        ray.Conclude(heldFails, 0, ray.Moves & apart, ref result);
        result.Write(rows, Columns.AnswerWidth);
    }

    /// <summary>Steps until the bounds meet.</summary>
    [MethodImpl(Jit.Stage)]
    public readonly void Cast<T, TRows>(in TRows rows, ref AssemblyState<T> state, double tolerance, ref RayCast<T> cast)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        for (int step = 0; step < RayCast<T>.MostSteps && T.Any(cast.Active); step++)
        {
            state.Velocity = cast.Trial * Columns.ToUnit.InLanes<T>();
            Elements.Resist(rows, ref state);
            cast.Take(state.Load * Columns.ToUnit.InLanes<T>(), tolerance);
        }
    }
}
