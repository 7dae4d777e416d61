using System.Numerics;
using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Algebra;

/// <summary>
/// Where a block's lower triangle and its vector lie, and the distance between their rows and between its columns.
/// </summary>
internal readonly record struct BlockPlace(int Matrix, int Vector, int RowStride, int ColumnStride);

/// <summary>
/// Lays an <see cref="EliminationTree"/> out in a workspace, and runs it. One thread takes the fronts depth first, which keeps
/// each in the cache for its parent. A GPU takes at once all those that stand equally high in the tree.
/// </summary>
internal sealed class FrontalFactor
{
    private readonly List<(int First, int Count)> waves = [];
    private readonly Dictionary<int, Stack<int>> spare = [];

    /// <param name="tree">The plan.</param>
    /// <param name="blocks">Each block's unknowns, in the order of <see cref="EliminationTree.Place"/>.</param>
    /// <param name="places">Where each block lies.</param>
    /// <param name="table">The workspace's table, to which this adds.</param>
    /// <param name="start">The first of its numbers that is free.</param>
    /// <param name="atOnce">Whether the items of a pass run at the same time.</param>
    [MethodImpl(Jit.Stage)]
    public FrontalFactor(EliminationTree tree, int[][] blocks, BlockPlace[] places, List<int> table, int start, bool atOnce)
    {
        End = start;
        var laid = new FrontPlace[tree.Order.Max() + 1];
        (int[] rows, int[] heights) = (new int[tree.Place.Length], new int[laid.Length]);
        Array.ForEach(tree.Order, number => heights[number] = 1 + tree[number].Children.Max(child => heights[child]));
        int[] order = atOnce ? [.. tree.Order.OrderBy(number => heights[number])] : tree.Order;
        for (int at = 0, freed = 0; at < order.Length; at++)
        {
            Front front = tree[order[at]];
            ref FrontPlace place = ref laid[order[at]];
            place = Lay(front, rows);
            Describe(front, ref place);
            for (; freed <= at && (!atOnce || at + 1 == order.Length || heights[order[at + 1]] > heights[order[at]]); freed++)
            {
                tree[order[freed]].Children.FindAll(child => child >= blocks.Length).ForEach(child =>
                    spare[RoomFor(laid[child])].Push(laid[child].Remainder));
            }
        }

        foreach (IGrouping<int, int> wave in order.GroupBy(number => atOnce ? heights[number] : 0))
        {
            waves.Add((table.Count, wave.Count()));
            foreach (FrontPlace at in wave.Select(number => laid[number]))
            {
                table.AddRange(at.Pivots, at.Size, at.Panel, at.Remainder, at.Vector, at.Children, at.ChildrenEnd);
            }
        }

        void Describe(Front front, ref FrontPlace place)
        {
            int map = place.ChildrenEnd = (place.Children = table.Count) + (front.Children.Count * FrontPlace.ChildWidth);
            foreach (int child in front.Children)
            {
                ref FrontPlace below = ref laid[child];
                BlockPlace from = child < blocks.Length ? places[child]
                    : new(below.Remainder + below.Pivots, below.Vector + below.Pivots, 1, below.Stride);
                table.AddRange(from.Matrix, from.ColumnStride, from.RowStride, UnknownsOf(child).Length, map, from.Vector);
                map += UnknownsOf(child).Length;
            }

            foreach (int child in front.Children)
            {
                foreach (int unknown in UnknownsOf(child))
                {
                    table.Add(rows[unknown]);
                }
            }
        }

        int[] UnknownsOf(int child) => child < blocks.Length ? blocks[child] : tree[child].Rest;
    }

    /// <summary>The first of the workspace's numbers that it leaves free.</summary>
    public int End { get; private set; }

    public void Factorise(Workspace workspace) => waves.ForEach(wave => workspace.Run(new FactorFronts(wave.First), wave.Count));

    /// <summary>
    /// Takes the sum of the blocks' vectors as the right-hand side, and leaves each with its part of the solution.
    /// </summary>
    public void Solve(Workspace workspace)
    {
        waves.ForEach(wave => workspace.Run(new SolveFrontsForward(wave.First), wave.Count));
        foreach ((int first, int count) in Enumerable.Reverse(waves))
        {
            workspace.Run(new SolveFrontsBackward(first + ((count - 1) * FrontPlace.Width)), count);
        }
    }

    /// <summary>Remainders are given room in powers of two, so that a later one can have it again.</summary>
    private static int RoomFor(in FrontPlace place) => (int)BitOperations.RoundUpToPowerOf2(
        (uint)Math.Max(EliminationTree.Grouped(place.Size - place.Pivots) * place.Stride, Workspace.Widest));

    /// <summary>Finds room for a front, and notes the row of each of its unknowns.</summary>
    private FrontPlace Lay(Front front, int[] rows)
    {
        FrontPlace place = default;
        (int pivots, int rest) = (EliminationTree.Grouped(front.Pivots.Count), front.Rest.Length);
        (place.Pivots, place.Size, place.Stride) = (pivots, pivots + rest, Workspace.Padded(pivots + rest));
        (place.Panel, place.Vector) = (Take(pivots * place.Stride), Take(place.Stride + (2 * pivots)));
        spare.TryAdd(RoomFor(place), []);
        place.Remainder = spare[RoomFor(place)].TryPop(out int used) ? used : Take(RoomFor(place));
        for (int row = 0; row < front.Pivots.Count; row++)
        {
            rows[front.Pivots[row]] = row;
        }

        for (int row = 0; row < rest; row++)
        {
            rows[front.Rest[row]] = pivots + row;
        }

        return place;
    }

    private int Take(int count) => (End = checked(End + count)) - count;
}
