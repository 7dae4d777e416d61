using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Families.StripClay;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Search;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Families.Systems;

/// <summary>Whether a system's kernel carries the strip's search. Most systems have no strip, and compile far less.</summary>
internal interface IStripSupport
{
    /// <summary>A force within the strip's envelope, and how far its work may fall short of the strip's dissipation.</summary>
    void Resist<T, TRows>(in TRows rows, int at, in VhmLanes<T> velocity, out VhmLanes<T> force, out T slack)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>;
}

internal readonly struct NoStrips : IStripSupport
{
    [MethodImpl(Jit.Inline)]
    public void Resist<T, TRows>(in TRows rows, int at, in VhmLanes<T> velocity, out VhmLanes<T> force, out T slack)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        force = default;
        slack = 0;
    }
}

/// <summary>
/// The strip on clay as an element. Its envelope is known by loads, not by velocities, and at an edge no one mechanism has
/// the velocity asked for. The velocities at unit dissipation form a convex body too, and the strip's search gives its
/// furthest points, so a ray along the velocity finds the best blend of mechanisms. The normal there is the force.
/// </summary>
internal readonly struct StripElement : IStripSupport
{
    private const double Tolerance = 2e-10;
    private const int Soil = 0;
    private const int SlidingLimit = 2;
    private const int Capacities = 3;
    private const int KernelCapacities = 6;
    private const int ToGrid = 9;
    private const int Index = 12;

    public static double[] Data(Strength soil, SearchSpace space, Vhm units, DirectionIndex index)
    {
        (Vhm own, Vhm grid, Vhm callers) = (index.Capacities, index.AxisScale, index.Capacities * units);
        return
        [
            soil.Surface, soil.Gradient, space.SlidingLimit, callers.V, callers.H, callers.M, own.V, own.H, own.M,
            grid.V, grid.H, grid.M, .. index.Table,
        ];
    }

    [MethodImpl(Jit.Stage)]
    public void Resist<T, TRows>(in TRows rows, int at, in VhmLanes<T> velocity, out VhmLanes<T> force, out T slack)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        CapacityKernel<StripFamily> search = default;
        search.Refiner = new(new(new(rows.Table(at + Soil), rows.Table(at + Soil + 1))), rows.Table(at + SlidingLimit));
        search.Scales = new(new(1, 1, 1), Read<T, TRows>(rows, at + ToGrid));
        search.MechanismCount = StripFamily.Count;
        search.AnswerWidth = Answer.Width;
        VhmLanes<T> capacities = Read<T, TRows>(rows, at + Capacities).InLanes<T>();
        VhmLanes<T> own = Read<T, TRows>(rows, at + KernelCapacities).InLanes<T>();
        VhmLanes<T> direction = velocity * capacities;
        T speed = direction.Largest;
        T moves = speed > 1e-200;
        RayCast<T> cast = default;
        cast.Begin(default, VhmLanes<T>.Select(moves, direction / T.Max(speed, 1e-200), new(1, 0, 0)), speed >= 0);
        for (int step = 0; step < RayCast<T>.MostSteps && T.Any(cast.Active); step++)
        {
            VhmLanes<T> load = cast.Trial * own;
            VhmLanes<T> governing;
            rows.RunNested(search, at + Index, load.V, load.H, load.M, out governing.V, out governing.H, out governing.M);
            cast.Take(governing * own, 0, Tolerance);
        }

        force = cast.BestNormal * capacities * T.Keep(moves, 1 / cast.Upper);
        slack = T.Max((speed / cast.Lower) - (speed / cast.Upper), 0);
    }

    [MethodImpl(Jit.Inline)]
    private static Vhm Read<T, TRows>(in TRows rows, int at)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T> => new(rows.Table(at), rows.Table(at + 1), rows.Table(at + 2));
}
