using System.Runtime.InteropServices;

namespace FastEnvelope.Benchmarks;

/// <summary>The tables of docs/performance.md. Each processor and width has one, which only a run on that replaces.</summary>
internal static class ProcessorTables
{
    private const string Page = "docs/performance.md";
    private const string Mark = "<!-- benchmarks/compare writes these tables -->\n";
    private const string Heading = "### ";

    /// <summary>A cloud's processors share one name, so the family and model tell them apart.</summary>
    public static string Processor => Field("model name") is string name
        ? $"{name} (family {Field("cpu family")}, model {Field("model")})"
        : $"{RuntimeInformation.ProcessArchitecture} {Field("CPU part")}".TrimEnd();

    /// <summary>A table's first line is its heading.</summary>
    public static void Replace(string table)
    {
        string[] parts = File.ReadAllText(Page).Split(Mark);
        string heading = table[..(table.IndexOf('\n', StringComparison.Ordinal) + 1)];
        IEnumerable<string> tables = parts[1].Split(Heading).Skip(1).Select(other => Heading + other)
            .Where(other => !other.StartsWith(heading, StringComparison.Ordinal))
            .Append(table + "\n")
            .Order(StringComparer.Ordinal);
        File.WriteAllText(Page, $"{parts[0]}{Mark}\n{string.Concat(tables)}{Mark}{parts[2]}");
    }

    public static string HeadingFor(Backend lanes) => $"{Heading}{Processor}, {lanes}\n";

    private static string? Field(string name) => !File.Exists("/proc/cpuinfo") ? null : File.ReadLines("/proc/cpuinfo")
        .Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries)).FirstOrDefault(pair => pair[0] == name)?[^1];
}
