using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Algebra;

/// <summary>
/// Where the factor L of the terms' matrix AᵀA has entries, with the unknowns ordered by least degree. The footing's go
/// last, in reverse. Each column starts with its diagonal.
/// </summary>
internal sealed class SparsePattern
{
    public SparsePattern(int count, int footingCount, int[] ends, int[] slots)
    {
        (Place, Starts) = (new int[count], new int[count + 1]);
        int[][] columns = Order(Neighbours(count, ends, slots), footingCount);
        List<int> rows = [];
        List<(int Column, int At)>[] earlier = [.. columns.Select(_ => new List<(int, int)>())];
        for (int column = 0; column < count; column++)
        {
            rows.Add(column);
            foreach (int row in columns[column].Select(unknown => Place[unknown]).Order())
            {
                earlier[row].Add((column, rows.Count));
                rows.Add(row);
            }

            Starts[column + 1] = rows.Count;
        }

        (Rows, Earlier) = ([.. rows], Array.ConvertAll(earlier, list => list.ToArray()));
        Products = [.. ProductsOf(ends, slots)];
    }

    /// <summary>Where each unknown lies in the order.</summary>
    public int[] Place { get; }

    public int[] Starts { get; }

    public int[] Rows { get; }

    /// <summary>The entries of each row, left of its diagonal.</summary>
    public (int Column, int At)[][] Earlier { get; }

    /// <summary>The entry to which each pair of a term's slots adds, with the second slot running up to the first.</summary>
    public int[] Products { get; }

    [MethodImpl(Jit.Stage)]
    private static int[][] Neighbours(int count, int[] ends, int[] slots)
    {
        // The footing's velocities are joined, so that the factor's last three entries are always theirs.
        List<int>[] lists = [.. Enumerable.Range(0, count).Select(unknown => unknown < 3 ? [0, 1, 2] : new List<int>())];
        int start = 0;
        foreach (int end in ends)
        {
            for (int i = start; i < end; i++)
            {
                for (int j = start; j < end; j++)
                {
                    if (!lists[slots[i]].Contains(slots[j]))
                    {
                        lists[slots[i]].Add(slots[j]);
                    }
                }
            }

            start = end;
        }

        return [.. lists.Select((list, unknown) => list.Where(other => other != unknown).ToArray())];
    }

    /// <summary>Fills <see cref="Place"/>, and gives each column's unknowns.</summary>
    [MethodImpl(Jit.Stage)]
    private int[][] Order(int[][] graph, int footingCount)
    {
        int count = graph.Length;
        int[][] columns = new int[count][];
        (int[] merged, int[] seen) = (new int[count], new int[count]);
        PriorityQueue<int, long> queue = new(Enumerable.Range(0, count).Select(unknown => (unknown, Rank(unknown))));
        for (int place = 0, visit = 0; queue.TryDequeue(out int pivot, out long rank);)
        {
            if (seen[pivot] == int.MaxValue || rank != Rank(pivot))
            {
                continue;
            }

            int[] clique = columns[Place[pivot] = place++] = graph[pivot];
            seen[pivot] = int.MaxValue;
            foreach (int member in clique)
            {
                int length = 0;
                seen[member] = ++visit;
                for (int part = 0; part < 2; part++)
                {
                    foreach (int other in part == 0 ? clique : graph[member])
                    {
                        merged[length] = other;
                        length += seen[other] < visit ? 1 : 0;
                        seen[other] = Math.Max(seen[other], visit);
                    }
                }

                graph[member] = merged[..length];
                queue.Enqueue(member, Rank(member));
            }
        }

        return columns;

        long Rank(int unknown) =>
            unknown < footingCount ? long.MaxValue - unknown : ((long)graph[unknown].Length << 32) + unknown;
    }

    private List<int> ProductsOf(int[] ends, int[] slots)
    {
        List<int> entries = [];
        int start = 0;
        foreach (int end in ends)
        {
            for (int i = start; i < end; i++)
            {
                for (int j = start; j <= i; j++)
                {
                    (int first, int second) = (Place[slots[i]], Place[slots[j]]);
                    entries.Add(Array.IndexOf(Rows, Math.Max(first, second), Starts[Math.Min(first, second)]));
                }
            }

            start = end;
        }

        return entries;
    }
}
