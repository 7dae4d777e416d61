using System.Diagnostics;
using System.Text.Json.Nodes;

namespace FastEnvelope.Benchmarks;

/// <summary>
/// Squares on sand under V, on one core, beside the same method in NumPy. Ours is asked for the gap that NumPy reached.
/// </summary>
internal sealed class GroundContest : Contest
{
    /// <summary>The argument under which one case runs in a process of its own, so that its memory can be measured.</summary>
    public const string Alone = "ground-alone";

    private readonly List<string> rows = [];

    public override string Name => "ground";

    protected override int MostRounds => 1;

    private static JsonArray Cases => JsonNode.Parse(File.ReadAllText("benchmarks/peer/ground/cases.json"))!.AsArray();

    /// <summary>Prints the time and the gap of a bracket, and the peak of memory. The time includes compiling.</summary>
    public static void RunAlone(int number, double gap)
    {
        var foundation = Foundation.FromJson(Cases[number]!["problem"]!.ToJsonString());
        (SpatialLoad load, SpatialCapacity both) = (new(V: 1), default);
        double time = Nanoseconds(() =>
            both = OneThread.SpatialEnvelope(foundation).Refine([load], options: new() { Gap = gap }).Capacity(load));
        Console.WriteLine(new JsonArray(time, both.Gap, Process.GetCurrentProcess().PeakWorkingSet64 / 1e6));
    }

    protected override void Round()
    {
        foreach ((int number, JsonNode? item) in Cases.Index())
        {
            JsonNode peer = NumPyPeer.Bracket("ground/ground_brackets.py", item!["trial"]!);

            // Over clay NumPy has only an estimate of the upper bound.
            double gap = ((double)(peer["upper"] ?? peer["upperEstimate"])! / (double)peer["lower"]!) - 1;
            double theirs = 1e9 * peer["seconds"]!.AsArray().Sum(part => (double)part!);
            double[] ours = [.. JsonNode.Parse(Execute(Environment.ProcessPath!, $"{Alone} {number} {gap}"))!.AsArray()
                .Select(part => (double)part!)];
            rows.Add($"| {item["name"]}: a gap of {100 * ours[1]:F1} %, in {ours[2]:F0} MB | {Show(ours[0])} "
                + $"| NumPy, {100 * gap:F1} %: {Show(theirs)} | {theirs / ours[0]:G3} × |");
            Console.Error.WriteLine(rows[^1]);
        }
    }

    protected override void Print() => rows.ForEach(Console.WriteLine);
}
