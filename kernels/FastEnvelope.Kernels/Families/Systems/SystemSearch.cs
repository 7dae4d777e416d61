using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope.Kernels.Families.Systems;

/// <summary>The search for a load in each lane. One turn checks the held load, and the next follows the ray from there.</summary>
internal struct SystemSearch<T>
    where T : unmanaged, ILane<T>
{
    public const int OnHeld = 0, OnRay = 1;

    // Bounds further apart than this have not met.
    private const double Promise = 1e-6;

    // A held load this close to the envelope is carried.
    private const double HeldTolerance = 1e-13;

    public RayCast<T> Cast;
    public Heading<T> Heading;

    private Ray<T> ray;
    private T heldSize;
    private T heldFails;
    private VhmLanes<T> velocity;

    public readonly int FirstTurn => T.Any(ray.Holds) ? OnHeld : OnRay;

    public static double ToleranceOf(int turn) => turn == OnHeld ? 0 : SystemCapacity.Tolerance;

    [MethodImpl(Jit.Stage)]
    public void Open<TRows>(in TRows rows, in SystemCapacity formula)
        where TRows : struct, IRows<T>
    {
        ray = Ray<T>.Read(rows, formula.Columns);
        Heading = formula.HeadingWidth == 0 ? new(1, 0) : new(rows.Input(3), rows.Input(4));
        heldSize = T.Select(ray.Holds, ray.Held.Largest, 1);
        heldFails = 0;
        velocity = default;
    }

    [MethodImpl(Jit.Stage)]
    public void BeginTurn(int turn)
    {
        if (turn == OnHeld)
        {
            Cast.Begin(default, VhmLanes<T>.Select(ray.Holds, ray.Held / heldSize, ray.Direction), ray.Holds);
            Cast.Decisive = heldSize * (1 - HeldTolerance);
        }
        else
        {
            Cast.Begin(ray.Held, ray.Direction, ray.Moves & ~heldFails);
        }
    }

    [MethodImpl(Jit.Stage)]
    public void EndTurn(int turn)
    {
        velocity = VhmLanes<T>.Select(heldFails, velocity, Cast.BestNormal);
        heldFails = turn == OnHeld ? ray.Holds & (Cast.Upper < heldSize * (1 - HeldTolerance)) : heldFails;
    }

    [MethodImpl(Jit.Stage)]
    public readonly void Write<TRows>(in TRows rows, in LoadColumns columns)
        where TRows : struct, IRows<T>
    {
        LoadResult<T> result = default;
        result.Velocity = velocity * columns.ToUnit.InLanes<T>();
        Cast.Conclude(out result.Factor, out result.LowerBound);
        T apart = result.Factor > T.MulAdd(result.LowerBound, 1 + Promise, RayCast<T>.Grazing);
        ray.Conclude(heldFails, 0, ray.Moves & apart, ref result);
        result.Write(rows, columns.AnswerWidth);
    }
}
