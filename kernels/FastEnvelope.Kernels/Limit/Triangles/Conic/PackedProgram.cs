using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>A <see cref="ConeProgram"/> in a workspace, with x = 0 and with every slack and multiplier at (1, 0, 0).</summary>
internal sealed class PackedProgram : IDisposable
{
    /// <summary>Each cone is narrowed by this, so that a field whose residual is less lies within the true one.</summary>
    public const double Margin = 1e-7;

    private readonly ConeProgram program;
    private readonly (Pack Place, int[] Blocks)[] packs;
    private readonly int[][] unknowns;
    private readonly int reports;

    public PackedProgram(Launcher launcher, ConeProgram program)
    {
        this.program = program;
        List<ConeBlock> blocks = program.Blocks;
        EliminationTree tree = new(program.UnknownCount, unknowns = [.. blocks.Select(block => block.Unknowns.ToArray())]);
        Array.ForEach(unknowns, own => Array.Sort(Array.ConvertAll(own, unknown => tree.Place[unknown]), own));

        // Blocks that share a pack then reach the factor at about the same time.
        packs = [.. tree.Order.SelectMany(front => tree[front].Children).Where(child => child < blocks.Count)
            .GroupBy(block => (blocks[block].Own, blocks[block].Cones, blocks[block].Equations))
            .SelectMany(like => like.Chunk(Pack.Cell)).Select(members => (default(Pack), members))];
        (List<int> table, int end) = ([], reports = packs.Length * Pack.ReportCells * Pack.Cell);
        var places = new BlockPlace[blocks.Count];
        for (int at = 0; at < packs.Length; at++)
        {
            ref Pack pack = ref packs[at].Place;
            (int[] members, ConeBlock first) = (packs[at].Blocks, blocks[packs[at].Blocks[0]]);
            (pack.Own, pack.Cones, pack.Sets) = (first.Own, first.Cones, first.Cones + first.Equations);
            (pack.Unknowns, pack.Start) = (first.Own + members.Max(block => unknowns[block].Length), end);
            table.AddRange(pack.Unknowns, pack.Own, pack.Cones, pack.Sets, pack.Start, at * Pack.ReportCells * Pack.Cell);
            for (int lane = 0; lane < members.Length; lane++)
            {
                places[members[lane]] = new(
                    pack.Entry(pack.Own, pack.Own) + lane, pack.Steps + (pack.Own * Pack.Cell) + lane, Pack.Cell,
                    pack.Unknowns * Pack.Cell);
            }

            (end, Cones) = (pack.End, Cones + (pack.Cones * Pack.Cell));
        }

        Factor = new(tree, unknowns, places, table, end, launcher.RunsItemsAtOnce);
        Workspace = launcher.Open(Factor.End, [.. table]);
        double[] image = new double[packs.Max(pack => pack.Place.End - pack.Place.Start)];
        foreach ((Pack pack, int[] members) in packs)
        {
            Fill(pack with { Start = 0 }, members, image);
            Workspace.Write(pack.Start, image.AsSpan(0, pack.End - pack.Start));
        }
    }

    public Workspace Workspace { get; }

    public FrontalFactor Factor { get; }

    /// <summary>How many there are, with the idle ones that fill the packs.</summary>
    public int Cones { get; }

    /// <summary>Runs a pass over all blocks.</summary>
    public void Run<TPass>(in TPass pass)
        where TPass : unmanaged, IPass => Workspace.Run(pass, packs.Length * Pack.Cell / Workspace.Lanes);

    /// <summary>The sum and the greatest of each cell that the last pass reported. A NaN shows in the sum.</summary>
    [MethodImpl(Jit.Stage)]
    public (double Sum, double Greatest)[] Reports()
    {
        double[] cells = GC.AllocateUninitializedArray<double>(reports);
        var totals = new (double Sum, double Greatest)[Pack.ReportCells];
        Workspace.Read(0, cells);
        for (int at = 0; at < cells.Length; at += Pack.Cell)
        {
            ref (double Sum, double Greatest) total = ref totals[at / Pack.Cell % Pack.ReportCells];
            (double sum, double greatest) = (0, 0);
            foreach (double value in cells.AsSpan(at, Pack.Cell))
            {
                (sum, greatest) = (sum + value, Scalar.Max(greatest, value));
            }

            total = (total.Sum + sum, Scalar.Max(total.Greatest, greatest));
        }

        return totals;
    }

    /// <summary>The shared unknowns. Every block that has one holds the same value of it.</summary>
    [MethodImpl(Jit.Stage)]
    public Solution Values()
    {
        (double[] values, double[] prices) = (new double[program.UnknownCount], new double[program.Blocks.Count]);
        double[] cells = new double[packs.Max(pack => pack.Place.End - pack.Place.Values)];
        foreach ((Pack pack, int[] members) in packs)
        {
            Workspace.Read(pack.Values, cells.AsSpan(0, pack.End - pack.Values));
            for (int lane = 0; lane < members.Length; lane++)
            {
                for (int cone = 0, state = pack.States - pack.Values + lane; cone < pack.Cones; cone++, state += Pack.StateWidth)
                {
                    prices[members[lane]] += cells[state + Pack.Slack] * cells[state + Pack.Multiplier];
                }

                for (int at = 0; at < unknowns[members[lane]].Length; at++)
                {
                    values[unknowns[members[lane]][at]] = cells[((pack.Own + at) * Pack.Cell) + lane];
                }
            }
        }

        return new(values, prices);
    }

    public void Dispose() => Workspace.Dispose();

    [MethodImpl(Jit.Stage)]
    private void Fill(Pack pack, int[] members, double[] image)
    {
        image.AsSpan(0, pack.End).Clear();
        for (int cone = 0, state = pack.States; cone < pack.Cones; cone++, state += Pack.StateWidth)
        {
            image.AsSpan(state + Pack.Slack, Pack.Cell).Fill(1);
            image.AsSpan(state + Pack.Multiplier, Pack.Cell).Fill(1);
        }

        for (int lane = 0; lane < members.Length; lane++)
        {
            (ConeBlock block, int[] ordered) = (program.Blocks[members[lane]], unknowns[members[lane]]);
            for (int row = 0; row < 3 * pack.Sets; row++)
            {
                image[pack.States + (row / 3 * Pack.StateWidth) + Pack.Residual + (row % 3 * Pack.Cell) + lane] =
                    block.Columns[row] - (row % 3 == 0 && row < 3 * pack.Cones ? 1 + Margin : 0);
            }

            for (int slot = 0; slot < pack.Own + ordered.Length; slot++)
            {
                int column = slot < pack.Own ? slot : pack.Own + Array.IndexOf(block.Unknowns, ordered[slot - pack.Own]);
                int from = (1 + column) * block.Height;
                for (int at = (3 * slot * Pack.Cell) + lane; at < pack.Costs; at += pack.RowsStride, from += 3)
                {
                    image[at] = block.Columns[from];
                    image[at + Pack.Cell] = block.Columns[from + 1];
                    image[at + (2 * Pack.Cell)] = block.Columns[from + 2];
                }

                image[pack.Costs + (slot * Pack.Cell) + lane] = block.Columns[from];
            }
        }
    }
}
