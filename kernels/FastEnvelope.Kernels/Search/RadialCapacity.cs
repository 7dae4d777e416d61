using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Search;

/// <summary>A method that tells directly how far a whole load can be scaled. Its envelope need not be convex.</summary>
internal interface IRadialLaw
{
    /// <summary>Assesses a load in the caller's units. It is never zero, and is within 1e50 of the envelope's size.</summary>
    void Assess<T, TRows>(in TRows rows, in VhmLanes<T> load, out Finding<T> finding)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>;
}

/// <summary>A factor, with the number of the mechanism that gives it and that mechanism's parameters.</summary>
internal struct Finding<T>
    where T : unmanaged, ILane<T>
{
    /// <summary>Stands for a factor with no limit.</summary>
    public const double Endless = 1e200;

    /// <summary>A base that takes no tension has these two first among its mechanisms.</summary>
    public const int Uplift = 0;
    public const int Overturning = 1;

    public T Factor;
    public T Mechanism;
    public T First;
    public T Second;
    public T Third;

    /// <summary>Takes another's place where it is no stronger.</summary>
    [MethodImpl(Jit.Inline)]
    public void Weaken(in Finding<T> other)
    {
        T weaker = other.Factor < Factor;
        Factor = T.Min(Factor, other.Factor);
        Mechanism = T.Select(weaker, other.Mechanism, Mechanism);
        First = T.Select(weaker, other.First, First);
        Second = T.Select(weaker, other.Second, Second);
        Third = T.Select(weaker, other.Third, Third);
    }

    [MethodImpl(Jit.Inline)]
    public void Refuse(T mask, int mechanism)
    {
        Factor = T.Keep(~mask, Factor);
        Mechanism = T.Select(mask, mechanism, Mechanism);
    }
}

/// <summary>
/// The factor on each load under a <see cref="IRadialLaw"/>. With a held load it marches to the first load that fails,
/// and closes in by false position.
/// </summary>
internal struct RadialCapacity<TLaw> : IRowFormula
    where TLaw : unmanaged, IRadialLaw
{
    private const int MostSteps = 200;
    private const double Stride = 0.125;
    private const double Tolerance = 1e-11;
    private const double Difference = 1e-6;

    public TLaw Law;
    public LoadColumns Columns;

    public readonly int InputWidth => 3;

    public readonly int ExtraWidth => Columns.HeldWidth;

    public readonly int OutputWidth => Columns.AnswerWidth;

    public readonly int Grain => 512;

    [MethodImpl(Jit.Stage)]
    public readonly void Run<T, TRows>(in TRows rows)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        var ray = Ray<T>.Read(rows, Columns);
        Bracket<T> bracket = default;
        T heldFails = 0;
        T direct = 0;
        for (int step = 0; step < MostSteps && (step == 0 || T.Any(bracket.Active)); step++)
        {
            Assess(rows, LoadAt(ray, bracket.Next), out Finding<T> finding);
            if (step == 0)
            {
                direct = finding.Factor;
                heldFails = ray.Holds & (direct < 1 - 1e-13);
                bracket.Active = ray.Holds & ray.Moves & ~heldFails;
            }

            bracket.Take((finding.Factor - 1) / (finding.Factor + 1), step);
        }

        LoadResult<T> result = default;
        result.Factor = T.Select(ray.Holds, bracket.Inside, direct);
        if (Columns.AnswerWidth > 1)
        {
            Describe(rows, LoadAt(ray, bracket.Outside), ref result);
        }

        ray.Conclude(heldFails, result.Factor >= Finding<T>.Endless, bracket.Active, ref result);
        result.Write(rows, Columns.AnswerWidth);
    }

    [MethodImpl(Jit.Inline)]
    private static VhmLanes<T> LoadAt<T>(in Ray<T> ray, T distance)
        where T : unmanaged, ILane<T> => VhmLanes<T>.Select(ray.Holds, ray.Held.Plus(distance, ray.Direction), ray.Direction);

    [MethodImpl(Jit.Stage)]
    private readonly void Assess<T, TRows>(in TRows rows, in VhmLanes<T> load, out Finding<T> finding)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        T size = load.Largest;
        T none = size < 1e-100;
        size = T.Max(size, 1e-100);
        VhmLanes<T> unit = VhmLanes<T>.Select(none, new(1, 0, 0), load / size);
        TLaw law = Law;
        law.Assess(rows, new VhmLanes<T>(unit.V / Columns.ToUnit.V, unit.H / Columns.ToUnit.H, unit.M / Columns.ToUnit.M),
            out finding);
        finding.Factor = T.Min(finding.Factor / size, Finding<T>.Endless);
    }

    /// <summary>
    /// Writes the mechanism, and finds the normal by central differences. Where nothing is carried it is the load itself.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    private readonly void Describe<T, TRows>(in TRows rows, in VhmLanes<T> load, ref LoadResult<T> result)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        T step = load.Largest * Difference;
        VhmLanes<T> normal = default;
        Finding<T> finding = default;
        for (int point = 0; point < 7; point++)
        {
            double sign = point % 2 == 0 ? 1.0 : -1.0;
            VhmLanes<T> offset = new(point / 2 == 0 ? sign : 0.0, point / 2 == 1 ? sign : 0.0, point / 2 == 2 ? sign : 0.0);
            Assess(rows, load.Plus(step, offset), out finding);
            normal = normal.Plus(-finding.Factor, offset);
        }

        result.Velocity = VhmLanes<T>.Select(
            (normal.Largest > 0) & (finding.Factor > 0), normal, load) * Columns.ToUnit.InLanes<T>();
        rows.Output(LoadResult.Mechanism, finding.Mechanism);
        rows.Output(LoadResult.Parameters, finding.First);
        rows.Output(LoadResult.Parameters + 1, finding.Second);
        rows.Output(LoadResult.Parameters + 2, finding.Third);
    }

    /// <summary>
    /// The last distance known to be carried, and the first known to fail. A margin is above zero where a load is carried.
    /// </summary>
    private struct Bracket<T>
        where T : unmanaged, ILane<T>
    {
        public T Active;
        public T Next;
        public T Inside;
        public T Outside;
        private T insideMargin;
        private T outsideMargin;
        private T wasInside;

        [MethodImpl(Jit.Stage)]
        public void Take(T margin, int step)
        {
            // The Illinois rule halves the margin of an end that stays twice. Bisections carry it over a jump.
            T carried = step == 0 ? Active : Active & (margin >= 0);
            T fails = Active & ~carried;
            Inside = T.Select(carried, Next, Inside);
            Outside = T.Select(fails, Next, Outside);
            insideMargin = T.Select(carried, T.Max(margin, 0), T.Select(wasInside, insideMargin, insideMargin * 0.5));
            outsideMargin = T.Select(fails, margin, T.Select(wasInside, outsideMargin * 0.5, outsideMargin));
            wasInside = carried;

            T gap = Outside - Inside;
            T least = T.Linear(Outside, 1e-17, Tolerance);
            T share = step > 12 && step % 2 == 1 ? 0.5 : insideMargin / T.Max(insideMargin - outsideMargin, 1e-300);
            T closed = Outside > 0;
            Next = Inside
                + T.Select(closed, LaneMath.Clamp(gap * share, least * 0.5, gap - (least * 0.5)), T.Max(Inside * 0.25, Stride));
            Active &= ~closed | (gap > least);
        }
    }
}
