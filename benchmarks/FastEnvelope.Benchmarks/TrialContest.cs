using System.Diagnostics;
using System.Text.Json.Nodes;

namespace FastEnvelope.Benchmarks;

/// <summary>
/// Bonded rectangles on one core, beside the same method in NumPy. That takes minutes for each, so there is one round.
/// </summary>
internal sealed class TrialContest : Contest
{
    /// <summary>The argument under which one case runs in a process of its own, so that its memory can be measured.</summary>
    public const string Alone = "rectangle-alone";

    private readonly List<string> rows = [];

    public override string Name => "trial";

    protected override int MostRounds => 1;

    private static JsonNode[] Cases =>
        [.. JsonNode.Parse(File.ReadAllText("tests/FastEnvelope.Tests/Data/rectangles.json"))!.AsArray()
        .OfType<JsonNode>().Where(item => item["lower"] is not null)];

    /// <summary>
    /// Prints the time and the bound of a mechanism alone, the time and the gap of a bracket, and the peak of memory.
    /// </summary>
    public static void RunAlone(int number, double gap)
    {
        var foundation = Foundation.FromJson(Cases[number]["problem"]!.ToJsonString());
        var load = SpatialLoad.Of(component => (double)Cases[number]["load"]![component]!);
        SpatialCapacity upper = default, both = default;
        SpatialCapacity Solve(RefineOptions options) =>
            OneThread.SpatialEnvelope(foundation).Refine([load], options: options).Capacity(load);

        // An upper bound need only come within 3 % of the peer's, which a coarser grid than usual does.
        double envelopeGap = OneThread.SpatialEnvelope(foundation).UsualGap;

        // The peer's times leave out its compiling too.
        Solve(new() { Gap = 0.3 });
        double upperTime = MedianOfThree(() => upper = Solve(new() { UpperOnly = true, Gap = 1.3 * envelopeGap }));
        double bothTime = MedianOfThree(() => both = Solve(new() { Gap = gap }));
        Console.WriteLine(
            new JsonArray(upperTime, upper.Factor, bothTime, both.Gap, Process.GetCurrentProcess().PeakWorkingSet64 / 1e6));
    }

    protected override void Round()
    {
        foreach ((int number, JsonNode item) in Cases.Index())
        {
            JsonNode peer = NumPyPeer.Bracket("solid/solid_brackets.py", item["trial"]!);
            (double upper, double gap) = ((double)peer["upper"]!, ((double)peer["upper"]! / (double)peer["lower"]!) - 1);
            (double upperTime, double bothTime) =
                (1e9 * (double)peer["seconds"]![0]!, 1e9 * peer["seconds"]!.AsArray().Sum(part => (double)part!));
            double[] ours = [.. JsonNode.Parse(Execute(Environment.ProcessPath!, $"{Alone} {number} {gap}"))!.AsArray()
                .Select(part => (double)part!)];
            rows.Add($"| {item["name"]}: a gap of {100 * ours[3]:F1} %, in {ours[4]:F0} MB | {Show(ours[2])} "
                + $"| NumPy, {100 * gap:F1} %: {Show(bothTime)} | {bothTime / ours[2]:G3} × |");
            rows.Add($"| its upper bound alone, {100 * ((ours[1] / upper) - 1):+0.0;−0.0} % on NumPy's | {Show(ours[0])} "
                + $"| NumPy: {Show(upperTime)} | {upperTime / ours[0]:G3} × |");
            Console.Error.WriteLine(string.Join('\n', rows[^2..]));
        }
    }

    protected override void Print() => rows.ForEach(Console.WriteLine);

    /// <summary>A pause of the machine can double a time of a second. The peer's minutes average such pauses out.</summary>
    private static double MedianOfThree(Action work) =>
        Enumerable.Range(0, 3).Select(_ => Nanoseconds(work)).Order().ElementAt(1);
}
