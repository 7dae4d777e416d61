using System.Collections.Concurrent;

namespace FastEnvelope.Native;

/// <summary>An open envelope. C holds a number that is never used twice, so a stale one is always found out.</summary>
internal sealed class Handle
{
    private static readonly ConcurrentDictionary<nint, Handle> Opened = new();
    private static readonly ConcurrentDictionary<int, Solver> Solvers = new();
    private static long latest = 0x4645_0000;

    private readonly Lazy<Envelope> envelope;
    private readonly SpatialEnvelope? spatial;
    private readonly SpatialYieldSurface?[] surfaces = new SpatialYieldSurface?[2];

    private Handle(string json, int threads, bool isSpatial)
    {
        // Solvers are shared, so that the tables of a sweep are built once for the process.
        Json = json;
        Solver = Solvers.GetOrAdd(threads, count => Solver.Create(new() { Threads = count == 0 ? null : count }));
        var foundation = Foundation.FromJson(json);
        envelope = new(() => Solver.Envelope(foundation));
        spatial = isSpatial ? Solver.SpatialEnvelope(foundation) : null;
        spatial = spatial is { Accuracy: null } ? spatial.RefineEverywhere() : spatial;
        Notes = Boundary.Pin(string.Join('\n', spatial?.Notes ?? Envelope.Notes));
    }

    public string Json { get; }

    public Solver Solver { get; }

    public Envelope Envelope => envelope.Value;

    public SpatialEnvelope Spatial =>
        spatial ?? throw new ArgumentException("envelope: must come from fe_open_spatial for this.");

    public byte[] Notes { get; }

    public static nint Open(string json, int threads, bool isSpatial = false)
    {
        nint number = (nint)Interlocked.Increment(ref latest);
        Opened[number] = new(json, threads, isSpatial);
        return number;
    }

    public SpatialYieldSurface Surface(int side) => side is 0 or 1
        ? surfaces[side] ??= Spatial.YieldSurface((EnvelopeSide)side)
        : throw new ArgumentException($"side: must be FE_INNER or FE_OUTER, but is {side}.");

    public static Handle Of(nint number) => Opened.TryGetValue(number, out Handle? found)
        ? found
        : throw new UnknownHandleException();

    public static void Close(nint number) => _ = Opened.TryRemove(number, out _) ? 0 : throw new UnknownHandleException();
}

internal sealed class UnknownHandleException() : Exception("envelope: must come from fe_open, and not have been closed.");
