using System.Runtime.InteropServices;
using System.Text;

namespace FastEnvelope.Benchmarks;

/// <summary>What another solver calls: single calls, return mapping, sweeps and the C library.</summary>
internal sealed unsafe class EmbeddingContest : Contest
{
    private const int Strips = 100_000;

    // A load that wanders round the envelope, as it does in the small steps of a time history.
    private static readonly Load[] Path =
        [.. Enumerable.Range(0, 50_000)
            .Select(i => new Load(6 + (4 * Math.Sin(i * 1e-4)), 0.8 * Math.Sin(i * 2.3e-4), Math.Cos(i * 1.7e-4)))];

    public override string Name => "embedding";

    // The C library always takes the widest vectors, so it is left out of a run that is held to narrower ones.
    private static bool HasNative => Environment.GetEnvironmentVariable("DOTNET_EnableAVX512") is null;

    protected override void Round()
    {
        Record("C load", StripContest.RunPeer()[2]);
        Envelope envelope = OneThread.Envelope(StripContest.Strip(StripMechanisms.Published));
        YieldSurface surface = envelope.YieldSurface();
        Time("warm", Path.Length, () => _ = Path.Aggregate(default(YieldValue), (last, load) => surface.Value(load, last)));
        Time("cold", Path.Length, () => Array.ForEach(Path, load => surface.Value(load)));

        Load[] trials = [.. Path.Where((_, i) => i % 20 == 0)
            .Select(load => default(Load).Plus(1.05 * envelope.Capacity(load).Factor, load))];
        Stiffness elastic = new(100, 30, 10);
        Time("return", trials.Length,
            () => _ = trials.Aggregate(default(PlasticStep), (last, trial) => surface.Return(trial, elastic, last)), 10);
        Load[] scattered = [.. Yardstick.Loads.Take(trials.Length)
            .Select(load => default(Load).Plus(1.05 * envelope.Capacity(load).Factor, load))];
        Time("cold return", scattered.Length, () => Array.ForEach(scattered, trial => surface.Return(trial, elastic)), 10);
        Dissipate(envelope, "sliding", random => new(0.01 + (0.04 * random.NextDouble()), 1, 0.05 * Signed(random)));
        Dissipate(envelope, "anywhere", random => new(Signed(random), Signed(random), 2 * Signed(random)));
        Sweep();
        if (HasNative)
        {
            Native(envelope);
        }
    }

    protected override void Print()
    {
        Row("yield surface: a warm call, `published`", "warm", "C load", "C");
        Row("a cold call", "cold", "C load", "C");
        Row("a warm return mapping, from 5 % outside", "return", "C load", "C");
        Row("a cold one, in any direction", "cold return", "C load", "C");
        Row("a dissipation, with w from 1 to 5 % of u", "sliding", "C load", "C");
        Row("in any direction", "anywhere", "C load", "C");
        Row("among an envelope's first 2,500, which fill its index", "first anywhere", "C load", "C");
        if (HasNative)
        {
            Row("a load through the C library", "native", "managed", "managed");
        }

        Row("sweep: one of 100,000 different strips, with its tables", "sweep", "one strip", "a load on one strip");
    }

    private static double Signed(Random random) => (2 * random.NextDouble()) - 1;

    /// <summary>The first pass fills the index by velocity.</summary>
    private void Dissipate(Envelope envelope, string name, Func<Random, Velocity> next)
    {
        Random random = new(2);
        Velocity[] velocities = [.. Enumerable.Range(0, 2500).Select(_ => next(random))];
        YieldSurface fresh = OneThread.Envelope(envelope.Foundation).YieldSurface();
        Time($"first {name}", velocities.Length, () => Array.ForEach(velocities, velocity => fresh.Dissipation(velocity)), 1);
        Time(name, velocities.Length, () => Array.ForEach(velocities, velocity => fresh.Dissipation(velocity)), 10);
    }

    private void Sweep()
    {
        Random random = new(1);
        Load[] loads = [.. Yardstick.Loads, .. Yardstick.Loads];
        var results = new Capacity[Strips];
        Time("one strip", Strips, () => OneThread.Envelope(StripContest.Strip(StripMechanisms.ClosedForm))
            .Capacities(loads, results), 1);
        Time("sweep", Strips, () =>
        {
            using Solver fresh = Solver.Create(new() { Threads = 1 });
            double Near(double mean) => mean * (0.5 + random.NextDouble());
            fresh.Sweep([.. loads.Select(_ => new StripOnClay(Near(1), new(Near(1), Near(6))))], loads, results);
        }, 1);
    }

    private void Native(Envelope envelope)
    {
        nint library = NativeLibrary.Load(System.IO.Path.GetFullPath("artifacts/native/libfastenvelope.so"));
        var open = (delegate* unmanaged<byte*, int, nint*, int>)NativeLibrary.GetExport(library, "fe_open");
        var solve = (delegate* unmanaged<nint, long, Load*, long, Load*, double*, int>)NativeLibrary.GetExport(
            library, "fe_factors");
        (double[] managed, double[] native) = (new double[Yardstick.Loads.Length], new double[Yardstick.Loads.Length]);
        const string Problem =
            """{"type": "strip-clay", "width": 1, "soil": {"su0": 1, "gradient": 6}, "mechanisms": "published"}""";
        nint opened;
        fixed (byte* text = Encoding.UTF8.GetBytes(Problem + '\0'))
        {
            _ = open(text, 1, &opened);
        }

        nint handle = opened;
        for (int turn = 0; turn < 5; turn++)
        {
            Time("managed", managed.Length, () => envelope.Factors(Yardstick.Loads, managed), 1);
            Time("native", native.Length, () =>
            {
                fixed (Load* loads = Yardstick.Loads)
                fixed (double* factors = native)
                {
                    _ = solve(handle, native.Length, loads, 0, null, factors);
                }
            }, 1);
        }

        RequireSame(native, managed, 1e-9);
    }
}
