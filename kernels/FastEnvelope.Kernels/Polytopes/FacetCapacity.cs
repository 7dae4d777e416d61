using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope.Kernels.Polytopes;

/// <summary>
/// The factor on each load in a polytope. It steps back along the ray to whichever plane the last point breaks the most,
/// which ends exactly, in a few steps. Where the table is not trusted the factor is negated, or a full row's detail is 1.
/// A full row's mechanism is the plane's number.
/// </summary>
internal struct FacetCapacity : IRowFormula
{
    private const double Rounding = 1e-13;

    public LoadColumns Columns;

    /// <summary>The V about which directions are indexed.</summary>
    public double Centre;

    /// <summary>
    /// How many of the first planes pass through the origin. Each is always tried, so that zero comes out exact.
    /// </summary>
    public int FacetsThroughOrigin;

    public readonly int InputWidth => 3;

    public readonly int ExtraWidth => Columns.HeldWidth;

    public readonly int OutputWidth => Columns.AnswerWidth;

    public readonly int Grain => 2048;

    [MethodImpl(Jit.Stage)]
    public readonly void Run<T, TRows>(in TRows rows)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        var ray = Ray<T>.Read(rows, Columns);
        Govern(rows, ray.Direction, out Reading<T> found);
        Crossing<T> best;
        best.Plane = found.Plane;
        best.Distance = 1 / found.Gauge;
        best.Doubted = found.Trusted < 1;
        T heldFails = 0;
        double offCentre = FacetsThroughOrigin + Math.Abs(Centre);
        if (offCentre > 0 || T.Any(ray.Holds))
        {
            // A lane that needs no walk keeps its first answer, and so does not depend on its neighbours.
            Crossing<T> walked = best;
            Walk(rows, ray, ref walked);
            heldFails = Hold(rows, ray, ref walked);
            T walks = ray.Holds | (default(T) < offCentre);
            best.Plane = T.Select(walks, walked.Plane, best.Plane);
            best.Distance = T.Select(walks, walked.Distance, best.Distance);
            best.Doubted = walked.Doubted | (best.Doubted & ~walks);
        }

        LoadResult<T> result = default;
        result.Factor = best.Distance;
        ray.Conclude(heldFails, 0, 0, ref result);
        T doubted = best.Doubted & (result.Factor > 0);
        result.Factor = Columns.AnswerWidth == 1 ? T.Select(doubted, -result.Factor, result.Factor) : result.Factor;
        result.Write(rows, Columns.AnswerWidth);
        if (Columns.AnswerWidth > 1)
        {
            rows.Output(LoadResult.NeedsClosedForm, T.Keep(doubted, 1));
            rows.Output(LoadResult.Mechanism, T.Floor((best.Plane - (FacetIndex.Planes - 0.5)) / FacetIndex.PlaneWidth));
        }
    }

    /// <summary>The plane that a point, taken about the centre, comes nearest to breaking.</summary>
    [MethodImpl(Jit.Stage)]
    private static void Govern<T, TRows>(in TRows rows, in VhmLanes<T> point, out Reading<T> found)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T> => found.Plane = FacetIndex.Govern(rows, 0, point, out found.Gauge, out found.Trusted);

    [MethodImpl(Jit.Inline)]
    private static VhmLanes<T> NormalOf<T, TRows>(in TRows rows, T plane, out T limit)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        rows.Lookup(plane + FacetIndex.Normal, out T v, out T h, out T m, out limit);
        return new(v, h, m);
    }

    /// <summary>Takes a plane's crossing where it is the nearer, and gives those lanes.</summary>
    [MethodImpl(Jit.Stage)]
    private static T Try<T, TRows>(in TRows rows, in Ray<T> ray, T plane, ref Crossing<T> best)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        VhmLanes<T> normal = NormalOf(rows, plane, out T limit);
        T work = normal.Dot(ray.Direction);
        T distance = T.Max(limit - normal.Dot(ray.Held), 0) / T.Max(work, 1e-200);
        T nearer = (work > 1e-15) & (distance < best.Distance);
        best.Plane = T.Select(nearer, plane, best.Plane);
        best.Distance = T.Select(nearer, distance, best.Distance);
        return nearer;
    }

    [MethodImpl(Jit.Stage)]
    private readonly void Walk<T, TRows>(in TRows rows, in Ray<T> ray, ref Crossing<T> best)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        T first = best.Plane;
        best.Distance = Finding<T>.Endless;
        for (int plane = 0; plane <= FacetsThroughOrigin; plane++)
        {
            Try(rows, ray, plane < FacetsThroughOrigin ? FacetIndex.Planes + (plane * FacetIndex.PlaneWidth) : first, ref best);
        }

        // Each step takes a new plane and a shorter distance, so the walk ends.
        for (T moved = ~default(T); T.Any(moved);)
        {
            VhmLanes<T> point = ray.Held.Plus(best.Distance, ray.Direction);
            Govern(rows, new VhmLanes<T>(point.V - Centre, point.H, point.M), out Reading<T> found);
            best.Doubted = found.Trusted < 1;
            moved = Try(rows, ray, found.Plane, ref best);
        }
    }

    /// <summary>Gives the lanes whose held load fails, and puts its plane in them.</summary>
    [MethodImpl(Jit.Stage)]
    private readonly T Hold<T, TRows>(in TRows rows, in Ray<T> ray, ref Crossing<T> best)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        if (!T.Any(ray.Holds))
        {
            return 0;
        }

        Govern(rows, new VhmLanes<T>(ray.Held.V - Centre, ray.Held.H, ray.Held.M), out Reading<T> found);
        T fails = ray.Holds & (found.Gauge > 1 + Rounding);
        best.Plane = T.Select(fails, found.Plane, best.Plane);
        best.Doubted |= ray.Holds & (found.Gauge > found.Trusted);
        for (int throughOrigin = FacetsThroughOrigin - 1; throughOrigin >= 0; throughOrigin--)
        {
            T plane = FacetIndex.Planes + (throughOrigin * FacetIndex.PlaneWidth);
            T breaks = ray.Holds & (NormalOf(rows, plane, out _).Dot(ray.Held) > ray.Held.Largest * Rounding);
            best.Plane = T.Select(breaks, plane, best.Plane);
            fails |= breaks;
        }

        return fails;
    }

    private struct Reading<T>
    {
        public T Plane;
        public T Gauge;
        public T Trusted;
    }

    private struct Crossing<T>
    {
        public T Plane;
        public T Distance;
        public T Doubted;
    }
}
