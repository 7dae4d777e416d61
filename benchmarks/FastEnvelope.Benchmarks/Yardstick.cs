namespace FastEnvelope.Benchmarks;

/// <summary>The problem, candidates and loads of peer/strip_clay.c, number for number.</summary>
internal static class Yardstick
{
    public const int Candidates = 1 << 20;

    static Yardstick()
    {
        // The C library's drand48, as glibc starts it.
        ulong state = 0;
        double Next() => (state = ((state * 0x5DEECE66D) + 0xB) & 0xFFFFFFFFFFFF) / (double)(1UL << 48);
        Centres = [.. Enumerable.Range(0, 2 * Candidates).Select(i => (2 * Next()) + (i % 2 * 0.01))];
        Loads = [.. Enumerable.Range(0, 50_000).Select(_ => new Load(11 * Next(), (2 * Next()) - 1, (2.8 * Next()) - 1.4))];
        LoadsWithoutV = Array.ConvertAll(Loads, load => load with { V = 0 });
        LoadsOfV = Array.ConvertAll(Loads, load => new Load(load.V, 0, 0));
    }

    /// <summary>Offsets and depths for the Brinch Hansen mechanism.</summary>
    public static double[] Centres { get; }

    public static Load[] Loads { get; }

    public static Load[] LoadsWithoutV { get; }

    public static Load[] LoadsOfV { get; }
}
