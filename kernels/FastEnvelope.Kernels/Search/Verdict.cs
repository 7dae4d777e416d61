using System.Runtime.CompilerServices;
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

    public LaneTriple<T> Held;

    /// <summary>Its largest component is 1 in size, even where there is no load.</summary>
    public LaneTriple<T> Direction;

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
    public static Ray<T> Of(in LaneTriple<T> scaled, in LaneTriple<T> held, in Triple toUnit)
    {
        // Twice, because the load and the scales may each use most of a double's range.
        Ray<T> ray;
        LaneTriple<T> limited = scaled * new LaneTriple<T>(toUnit.V > 0 ? 1.0 : 0.0, toUnit.H > 0 ? 1.0 : 0.0, toUnit.M > 0 ? 1.0
            : 0.0);
        ray.isZero = scaled.Largest <= 0;
        ray.Moves = limited.Largest > 0;
        ray.size = T.Select(ray.Moves, limited.Largest, 1);
        limited = LaneTriple<T>.Select(ray.Moves, limited / ray.size * toUnit.InLanes<T>(), new(1, 0, 0));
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
    public readonly void Conclude(T heldFails, T endless, T unfinished, ref Verdict<T> verdict)
    {
        T never = ~Moves | endless;
        T status = T.Select(never, T.Select(isZero, (int)QueryStatus.ZeroLoad, (int)QueryStatus.NeverFails), 0);
        verdict.Status = T.Select(
            heldFails, (int)QueryStatus.HeldLoadFails, T.Select(unfinished, (int)QueryStatus.NotConverged, status));
        verdict.Factor = T.Keep(~heldFails, T.Select(never, double.PositiveInfinity, FactorAt(verdict.Factor)));
        verdict.Detail = T.Keep(~heldFails, T.Select(never, double.PositiveInfinity, FactorAt(verdict.Detail)));
    }

    [MethodImpl(Jit.Inline)]
    private static T Limit(T load) => LaneMath.Clamp(load, -Overwhelming, Overwhelming);
}

/// <summary>How a capacity formula's rows are laid out and scaled.</summary>
internal struct LoadColumns
{
    /// <summary>Multiplies a load. It is 0 for a component that nothing limits.</summary>
    public Triple ToUnit;

    /// <summary>3 if the extra rows hold a held load for each item, and 0 if all share <see cref="CommonHeld"/>.</summary>
    public int HeldWidth;
    public Triple CommonHeld;

    /// <summary>1 for the factor alone, or -1 if not converged; else <see cref="Verdict.Width"/>.</summary>
    public int AnswerWidth;
}

/// <summary>Where the fields of a <see cref="Verdict{T}"/> lie in a row.</summary>
internal static class Verdict
{
    public const int Factor = 0;
    public const int Status = 1;
    public const int Detail = 2;
    public const int Velocity = 3;
    public const int Mechanism = 6;
    public const int Parameters = 7;
    public const int Width = 10;
}

/// <summary>The answer for one load.</summary>
internal struct Verdict<T>
    where T : unmanaged, ILane<T>
{
    public T Factor;
    public T Status;

    /// <summary>A second factor, such as a lower bound.</summary>
    public T Detail;

    /// <summary>In the caller's units, and of any size.</summary>
    public LaneTriple<T> Velocity;

    [MethodImpl(Jit.Stage)]
    public readonly void Write<TRows>(in TRows rows, int width)
        where TRows : struct, IRows<T>
    {
        if (width == 1)
        {
            rows.Output(0, T.Select(Status >= (int)QueryStatus.NotConverged, -1, Factor));
            return;
        }

        rows.Output(Verdict.Factor, Factor);
        rows.Output(Verdict.Status, Status);
        rows.Output(Verdict.Detail, Detail);
        rows.Output(Verdict.Velocity, Velocity.V);
        rows.Output(Verdict.Velocity + 1, Velocity.H);
        rows.Output(Verdict.Velocity + 2, Velocity.M);
    }
}
