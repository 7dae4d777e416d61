using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Search;

/// <summary>
/// The search for one load's greatest utilisation. It asks for one trial at a time, so that a caller can put the
/// trials of different loads side by side in lanes.
/// </summary>
internal struct Gauge
{
    public Vhm Load;
    public Candidate Best;
    public double Utilisation;

    /// <summary>Not zero once any trial has run out of steps.</summary>
    public double Unfinished;

    /// <summary>
    /// How much stronger the soil is than the index's. Its ceilings still hold, and its candidates once derated.
    /// </summary>
    public double Stiffening;

    private PerCorner<Lane64> weights;
    private double foldedH;
    private double size;
    private double tolerance;
    private int nextLead;
    private int lastLead;

    public readonly int NextLead => nextLead;

    /// <summary>
    /// Scans the candidates round a load that is not zero. <see cref="Best"/> stays unless one beats the floor.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public void Open<TBuffer>(in TBuffer table, in Vhm axisScale, in Vhm load, double floor, double accuracy)
        where TBuffer : struct, IBuffer
    {
        Load = load;
        tolerance = accuracy;
        foldedH = load.H * (1 - (2 * (load.M < 0 ? 1 : 0)));
        Vhm point = new Vhm(Math.Abs(load.V), foldedH, Math.Abs(load.M)) * axisScale;
        size = point.Size;
        int cell = DirectionGrid.Locate(point * (1 / size), out weights);
        nextLead = Scalar.Whole(table.Read(DirectionIndex.LeadStarts + cell));
        lastLead = Scalar.Whole(table.Read(DirectionIndex.LeadStarts + cell + 1));

        int best = DirectionIndex.Sliding;
        double derating = 1 + Stiffening;
        double highest = load.BestWork(Vhm.Read(table, best)) * derating;
        Scan(table, DirectionGrid.Corner(cell, 0), ref best, ref highest);
        Scan(table, DirectionGrid.Corner(cell, 1), ref best, ref highest);
        Scan(table, DirectionGrid.Corner(cell, 2), ref best, ref highest);
        table.Prefetch(nextLead);
        table.Prefetch(nextLead + 8);
        table.Prefetch(nextLead + 16);

        Utilisation = floor;
        if (highest > floor * derating)
        {
            Utilisation = highest;
            Best = Candidate.Read(table, best);
            if (Stiffening > 0)
            {
                Best.Velocity *= best == DirectionIndex.Sliding ? 1 : 1 / derating;
                Utilisation = load.BestWork(Best.Velocity);
            }
        }
    }

    /// <summary>Settles for the candidates that were scanned.</summary>
    [MethodImpl(Jit.Inline)]
    public void SkipLeads() => nextLead = lastLead;

    /// <summary>The mechanism of the next trial that could win, or -1 when <see cref="Best"/> is final.</summary>
    [MethodImpl(Jit.Inline)]
    public int NextTrial<TBuffer>(in TBuffer table, ref Trial<Lane64> trial)
        where TBuffer : struct, IBuffer
    {
        while (nextLead < lastLead)
        {
            int lead = nextLead;
            nextLead += Lead.Width;
            if (Interpolate(table, lead + Lead.Ceiling) * size > Utilisation * (1 + tolerance))
            {
                double sign = table.Read(lead + Lead.Sign);
                trial.V = Math.Abs(Load.V);
                trial.H = foldedH * sign;
                trial.M = Math.Abs(Load.M) * sign;
                trial.Across = Interpolate(table, lead + Lead.Across);
                trial.Outward = Interpolate(table, lead + Lead.Outward);
                trial.AcrossLow = table.Read(lead + Lead.AcrossLow);
                trial.AcrossHigh = table.Read(lead + Lead.AcrossHigh);
                trial.Threshold = Utilisation;
                trial.Tolerance = tolerance;
                trial.Stiffening = Stiffening;
                return Scalar.Whole(table.Read(lead + Lead.Mechanism));
            }
        }

        return -1;
    }

    [MethodImpl(Jit.Inline)]
    public void Accept(int mechanism, in Outcome<Lane64> outcome)
    {
        Unfinished += outcome.Unfinished.Value;

        // A later mechanism that merely reproduces an earlier one, as its limit, does not take its name.
        if (outcome.Utilisation.Value > Utilisation * (mechanism > Best.Mechanism ? 1 + tolerance : 1.0))
        {
            Utilisation = outcome.Utilisation.Value;
            Best = Candidate.From(mechanism, outcome.Motion, outcome.Parameters);
        }
    }

    // Which corner wins is a coin's toss, so this has no branch to mispredict.
    [MethodImpl(Jit.Inline)]
    private readonly void Scan<TBuffer>(in TBuffer table, int node, ref int best, ref double highest)
        where TBuffer : struct, IBuffer
    {
        int at = DirectionIndex.NodeCandidates + (node * Candidate.Width);
        double utilisation = Load.BestWork(Vhm.Read(table, at));
        best += (at - best) * (utilisation > highest ? 1 : 0);
        highest = Scalar.Max(utilisation, highest);
    }

    /// <summary>The value at the load's own direction, from those that the table holds for its cell's three corners.</summary>
    [MethodImpl(Jit.Inline)]
    private readonly double Interpolate<TBuffer>(in TBuffer table, int at)
        where TBuffer : struct, IBuffer =>
        (weights.A.Value * table.Read(at)) + (weights.B.Value * table.Read(at + 1)) + (weights.C.Value * table.Read(at + 2));
}
