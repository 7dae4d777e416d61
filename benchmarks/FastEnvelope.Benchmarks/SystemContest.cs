using System.Globalization;
using System.Runtime.InteropServices;

namespace FastEnvelope.Benchmarks;

/// <summary>Systems, beside peer/systems.c.</summary>
internal sealed class SystemContest : Contest
{
    private static readonly LongPile Pile = new(1, new(0.4), [new(0, 0.1)]);
    private static readonly int[] Sizes = [4, 40, 400];

    public override string Name => "systems";

    /// <summary>Seeded loads in the box round an envelope, with V downward.</summary>
    public static Load[] LoadsOn(Envelope envelope, int count)
    {
        Random random = new(1);
        (double v, double h, double m) = (envelope.Range(Axis.V).Greatest, envelope.Range(Axis.H).Greatest,
            envelope.Range(Axis.M).Greatest);
        return [.. Enumerable.Range(0, count).Select(
            _ => new Load(v * random.NextDouble(), h * ((2 * random.NextDouble()) - 1), m * ((2 * random.NextDouble()) - 1)))];
    }

    public static FoundationSystem PileRow(int count) =>
        new(Enumerable.Range(0, count).Select(i => new Element(Pile, i - ((count - 1) / 2.0))));

    protected override void Round()
    {
        foreach ((string name, string file) in new[] { ("piles", "four-piles"), ("jackup", "jack-up") })
        {
            (Load[] loads, double[] factors) = TimeLoads(
                name, Foundation.FromJson(File.ReadAllText($"examples/systems/{file}.json")), 20_000);
            File.WriteAllBytes("artifacts/loads.bin", MemoryMarshal.AsBytes(loads.AsSpan()));
            string time = Execute("artifacts/systems", $"{name} artifacts/loads.bin artifacts/factors.bin");
            Record($"C {name}", double.Parse(time, CultureInfo.InvariantCulture));
            RequireSame(
                MemoryMarshal.Cast<byte, double>(File.ReadAllBytes("artifacts/factors.bin")).ToArray(), factors, 1e-6, 0.99);
        }

        Array.ForEach(Sizes, count => TimeLoads($"{count}", PileRow(count), 40_000 / count));
        StripOnClay strip = new(10, new(5, 3));
        TimeLoads("strips", new FoundationSystem(new(strip, -15), new(strip, 15)), 4096);
    }

    protected override void Print()
    {
        Row("system: a load on Table 1's four piles", "piles", "C piles", "C");
        Row("a load on the jack-up", "jackup", "C jackup", "C");
        Console.WriteLine(
            $"| a load on a row of 4, 40 and 400 piles "
            + $"| {string.Join(", ", Sizes.Select(count => Show(this[$"{count}"])))} | | |");
        Row("a load on two strips on clay", "strips");
    }

    private (Load[] Loads, double[] Factors) TimeLoads(string name, Foundation system, int count)
    {
        Envelope envelope = OneThread.Envelope(system);
        (Load[] loads, double[] factors) = (LoadsOn(envelope, count), new double[count]);
        Time(name, count, () => envelope.Factors(loads, factors));
        return (loads, factors);
    }
}
