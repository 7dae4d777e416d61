using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Search;

/// <summary>A load and a held load in each lane, scaled to about the size of the envelope.</summary>
internal struct Ray<T>
    where T : unmanaged, ILane<T>
{
    // A held load outside this range would overflow or underflow, and change no answer.
    private const double Negligible = 1e-100;
    private const double Overwhelming = 1e50;

    public VhmLanes<T> Held;

    /// <summary>Its largest component is 1 in size, even where there is no load.</summary>
    public VhmLanes<T> Direction;

    /// <summary>Set where the load has a component that the envelope limits.</summary>
    public T Moves;

    /// <summary>Set where something is held.</summary>
    public T Holds;

    private T isZero;
    private T size;
    private T scaledSize;

    /// <summary>Reads a row's load, and its held load unless all share one.</summary>
    [MethodImpl(Jit.Stage)]
    public static Ray<T> Read<TRows>(in TRows rows, in LoadColumns columns)
        where TRows : struct, IRows<T> => Of(
            new(rows.Input(0), rows.Input(1), rows.Input(2)),
            columns.HeldWidth == 0 ? columns.CommonHeld.InLanes<T>() : new(rows.Extra(0), rows.Extra(1), rows.Extra(2)),
            columns.ToUnit);

    [MethodImpl(Jit.Stage)]
    public static Ray<T> Of(in VhmLanes<T> scaled, in VhmLanes<T> held, in Vhm toUnit)
    {
        // Twice, because the load and the scales may each use most of a double's range.
        Ray<T> ray;
        VhmLanes<T> limited = scaled * new VhmLanes<T>(toUnit.V > 0 ? 1.0 : 0.0, toUnit.H > 0 ? 1.0 : 0.0, toUnit.M > 0 ? 1.0
            : 0.0);
        ray.isZero = scaled.Largest <= 0;
        ray.Moves = limited.Largest > 0;
        ray.size = T.Select(ray.Moves, limited.Largest, 1);
        limited = VhmLanes<T>.Select(ray.Moves, limited / ray.size * toUnit.InLanes<T>(), new(1, 0, 0));
        ray.scaledSize = limited.Largest;
        ray.Direction = limited / ray.scaledSize;
        ray.Held = new(Limit(held.V * toUnit.V), Limit(held.H * toUnit.H), Limit(held.M * toUnit.M));
        ray.Holds = ray.Held.Largest > Negligible;
        return ray;
    }

    [MethodImpl(Jit.Inline)]
    public readonly T FactorAt(T distance) => distance / scaledSize / size;

    /// <summary>Gives each lane its status, and the factor that goes with it.</summary>
    [MethodImpl(Jit.Stage)]
    public readonly void Conclude(T heldFails, T endless, T unfinished, ref LoadResult<T> result)
    {
        T never = ~Moves | endless;
        T status = T.Select(never, T.Select(isZero, (int)QueryStatus.ZeroLoad, (int)QueryStatus.NeverFails), 0);
        result.Status = T.Select(
            heldFails, (int)QueryStatus.HeldLoadFails, T.Select(unfinished, (int)QueryStatus.NotConverged, status));
        result.Factor = T.Keep(~heldFails, T.Select(never, double.PositiveInfinity, FactorAt(result.Factor)));
        result.LowerBound = T.Keep(~heldFails, T.Select(never, double.PositiveInfinity, FactorAt(result.LowerBound)));
    }

    [MethodImpl(Jit.Inline)]
    private static T Limit(T load) => LaneMath.Clamp(load, -Overwhelming, Overwhelming);
}

/// <summary>How a capacity formula's rows are laid out and scaled.</summary>
internal struct LoadColumns
{
    /// <summary>Multiplies a load. It is 0 for a component that nothing limits.</summary>
    public Vhm ToUnit;

    /// <summary>3 if the extra rows hold a held load for each item, and 0 if all share <see cref="CommonHeld"/>.</summary>
    public int HeldWidth;
    public Vhm CommonHeld;

    /// <summary>1 for the factor alone, or -1 if not converged; else <see cref="LoadResult.Width"/>.</summary>
    public int AnswerWidth;
}

/// <summary>Where the fields of a <see cref="LoadResult{T}"/> lie in a row.</summary>
internal static class LoadResult
{
    public const int Factor = 0;
    public const int Status = 1;

    /// <summary>
    /// A system's lower bound. A polytope has none, and flags here a load that the closed forms must check too.
    /// </summary>
    public const int LowerBound = 2;
    public const int NeedsClosedForm = 2;
    public const int Velocity = 3;
    public const int Mechanism = 6;
    public const int Parameters = 7;
    public const int Width = 10;
}

/// <summary>The answer for one load.</summary>
internal struct LoadResult<T>
    where T : unmanaged, ILane<T>
{
    public T Factor;
    public T Status;

    /// <summary>A factor that is proved to be carried, or 0.</summary>
    public T LowerBound;

    /// <summary>In the caller's units, and of any size.</summary>
    public VhmLanes<T> Velocity;

    [MethodImpl(Jit.Stage)]
    public readonly void Write<TRows>(in TRows rows, int width)
        where TRows : struct, IRows<T>
    {
        if (width == 1)
        {
            rows.Output(0, T.Select(Status >= (int)QueryStatus.NotConverged, -1, Factor));
            return;
        }

        rows.Output(LoadResult.Factor, Factor);
        rows.Output(LoadResult.Status, Status);
        rows.Output(LoadResult.LowerBound, LowerBound);
        rows.Output(LoadResult.Velocity, Velocity.V);
        rows.Output(LoadResult.Velocity + 1, Velocity.H);
        rows.Output(LoadResult.Velocity + 2, Velocity.M);
    }
}
