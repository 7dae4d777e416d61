using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Search;

/// <summary>What is asked of a <see cref="DirectionIndex"/>, in the kernel's units.</summary>
internal struct Enquiry<T>
    where T : unmanaged, ILane<T>
{
    /// <summary>Not zero.</summary>
    public VhmLanes<T> Scaled;
    public VhmLanes<T> Held;

    /// <summary>The best that is known, or -1.</summary>
    public T Utilisation;

    /// <summary>
    /// How much stronger the soil is than the index's. Its ceilings still hold, and its candidates once derated.
    /// </summary>
    public T Stiffening;
}

/// <summary>
/// Where the index puts a load's failure: its cell, and the best of the candidates there. A held load fails in the direction
/// scaled + utilisation · held, so each better candidate moves it, and the index is read again. That is Newton's method on a
/// convex function. It has no fused arithmetic, so that a load finds the same cell at every width.
/// </summary>
internal struct Placing<T>
    where T : unmanaged, ILane<T>
{
    private const int MostLooks = 64;

    public T Utilisation;

    /// <summary>Where the best candidate lies in the table, or -1 if none beats the utilisation that was known.</summary>
    public T Candidate;

    /// <summary>What its w, and its u and ω, are multiplied by for the best variant, in this soil.</summary>
    public T Down;
    public T Across;

    public T Cell;

    /// <summary>What V, and H and M, are multiplied by to fold the failure into the grid.</summary>
    public T FoldV;
    public T FoldM;

    /// <summary>The weights on the cell's corners of the scaled load, and of the held one.</summary>
    public PerCorner<T> OfScaled;
    public PerCorner<T> OfHeld;

    /// <summary>The held load's own utilisation is no more than this.</summary>
    public T HeldCeiling;

    [MethodImpl(Jit.Stage)]
    public void Find<TRows>(in TRows rows, in Vhm toGrid, in Enquiry<T> asked)
        where TRows : struct, IRows<T>
    {
        T holds = asked.Held.Largest > 0;
        GridCell<T> cell = default;
        Utilisation = asked.Utilisation;
        Candidate = -1;
        HeldCeiling = T.Any(holds) ? Ceiling(rows, toGrid, asked.Held) : 0;
        for (int look = 0; look < MostLooks && T.Any(holds & Look(rows, toGrid, asked, ref cell)); look++)
        {
        }

        VhmLanes<T> fold = new(FoldV * toGrid.V, FoldM * toGrid.H, FoldM * toGrid.M);
        Cell = cell.Number;
        OfScaled = cell.Weights(asked.Scaled * fold);
        OfHeld = T.Any(holds) ? cell.Weights(asked.Held * fold) : default;
    }

    [MethodImpl(Jit.Inline)]
    private static T Sign(T value) => T.Select(value < 0, -1, 1);

    [MethodImpl(Jit.Inline)]
    private static VhmLanes<T> Fold(in VhmLanes<T> load, in Vhm toGrid) =>
        new(T.Abs(load.V) * toGrid.V, load.H * Sign(load.M) * toGrid.H, T.Abs(load.M) * toGrid.M);

    [MethodImpl(Jit.Inline)]
    private static T RowOf(T node) => (node * DirectionIndex.NodeWidth) + DirectionIndex.Nodes;

    /// <summary>The utilisation is convex in the load, so interpolation can only overstate it.</summary>
    [MethodImpl(Jit.Stage)]
    private static T Ceiling<TRows>(in TRows rows, in Vhm toGrid, in VhmLanes<T> load)
        where TRows : struct, IRows<T>
    {
        VhmLanes<T> point = Fold(load, toGrid);
        var cell = GridCell<T>.Of(point);
        PerCorner<T> nodes = cell.Nodes;
        PerCorner<T> weights = cell.Weights(point);
        rows.Lookup(RowOf(nodes.A), out T a, out _, out _, out _);
        rows.Lookup(RowOf(nodes.B), out T b, out _, out _, out _);
        rows.Lookup(RowOf(nodes.C), out T c, out _, out _, out _);
        return (weights.A * a) + (weights.B * b) + (weights.C * c);
    }

    /// <summary>Scans the candidates round the present failure, and gives the lanes in which that has moved.</summary>
    [MethodImpl(Jit.Stage)]
    private T Look<TRows>(in TRows rows, in Vhm toGrid, in Enquiry<T> asked, ref GridCell<T> cell)
        where TRows : struct, IRows<T>
    {
        VhmLanes<T> load = asked.Scaled + (asked.Held * T.Max(Utilisation, 0));
        FoldV = Sign(load.V);
        FoldM = Sign(load.M);
        cell = GridCell<T>.Of(Fold(load, toGrid));
        PerCorner<T> nodes = cell.Nodes;

        Choice best;
        best.At = DirectionIndex.Sliding;
        best.Derating = 1;
        best.Velocity = new(rows.Table(DirectionIndex.Sliding), rows.Table(DirectionIndex.Sliding + 1),
            rows.Table(DirectionIndex.Sliding + 2));
        best.Work = BestWork(load, best.Velocity);
        T derating = 1 / (asked.Stiffening + 1);
        best.Consider(rows, RowOf(nodes.A), load, derating);
        best.Consider(rows, RowOf(nodes.B), load, derating);
        best.Consider(rows, RowOf(nodes.C), load, derating);

        T down = FoldV * best.Derating;
        T across = Sign((load.H * best.Velocity.H) + (load.M * best.Velocity.M)) * best.Derating;
        VhmLanes<T> velocity = best.Velocity * new VhmLanes<T>(down, across, across);
        T utilisation = Work(asked.Scaled, velocity) / Utilisations.Spare(1, Work(asked.Held, velocity));
        T better = utilisation > Utilisation;
        Utilisation = T.Max(utilisation, Utilisation);
        Candidate = T.Select(better, best.At, Candidate);
        Down = T.Select(better, down, Down);
        Across = T.Select(better, across, Across);
        return better;
    }

    [MethodImpl(Jit.Inline)]
    private static T Work(in VhmLanes<T> load, in VhmLanes<T> velocity) =>
        (load.V * velocity.V) + ((load.H * velocity.H) + (load.M * velocity.M));

    [MethodImpl(Jit.Inline)]
    private static T BestWork(in VhmLanes<T> load, in VhmLanes<T> velocity) =>
        T.Abs(load.V * velocity.V) + T.Abs((load.H * velocity.H) + (load.M * velocity.M));

    private struct Choice
    {
        public T At;
        public T Work;
        public T Derating;
        public VhmLanes<T> Velocity;

        [MethodImpl(Jit.Inline)]
        public void Consider<TRows>(in TRows rows, T row, in VhmLanes<T> load, T derating)
            where TRows : struct, IRows<T>
        {
            VhmLanes<T> velocity;
            rows.Lookup(row, out _, out velocity.V, out velocity.H, out velocity.M);
            T work = BestWork(load, velocity) * derating;
            T better = work > Work;
            Work = T.Max(work, Work);
            At = T.Select(better, row + 1, At);
            Derating = T.Select(better, derating, Derating);
            Velocity = VhmLanes<T>.Select(better, velocity, Velocity);
        }
    }
}
