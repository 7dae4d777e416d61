using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using FastEnvelope.Tests.Cli;

namespace FastEnvelope.Tests.Robustness;

/// <summary>
/// Damaged files must give a result or a clear error, with no other exception, no hang and no great use of memory.
/// </summary>
public sealed class FuzzTests : Workspace
{
    private const int HangMilliseconds = 600_000;
    private const long MostBytes = 1L << 30;

    private static readonly string[] Splices =
    [
        "0", "-0", "-1", "1e999", "1e-320", "1e30", "1e-30", "NaN", "null", "true", "[]", "{}", "[[", "\"", ",", ";", "\t", "\n",
        "\r", "\0",
        "\\ud800", "//", "/*", "9999999999999999999999", "1,234", "−", "İ", "V", "[kN]", "=", "\uFEFF", "\"type\":",
        "PK\u0003\u0004",
    ];

    private readonly Random random = new(3);

    [Fact(Timeout = HangMilliseconds)]
    public Task DamagedProblems() => Repeat(40, trial =>
    {
        string type = ProblemFile.Types[trial % ProblemFile.Types.Count];
        File.WriteAllBytes(PathOf("problem.json"), Damaged(new RandomProblems(trial).Of(type, 0).ToJsonString()));
        Write("loads.csv", type.EndsWith("e-pile", StringComparison.Ordinal) ? "H\n1\n" : "V\n1\n");
        Survives(CommandFor(type), "problem.json");
    });

    [Fact(Timeout = HangMilliseconds)]
    public Task ProblemsWithExtremeNumbers() => Repeat(12, trial =>
    {
        string type = ProblemFile.Types[trial % ProblemFile.Types.Count];
        JsonObject problem = new RandomProblems(trial).Of(type, 0);

        // The cap counts garbage too, and a system cannot limit the work on its footing's slice. Footings have their own turn.
        if (RandomProblems.HasFootingAsElement(problem))
        {
            return;
        }

        foreach (JsonNode number in random.GetItems(RandomProblems.Numbers(problem).ToArray(), 1 + random.Next(2)).Distinct())
        {
            number.ReplaceWith(random.GetItems([1e-30, 1e-12, 1e-6, 1e6, 1e12, 1e30], 1)[0]);
        }

        Write("problem.json", problem.ToJsonString());
        Write("loads.csv", type.EndsWith("e-pile", StringComparison.Ordinal) ? "H\n1\n" : "V\n1\n");
        Survives(CommandFor(type), "problem.json");
    });

    [Fact(Timeout = HangMilliseconds)]
    public Task DamagedTables() => Repeat(30, trial =>
    {
        string[] tables = ["case,V,H,M\n\"a,b\",1.5,0.1,-0.2\nc,2,0,1e-1\n", "Storm\nV [kN];H [kN];su0\n1,5;0,25;3\n\n2;1;4\n",
            "V\twidth\nkN\tm\n1\t2\n"];
        File.WriteAllBytes(PathOf("loads.csv"), Damaged(tables[trial % 3]));
        Write("problem.json", trial % 3 == 0
            ? """{"type": "green-footing", "area": 1, "su": 1}"""
            : """{"type": "thin-layer", "width": 1, "thickness": 1, "su": 1}""");
        Survives(trial % 2 == 0 ? "capacity problem.json loads.csv --json" : "sweep problem.json loads.csv", "loads.csv");
    });

    [Fact(Timeout = HangMilliseconds)]
    public Task DamagedSavedEnvelopes() => Repeat(30, trial =>
    {
        File.WriteAllBytes(PathOf("problem.json"), Damaged(Saved(1 + (trial % 2))));
        Write("loads.csv", "V,H,M\n100,10,5\n");
        Survives("capacity problem.json loads.csv", "problem.json");
    });

    /// <summary>The checksum stops nearly all damage, so these files have theirs mended, to reach the code behind it.</summary>
    [Fact(Timeout = HangMilliseconds)]
    public Task SavedEnvelopesWithOddNumbersAndASoundChecksum() => Repeat(8, trial =>
    {
        JsonObject saved = JsonNode.Parse(Saved(1 + (trial % 2)))!.AsObject();
        string[] keys = [.. SavedEnvelope.Contents.Where(saved.ContainsKey)];
        JsonNode[] numbers = [.. RandomProblems.Numbers(saved[random.GetItems(keys[1..], 1)[0]]!)];
        foreach (JsonNode number in random.GetItems(numbers, 1 << random.Next(9)).Distinct())
        {
            number.ReplaceWith(random.GetItems([0, -1, 1e-300, 1e-30, 1e30, -1e30, 1e300], 1)[0]);
        }

        saved["checksum"] = SavedEnvelope.Checksum(keys.Select(key => JsonElement.Parse(saved[key]!.ToJsonString())));
        Write("problem.json", saved.ToJsonString());
        Write("loads.csv", "V,H,M\n100,10,5\n");
        Survives("capacity problem.json loads.csv --details", "problem.json", "above an upper bound");
    });

    [Fact(Timeout = HangMilliseconds)]
    public Task DamagedSoilTables() => Repeat(30, trial =>
    {
        string[] tables =
        [
            "depth,su,unitWeight\n0,10,5\n2,10,5\n2,4,6\n30,32,6\n",
            "Borehole 7\nDepth [mm];Su [MPa];Unit weight [kN/m3]\n0;0,01;5\n2000;0,01;5\n2000;0,004;6\n30000;0,032;6\n# vane\n",
            "name\ttop\tbottom\tsu_top\tsu_bottom\n\tft\tft\tksf\tpsf\ncrust\t0\t6\t0.2\t200\nsoft\t6\t90\t0.1\t700\n",
        ];
        File.WriteAllBytes(PathOf("soil.csv"), Damaged(tables[trial % 3]));
        Write("problem.json", """
            {"type": "axial-pile", "diameter": 1, "length": 10, "soil": {"table": "soil.csv"},
             "units": {"force": "kN", "length": "m"}}
            """);
        Write("loads.csv", "V\n1\n");
        Survives("capacity problem.json loads.csv", "soil.csv");
    });

    [Fact(Timeout = HangMilliseconds)]
    public Task DamagedUnits() => Repeat(30, trial =>
    {
        string[] units = ["kN", "kN·m", "MN*m", "kip-ft", "N mm", "kN/m^2", "kNm/m", "tonf.m²/m", "(kN m)/m", "lbf ft⁻¹"];
        string unit = Encoding.UTF8.GetString(Damaged(units[trial % units.Length]));
        Assert.True(Unit.Parse(unit) is not Unit known || known.Text.Length > 0, unit);
        Write("problem.json", """{"type": "green-footing", "area": 1, "su": 1, "units": {"force": "kN", "length": "m"}}""");
        Write("loads.csv", trial % 2 == 0 ? $"V [{unit}],H\n1,0.1\n" : $"V,H\nkN,{unit}\n1,0.1\n");
        Survives("capacity problem.json loads.csv", "loads.csv");
    });

    private static string Saved(int version) => Repository.Read($"tests/FastEnvelope.Tests/Data/saved-version-{version}.json");

    private static string CommandFor(string type) =>
        $"capacity problem.json loads.csv --details{(type is "footing" or "footing-clay" ? " --within 1000 --effort 0.001" : "")}";

    private static Task Repeat(int share, Action<int> trial) =>
        Task.Run(() => Assert.All(Enumerable.Range(0, share * RandomProblems.Trials), trial), Strips.Cancellation);

    private byte[] Damaged(string text)
    {
        List<byte> bytes = [.. (random.Next(12) == 0 ? Encoding.Unicode : Encoding.UTF8)
            .GetBytes(random.Next(12) == 0 ? "\uFEFF" + text : text)];
        for (int edits = 1 + random.Next(2); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count);
            List<byte> cut = bytes.GetRange(at, Math.Min(random.Next(20) == 0 ? 200 : random.Next(4), bytes.Count - at));
            bytes.RemoveRange(at, cut.Count);
            bytes.InsertRange(at, random.Next(8) switch
            {
                0 => [(byte)random.Next(256)],
                1 => Enumerable.Repeat(cut, random.Next(2) == 0 ? 2 : 3000).SelectMany(part => part),
                2 => [],
                _ => Encoding.UTF8.GetBytes(Splices[random.Next(Splices.Length)]),
            });
        }

        return [.. bytes];
    }

    private void Survives(string command, string damaged, string? allowedFault = null)
    {
        string shown = Read(damaged) is var text && text.Length > 600 ? text[..600] : text;
        long before = GC.GetAllocatedBytesForCurrentThread();
        (int Code, string Output, string Error) run = (0, "", "");
        Exception? thrown = Record.Exception(() => run = Run(command));
        Assert.True(thrown is null, $"{shown} {thrown}");
        Assert.True(run.Code == 0 || (run.Code == 2 && run.Error.Contains(Folder, StringComparison.Ordinal))
            || (allowedFault is not null && run.Error.Contains(allowedFault, StringComparison.Ordinal)),
            $"{shown} {run.Code} {run.Error}");
        Assert.True(!run.Output.Contains("NaN", StringComparison.Ordinal)
            || Read(damaged).Contains("NaN", StringComparison.Ordinal), $"{shown} {run.Output}");
        Check.AtMost(MostBytes, GC.GetAllocatedBytesForCurrentThread() - before, shown);
    }
}
