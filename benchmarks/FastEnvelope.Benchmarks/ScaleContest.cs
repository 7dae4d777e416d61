using System.Diagnostics;
using FastEnvelope.Kernels.Families.StripClay;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope.Benchmarks;

/// <summary>How time and memory grow with the job, and how near the scan comes to the processor's peak.</summary>
internal sealed class ScaleContest : Contest
{
    private const string Table = "artifacts/loads.csv";

    private static readonly int[] Sizes = [100_000, 1_000_000, 10_000_000];

    public override string Name => "scale";

    protected override int MostRounds => 3;

    protected override void Round()
    {
        Envelope envelope = OneThread.Envelope(StripContest.Strip(StripMechanisms.ClosedForm));
        string[] rows = Array.ConvertAll(Yardstick.Loads, load => $"{50 * load.V:F3},{50 * load.H:F3},{500 * load.M:F3}");
        foreach (int size in Sizes)
        {
            File.WriteAllLines(Table, Enumerable.Range(0, size).Select(i => rows[i % rows.Length]).Prepend("V,H,M"));
            Time($"rows {size}", 1,
                () => Record($"memory {size}", PeakOf($"capacity examples/mudmat.json {Table} -o artifacts/results.csv")), 1);
            Time($"points {size}", 1, () => envelope.Surface(size), 1);
        }

        File.Delete(Table);
        File.Delete("artifacts/results.csv");
        Action scan =
            OneThread.Backend switch { Backend.V512 => Scan<Lane512>, Backend.V256 => Scan<Lane256>, _ => Scan<Lane128> };
        scan();
    }

    protected override void Print()
    {
        string Each(string name, Func<double, string> show) =>
            string.Join(", ", Sizes.Select(size => show(this[$"{name} {size}"])));
        Console.WriteLine($"| `capacity` on 10⁵, 10⁶ and 10⁷ rows, file to file | {Each("rows", Show)} | | |");
        Console.WriteLine($"| its peak memory | {Each("memory", bytes => $"{bytes / 1e6:F0} MB")} | | |");
        Console.WriteLine($"| a surface of 10⁵, 10⁶ and 10⁷ points | {Each("points", Show)} | | |");
        Row("the scan: a multiply-add", "scan", "peak", "the core's peak");
    }

    private static long PeakOf(string arguments)
    {
        using Process tool = Process.Start(new ProcessStartInfo(Tool, arguments) { RedirectStandardError = true })!;
        long peak = 0;
        while (!tool.WaitForExit(10))
        {
            try
            {
                tool.Refresh();
                peak = Math.Max(peak, tool.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It ended in between.
            }
        }

        return tool.ExitCode == 0 ? peak : throw new InvalidOperationException(tool.StandardError.ReadToEnd());
    }

    private void Scan<T>()
        where T : unmanaged, ILane<T>
    {
        const int Turns = 2000;
        TableSearch<StripFamily, T>.Entry[] table =
            [.. Yardstick.Loads.Take(288).Select(load => new TableSearch<StripFamily, T>.Entry(load.ToVhm(), 0, 0))];
        Time("peak", 100 * Turns * CorePeak.Chains * T.Count, () => CorePeak.MultiplyAdd<T>(0.5, 100 * Turns), 50);
        Time("scan", Turns * table.Length * 3 * T.Count, () =>
        {
            Trial<T> trial = new() { V = 1, H = 2, M = 3 };
            for (int turn = 0; turn < Turns; turn++)
            {
                TableSearch<StripFamily, T>.Scan(table, ref trial);
            }
        }, 50);
    }
}
