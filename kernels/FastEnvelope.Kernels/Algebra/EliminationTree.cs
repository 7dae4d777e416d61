using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Algebra;

/// <summary>A dense matrix in which some unknowns are eliminated, and whose remainder is added to its parent's.</summary>
/// <param name="pivots">The unknowns that it eliminates.</param>
/// <param name="rest">Those that it passes on.</param>
/// <param name="children">What is added to it: blocks by their numbers, and then fronts, which are numbered after them.</param>
internal sealed class Front(List<int> pivots, int[] rest, List<int> children)
{
    public List<int> Pivots { get; } = pivots;

    public int[] Rest { get; } = rest;

    public List<int> Children { get; } = children;
}

/// <summary>
/// Plans the Cholesky factor of a sum of small dense blocks, by the multifrontal method. The order is that of the approximate
/// least degree: Amestoy, Davis and Duff (1996).
/// </summary>
internal sealed class EliminationTree
{
    /// <summary>Columns are worked on in groups of this many.</summary>
    public const int Group = 4;

    private readonly int blockCount;

    // A clique is a block or a front that has not yet been added to a parent. It is null once it has.
    private readonly int[]?[] cliques;
    private readonly Front[] fronts;
    private readonly int[] starts, counts, cliquesOf;
    private readonly int[] seen, counted, outside;
    private readonly DegreeLists waiting;

    /// <param name="unknowns">Their number. One that is in no block is left out.</param>
    /// <param name="blocks">The unknowns of each.</param>
    public EliminationTree(int unknowns, int[][] blocks)
    {
        int most = (blockCount = blocks.Length) + unknowns;
        (cliques, fronts, counted, outside) = (new int[most][], new Front[most], new int[most], new int[most]);
        (starts, counts, seen, waiting) = (new int[unknowns + 1], new int[unknowns], new int[unknowns], new(unknowns));
        blocks.CopyTo(cliques, 0);
        cliquesOf = ListCliques(blocks);
        int next = blockCount;
        for (List<int> members = []; waiting.Least() is >= 0 and int pivot; next++)
        {
            fronts[next] = Absorbed(Eliminate(pivot, next, members));
        }

        List<int> order = [];
        for (Stack<int> open = new(Enumerable.Range(blockCount, next - blockCount).Where(at => cliques[at] is not null));
            open.TryPop(out int front);)
        {
            order.Add(front);
            fronts[front].Children.FindAll(child => child >= blockCount).ForEach(open.Push);
        }

        order.Reverse();
        (Order, Place) = ([.. order], new int[unknowns]);
        int place = 0;
        order.ForEach(front => fronts[front].Pivots.ForEach(unknown => Place[unknown] = place++));
        order.ForEach(front => Array.Sort(Array.ConvertAll(fronts[front].Rest, unknown => Place[unknown]), fronts[front].Rest));
    }

    /// <summary>The numbers of the fronts, with each straight after all that is added to it.</summary>
    public int[] Order { get; }

    /// <summary>When each unknown is eliminated. A front lists its own in this order.</summary>
    public int[] Place { get; }

    public Front this[int number] => fronts[number];

    public static int Grouped(int count) => (count + Group - 1) & -Group;

    /// <summary>
    /// About the cycles of a factorisation and its solves. Passing on an entry costs ten times a product in vectors.
    /// </summary>
    private static double Cost(int pivots, int rest) => Grouped(pivots) is var own
        ? (own * ((rest * (rest + own)) + (own * own / 3.0)) / 10) + (rest * rest) + (own * (60 + (0.8 * (own + rest)))) + 150
        : 0;

    [MethodImpl(Jit.Stage)]
    private int[] ListCliques(int[][] blocks)
    {
        foreach (int[] block in blocks)
        {
            foreach (int unknown in block)
            {
                starts[unknown + 1]++;
            }
        }

        for (int unknown = 0; unknown < counts.Length; unknown++)
        {
            starts[unknown + 1] += starts[unknown];
        }

        int[] lists = new int[starts[^1]];
        for (int block = 0; block < blocks.Length; block++)
        {
            foreach (int unknown in blocks[block])
            {
                lists[starts[unknown] + counts[unknown]++] = block;
            }
        }

        for (int unknown = 0; unknown < counts.Length; unknown++)
        {
            int degree = 0;
            foreach (int block in lists.AsSpan(starts[unknown], counts[unknown]))
            {
                foreach (int other in blocks[block])
                {
                    (degree, seen[other]) = (degree + (seen[other] == ~unknown ? 0 : 1), ~unknown);
                }
            }

            waiting.Set(unknown, degree - 1);
        }

        return lists;
    }

    /// <summary>
    /// Joins the cliques of one unknown into a front, which also eliminates any other that is in no clique else.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    private Front Eliminate(int pivot, int number, List<int> members)
    {
        (List<int> children, List<int> pivots) = ([], []);
        members.Clear();
        foreach (int clique in CliquesOf(pivot))
        {
            foreach (int member in cliques[clique]!)
            {
                if (seen[member] != number)
                {
                    seen[member] = number;
                    members.Add(member);
                }
            }

            children.Add(clique);
            cliques[clique] = null;
        }

        foreach (int member in members)
        {
            foreach (int clique in CliquesOf(member))
            {
                outside[clique] = (counted[clique] == number ? outside[clique] : cliques[clique]?.Length ?? 0) - 1;
                counted[clique] = number;
            }
        }

        foreach (int member in members)
        {
            int kept = 0;
            foreach (int clique in CliquesOf(member))
            {
                if (outside[clique] > 0)
                {
                    cliquesOf[starts[member] + kept++] = clique;
                }
                else if (cliques[clique] is not null)
                {
                    children.Add(clique);
                    cliques[clique] = null;
                }
            }

            if ((counts[member] = kept) == 0)
            {
                pivots.Add(member);
                waiting.Set(member, -1);
            }
        }

        int[] rest = cliques[number] = new int[members.Count - pivots.Count];
        int length = 0;
        foreach (int member in members)
        {
            if (counts[member] > 0)
            {
                int degree = rest.Length - 1;
                foreach (int clique in CliquesOf(member))
                {
                    degree += outside[clique];
                }

                waiting.Set(rest[length++] = member, degree);
                cliquesOf[starts[member] + counts[member]++] = number;
            }
        }

        return new(pivots, rest, children);
    }

    /// <summary>Takes in each child that would cost more by itself than its zeros do here.</summary>
    private Front Absorbed(Front front)
    {
        for (int at = front.Children.Count - 1; at >= 0; at--)
        {
            (int own, int rest) = (front.Pivots.Count, front.Rest.Length);
            if (fronts[front.Children[at]] is Front child
                && Cost(own + child.Pivots.Count, rest) < Cost(own, rest) + Cost(child.Pivots.Count, child.Rest.Length))
            {
                front.Pivots.InsertRange(0, child.Pivots);
                front.Children.RemoveAt(at);
                front.Children.AddRange(child.Children);
            }
        }

        return front;
    }

    [MethodImpl(Jit.Inline)]
    private Span<int> CliquesOf(int unknown) => cliquesOf.AsSpan(starts[unknown], counts[unknown]);

    /// <summary>A ring of the unknowns that have each degree. The rings' heads are numbered after the unknowns.</summary>
    private sealed class DegreeLists(int unknowns)
    {
        private readonly int[] next = [.. Enumerable.Range(0, 2 * unknowns)], last = [.. Enumerable.Range(0, 2 * unknowns)];
        private int least;

        /// <summary>A degree below zero takes the unknown out.</summary>
        [MethodImpl(Jit.Inline)]
        public void Set(int unknown, int degree)
        {
            (next[last[unknown]], last[next[unknown]]) = (next[unknown], last[unknown]);
            if (degree >= 0)
            {
                int head = unknowns + Math.Min(degree, unknowns - 1);
                (next[unknown], last[unknown], least) = (next[head], head, Math.Min(least, head - unknowns));
                last[next[head]] = unknown;
                next[head] = unknown;
            }
        }

        /// <summary>An unknown of the least degree, or -1 if none is left.</summary>
        public int Least()
        {
            while (least < unknowns && next[unknowns + least] == unknowns + least)
            {
                least++;
            }

            return least < unknowns ? next[unknowns + least] : -1;
        }
    }
}
