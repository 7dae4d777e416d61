using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Search;

/// <summary>
/// The table of a <see cref="BoxCapacity{TFamily}"/>. It has the signs of each variant, and then the candidates of each
/// quarter of the box: a velocity at unit dissipation, and a place on the chart.
/// </summary>
internal static class BoxTable
{
    public const double Side = 4;
    public const int Quarters = 4;
    public const int SignsWidth = 3;
    public const int Across = 3;
    public const int Outward = 4;
    public const int Width = 5;
}

/// <summary>
/// The least bound of one mechanism, of which nothing is known but a box of parameters. Unlike the built-in families it may
/// have several peaks and no symmetry, so each quarter of the box is scanned and its best is refined.
/// </summary>
internal struct BoxCapacity<TFamily> : IRowFormula
    where TFamily : unmanaged, IFamily
{
    private const int MostSteps = 60;
    private const double Tolerance = 1e-15;
    private const double Settled = 1e-13;

    public Refiner<TFamily> Refiner;
    public LoadColumns Columns;
    public int Variants;
    public int CandidatesInQuarter;

    /// <summary><see cref="BoxTable.Side"/>, or 0 if the mechanism has one parameter.</summary>
    public double Breadth;

    public readonly int InputWidth => 3;

    public readonly int ExtraWidth => Columns.HeldWidth;

    public readonly int OutputWidth => Columns.AnswerWidth;

    public readonly int Grain => 128;

    /// <summary>With a held load this is Newton's method on the utilisation, which is convex in the factor.</summary>
    [MethodImpl(Jit.Stage)]
    public readonly void Run<T, TRows>(in TRows rows)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        var ray = Ray<T>.Read(rows, Columns);
        Peak<T> governing = default;
        T distance = Finding<T>.Endless;
        T heldFails = 0;
        T active = ray.Moves;
        for (int step = T.Any(ray.Holds) ? -1 : 0; step < MostSteps && (step <= 0 || T.Any(active)); step++)
        {
            T along = step < 0 ? 0 : step == 0 ? 1 : T.Keep(active, distance);
            VhmLanes<T> load = (ray.Held * (step == 0 ? 0.0 : 1.0)).Plus(along, ray.Direction);
            Ascend(rows, load, out Peak<T> peak);
            T rate = ray.Direction.Dot(peak.Velocity);
            T bound = T.Max(1 - ray.Held.Dot(peak.Velocity), 0) / T.Max(rate, 1e-100);
            heldFails = step < 0 ? ray.Holds & (peak.Utilisation > 1 + Settled) : heldFails;
            T lower = step < 0 ? 0 : active & ~heldFails & (rate > 1e-100) & (bound < distance);
            distance = T.Select(lower, bound, distance);
            governing.Take(step < 0 ? heldFails : lower, peak);
            governing.Unfinished = T.Max(governing.Unfinished, T.Keep(active, peak.Unfinished));
            active = step < 0 ? active : step == 0 ? lower & ray.Holds : lower & (peak.Utilisation > 1 + Settled);
        }

        LoadResult<T> result = default;
        result.Factor = distance;
        result.Velocity = governing.Velocity * Columns.ToUnit.InLanes<T>();
        ray.Conclude(heldFails, distance >= Finding<T>.Endless, active | (governing.Unfinished > 0), ref result);
        result.Write(rows, Columns.AnswerWidth);
        if (Columns.AnswerWidth > 1)
        {
            rows.Output(LoadResult.Parameters, governing.First);
            rows.Output(LoadResult.Parameters + 1, governing.Second);
        }
    }

    [MethodImpl(Jit.Stage)]
    private static void Scan<T, TRows>(in TRows rows, int at, int count, ref Trial<T> trial)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        VhmLanes<T> load = new(trial.V, trial.H, trial.M);
        T best = -1e300;
        T found = at;
        T here = at;
        for (int end = at + (count * BoxTable.Width); at < end; at += BoxTable.Width, here += BoxTable.Width)
        {
            T utilisation = load.Dot(new(rows.Table(at), rows.Table(at + 1), rows.Table(at + 2)));
            found = T.Select(utilisation > best, here, found);
            best = T.Max(best, utilisation);
        }

        trial.Across = rows.Lookup(found, BoxTable.Across);
        trial.Outward = rows.Lookup(found, BoxTable.Outward);
    }

    [MethodImpl(Jit.Stage)]
    private readonly void Ascend<T, TRows>(in TRows rows, in VhmLanes<T> load, out Peak<T> peak)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        peak = default;
        Climb<T> climb = default;
        ref Trial<T> trial = ref climb.Trial;
        ref Outcome<T> outcome = ref climb.Best;
        trial.AcrossHigh = Breadth;
        trial.Tolerance = Tolerance;
        for (int patch = 0; patch < Variants * BoxTable.Quarters; patch++)
        {
            int at = patch / BoxTable.Quarters * BoxTable.SignsWidth;
            VhmLanes<T> signs = new(rows.Table(at), rows.Table(at + 1), rows.Table(at + 2));
            trial.V = load.V * signs.V;
            trial.H = load.H * signs.H;
            trial.M = load.M * signs.M;
            trial.Threshold = peak.Utilisation;
            int quarter = (Variants * BoxTable.SignsWidth) + (patch % BoxTable.Quarters * CandidatesInQuarter * BoxTable.Width);
            Scan(rows, quarter, CandidatesInQuarter, ref trial);
            Refiner.Refine(0, ref climb);
            Peak<T> found = default;
            found.Utilisation = outcome.Utilisation;
            found.Velocity = new VhmLanes<T>(outcome.Motion.W, outcome.Motion.U, outcome.Motion.Omega) * signs;
            found.First = outcome.Parameters.First;
            found.Second = outcome.Parameters.Second;
            peak.Take(outcome.Utilisation > peak.Utilisation, found);
            peak.Unfinished = T.Max(peak.Unfinished, outcome.Unfinished);
        }
    }

    private struct Peak<T>
        where T : unmanaged, ILane<T>
    {
        public T Utilisation;
        public VhmLanes<T> Velocity;
        public T First;
        public T Second;
        public T Unfinished;

        [MethodImpl(Jit.Stage)]
        public void Take(T mask, in Peak<T> other)
        {
            Utilisation = T.Select(mask, other.Utilisation, Utilisation);
            Velocity = VhmLanes<T>.Select(mask, other.Velocity, Velocity);
            First = T.Select(mask, other.First, First);
            Second = T.Select(mask, other.Second, Second);
        }
    }
}
