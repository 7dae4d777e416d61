using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Search;

/// <summary>A patch of a mechanism's chart, with the sign that it gives to H and M.</summary>
internal readonly record struct Patch(int Mechanism, double Sign, double AcrossLow, double AcrossHigh);

/// <summary>The search that needs no index: it scans a table of candidates on each patch and refines the best.</summary>
internal abstract class TableSearch(SearchSpace space)
{
    /// <summary>Every patch of the chosen mechanisms, in their order.</summary>
    public Patch[] Patches { get; } = PatchesOf(space);

    public double Stiffening { get; } = space.Stiffening;

    /// <summary>The limit that all patches share. It is too far out for refinement to reach.</summary>
    public abstract Candidate Sliding { get; }

    /// <summary>The best that a patch can do for each load, or else sliding's utilisation. No load has V below zero.</summary>
    public abstract Outcome<Lane64>[] Search(Patch patch, Vhm[] loads);

    private static Patch[] PatchesOf(SearchSpace space)
    {
        List<Patch> patches = [];
        foreach (int mechanism in space.Chosen)
        {
            double[] seams = space.Mechanisms[mechanism].Seams is { Length: > 0 } given ? given : [0, 0];
            for (int i = 1; i < seams.Length; i++)
            {
                patches.Add(new(mechanism, 1, seams[i - 1], seams[i]));
                patches.Add(new(mechanism, -1, seams[i - 1], seams[i]));
            }
        }

        return [.. patches];
    }
}

/// <inheritdoc/>
internal sealed unsafe class TableSearch<TFamily, T>(TFamily family, SearchSpace space) : TableSearch(space)
    where TFamily : unmanaged, IFamily
    where T : unmanaged, ILane<T>
{
    private const int Columns = 9;

    // A multiple of every lane count.
    private const int Rows = 32;
    private const double Tolerance = 1e-14;

    private readonly SearchSpace space = space;
    private readonly Refiner<TFamily> refiner = new(family, space.SlidingLimit);

    public override Candidate Sliding { get; } = SlidingOf(family, space);

    public override Outcome<Lane64>[] Search(Patch patch, Vhm[] loads)
    {
        Entry[] table = Tabulate(patch);
        Vhm sliding = Sliding.Velocity;
        var outcomes = new Outcome<Lane64>[loads.Length];
        Trial<Lane64> row = new() { AcrossLow = patch.AcrossLow, AcrossHigh = patch.AcrossHigh, Tolerance = Tolerance };
        Climb<T> climb = default;
        Outcome<Lane64> found;
        for (int start = 0; start < loads.Length; start += T.Count)
        {
            for (int lane = 0; lane < T.Count; lane++)
            {
                Vhm load = loads[Math.Min(start + lane, loads.Length - 1)];
                (row.V, row.H, row.M) = (load.V, patch.Sign * load.H, patch.Sign * load.M);
                row.Threshold = load.BestWork(sliding);
                LaneRows.Put(&row, &climb.Trial, lane);
            }

            Scan(table, ref climb.Trial);
            refiner.Refine(patch.Mechanism, ref climb);
            for (int lane = 0; lane < Math.Min(T.Count, loads.Length - start); lane++)
            {
                LaneRows.Take(&climb.Best, lane, &found);
                outcomes[start + lane] = found;
            }
        }

        return outcomes;
    }

    private static Candidate SlidingOf(TFamily family, SearchSpace space)
    {
        Evaluate(family, space.Chosen[0], 0, space.SlidingLimit, out Parameters<T> parameters, out Motion<T> motion);
        Parameters<Lane64> firstParameters;
        Motion<Lane64> firstMotion;
        LaneRows.Take(&parameters, 0, &firstParameters);
        LaneRows.Take(&motion, 0, &firstMotion);
        return Candidate.From(space.Chosen[0], firstMotion, firstParameters);
    }

    private static void Evaluate(
        TFamily family, int mechanism, T across, T outward, out Parameters<T> parameters, out Motion<T> motion)
    {
        family.Locate(mechanism, default(T), across, LaneMath.Exp(outward), out parameters, out _);
        family.Evaluate(mechanism, default(T), parameters, out motion);
    }

    /// <summary>Starts each lane's trial at the candidate that its load uses most. Ties go to the lower index.</summary>
    [MethodImpl(Jit.Stage)]
    public static void Scan(Entry[] table, ref Trial<T> trial)
    {
        (T v, T h, T m) = (trial.V, trial.H, trial.M);
        T best = double.NegativeInfinity;
        T across = 0;
        T outward = 0;
        foreach (ref readonly Entry entry in table.AsSpan())
        {
            T utilisation = T.MulAdd(v, entry.Velocity.V, T.MulAdd(h, entry.Velocity.H, m * entry.Velocity.M));
            T better = utilisation > best;
            best = T.Max(best, utilisation);
            across = T.Select(better, entry.Across, across);
            outward = T.Select(better, entry.Outward, outward);
        }

        trial.Across = across;
        trial.Outward = outward;
    }

    private Entry[] Tabulate(Patch patch)
    {
        int columns = patch.AcrossHigh > patch.AcrossLow ? Columns : 1;
        var table = new Entry[columns * Rows];
        T outwards;
        double* outward = (double*)&outwards;
        Motion<Lane64> row;
        for (int start = 0; start < table.Length; start += T.Count)
        {
            double across = double.Lerp(patch.AcrossLow, patch.AcrossHigh, start / Rows / (Columns - 1.0));
            for (int lane = 0; lane < T.Count; lane++)
            {
                outward[lane] = space.ScanLimit * (((start + lane) % Rows) + 0.5) / Rows;
            }

            Evaluate(family, patch.Mechanism, across, *&outwards, out _, out Motion<T> motion);
            for (int lane = 0; lane < T.Count; lane++)
            {
                LaneRows.Take(&motion, lane, &row);
                table[start + lane] = new(Candidate.From(patch.Mechanism, row, default).Velocity, across, outward[lane]);
            }
        }

        return table;
    }

    public readonly record struct Entry(Vhm Velocity, double Across, double Outward);
}
