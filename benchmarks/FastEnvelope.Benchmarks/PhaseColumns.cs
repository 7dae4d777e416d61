using System.Globalization;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;

namespace FastEnvelope.Benchmarks;

/// <summary>
/// Adds a GPU's compilation, transfer and kernel times to the summary. A benchmark's process prints them as it ends.
/// </summary>
internal sealed class PhaseColumns : ManualConfig
{
    private const string Marker = "// phases:";

    public PhaseColumns() => AddColumn(new Phase("Compilation", 0), new Phase("In transfers", 1), new Phase("In kernels", 2));

    public static void Print(GpuUsage? usage)
    {
        if (usage is not null)
        {
            double transfers = usage.Transfer / (usage.Transfer + usage.Kernels);
            Console.WriteLine(string.Create(
                CultureInfo.InvariantCulture,
                $"{Marker}{usage.Compilation.TotalMilliseconds:F0} ms;{transfers:P1};{1 - transfers:P1}"));
        }
    }

    private sealed class Phase(string name, int position) : IColumn
    {
        public string Id => name;

        public string ColumnName => name;

        public string Legend => position == 0 ? "Compiling for the GPU, once, outside the mean" : "Share of the time on the GPU";

        public bool AlwaysShow => true;

        public ColumnCategory Category => ColumnCategory.Custom;

        public int PriorityInCategory => position;

        public bool IsNumeric => true;

        public UnitType UnitType => UnitType.Dimensionless;

        public bool IsAvailable(Summary summary) => true;

        public bool IsDefault(Summary summary, BenchmarkCase benchmarkCase) => false;

        public string GetValue(Summary summary, BenchmarkCase benchmarkCase, SummaryStyle style) =>
            GetValue(summary, benchmarkCase);

        public string GetValue(Summary summary, BenchmarkCase benchmarkCase) =>
            summary[benchmarkCase]?.ExecuteResults.SelectMany(result => result.StandardOutput)
                .LastOrDefault(line => line.StartsWith(Marker, StringComparison.Ordinal))?[Marker.Length..].Split(';')[position]
                ?? "-";
    }
}
