using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Search;

/// <summary>How a query ended. The numbers are those of the public status.</summary>
internal enum QueryStatus
{
    Solved,
    ZeroLoad,
    HeldLoadFails,
    NeverFails,
    NotConverged,
}

/// <summary>What makes a foundation's loads dimensionless.</summary>
/// <param name="toKernel">Multiplies a load. It is 0 for H if none is carried, and for V or M if nothing limits it.</param>
/// <param name="toGrid">Multiplies the result again, for the <see cref="DirectionGrid"/>.</param>
/// <param name="accuracy">The relative error in utilisation at which to stop. The normal's is about its square root.</param>
internal readonly struct LoadScales(Vhm toKernel, Vhm toGrid, double accuracy = 1e-10)
{
    public readonly Vhm ToKernel = toKernel;
    public readonly Vhm ToGrid = toGrid;
    public readonly double Accuracy = accuracy;
}

/// <summary>
/// The least factor on one load, which is one over its greatest utilisation. It asks for one trial at a time, so that a caller
/// can put the trials of different loads side by side in lanes.
/// </summary>
internal struct Query
{
    private const double Rounding = 1e-15;
    private const int MostPlacings = 100;

    // A held load whose ceiling comes this close to 1 is searched for itself.
    private const double LeastReserve = 1e-9;

    // How far a failure may lie outside its cell, as a share of the cell.
    private const double Overhang = 1e-10;

    // Loads outside this range, relative to the capacity, would overflow or underflow and change no answer.
    private const double Negligible = 1e-100;
    private const double Overwhelming = 1e50;

    // A load within this factor of the capacity needs no rescaling.
    private const double Ordinary = 1e15;

    public Enquiry<Lane64> Asked;

    /// <summary>The governing mechanism so far, in the sign variant that governs.</summary>
    public Candidate Governing;

    private PerCorner<Lane64> ofScaled;
    private PerCorner<Lane64> ofHeld;
    private double foldV;
    private double foldM;

    // The scaled load, while the held one is being searched in its place.
    private Vhm waiting;
    private double magnitude;

    // The factor's relative error is at most that of the excess, divided by the reserve that the held load leaves.
    private double tolerance;
    private double unfinished;
    private int nextLead;
    private int lastLead;
    private int placings;
    private Stage stage;
    private QueryStatus status;

    private enum Stage
    {
        Searching,
        CheckingHeld,
        LeftItsCell,
    }

    public readonly QueryStatus Status => unfinished != 0 ? QueryStatus.NotConverged : status;

    /// <summary>Tells the latest trial's cell and patch from all others.</summary>
    public readonly int LatestLead => nextLead;

    /// <summary>The magnitude may have underflowed or overflowed, so a distance of 0 or +∞ is not divided by it.</summary>
    public readonly double Factor
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            if (status != QueryStatus.Solved)
            {
                return status == QueryStatus.HeldLoadFails ? 0 : double.PositiveInfinity;
            }

            bool leavesNothing = Asked.Held.Dot(Governing.Velocity.InLanes<Lane64>()).Value >= 1;
            return leavesNothing ? 0 : magnitude != 1 ? 1 / Asked.Utilisation.Value / magnitude : 1 / Asked.Utilisation.Value;
        }
    }

    /// <summary>Sets <see cref="Asked"/>, whose placing is then given to <see cref="Open"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public void Begin(in LoadScales scales, in Vhm scaled, in Vhm held, double stiffening)
    {
        Asked.Stiffening = stiffening;
        Asked.Utilisation = -1;
        Asked.Held = default;
        Governing.Mechanism = 0;
        unfinished = 0;
        placings = 0;
        stage = Stage.Searching;
        status = QueryStatus.Solved;
        Asked.Scaled = Normalise(scaled, scales).InLanes<Lane64>();
        if (held.Size > 0)
        {
            Vhm scale = scales.ToKernel;
            Vhm limited = new(
                Limit(held.V * scale.V), Limit(held.H * (scale.H > 0 ? scale.H : double.MaxValue)), Limit(held.M * scale.M));
            Asked.Held = (limited * (limited.Size > Negligible ? 1.0 : 0.0)).InLanes<Lane64>();
        }
    }

    /// <summary>Takes the first placing.</summary>
    [MethodImpl(Jit.Inline)]
    public void Open<TBuffer>(in TBuffer table, in LoadScales scales, in Placing<Lane64> placing)
        where TBuffer : struct, IBuffer
    {
        double reserve = 1 - placing.HeldCeiling.Value;
        tolerance = (scales.Accuracy * reserve) + Rounding;
        Take(table, placing);
        if (reserve < LeastReserve)
        {
            waiting = new(Asked.Scaled.V.Value, Asked.Scaled.H.Value, Asked.Scaled.M.Value);
            Asked.Scaled = Asked.Held;
            Asked.Held = default;
            Asked.Utilisation = -1;
            tolerance = Rounding;
            stage = Stage.CheckingHeld;
            Place(table, scales);
        }
    }

    /// <summary>Places the load by itself, and opens it.</summary>
    [MethodImpl(Jit.Stage)]
    public void OpenAlone<TBuffer>(in TBuffer table, in LoadScales scales)
        where TBuffer : struct, IBuffer => Open(table, scales, Placed(table, scales));

    /// <summary>The mechanism of the next trial that could win, or -1 when the answer is ready.</summary>
    [MethodImpl(Jit.Inline)]
    public int NextMechanism<TBuffer>(in TBuffer table, in LoadScales scales)
        where TBuffer : struct, IBuffer
    {
        do
        {
            PerCorner<Lane64> weights = Weights();
            double floor = Asked.Utilisation.Value * (1 + tolerance);
            for (int lead = nextLead, end = lastLead; lead < end; lead += Lead.Width)
            {
                if (Interpolate(table, lead + Lead.Ceiling, weights) > floor)
                {
                    nextLead = lead + Lead.Width;
                    return Scalar.Whole(table.Read(lead + Lead.Mechanism));
                }
            }
        }
        while (stage != Stage.Searching && PlaceAgain(table, scales));

        status = status == QueryStatus.Solved && Asked.Utilisation.Value < Negligible ? QueryStatus.NeverFails : status;
        return -1;
    }

    /// <summary>What turns the latest trial's velocity into the variant that is being tried.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Vhm Variant<TBuffer>(in TBuffer table)
        where TBuffer : struct, IBuffer
    {
        double sign = table.Read(nextLead - Lead.Width + Lead.Sign) * foldM;
        return new(foldV, sign, sign);
    }

    /// <summary>The latest trial's utilisation can be no more than this.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly double Ceiling<TBuffer>(in TBuffer table)
        where TBuffer : struct, IBuffer => Interpolate(table, nextLead - Lead.Width + Lead.Ceiling, Weights());

    /// <summary>The trial whose mechanism was last given.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly void Pose<TBuffer>(in TBuffer table, out Trial<Lane64> trial)
        where TBuffer : struct, IBuffer
    {
        int lead = nextLead - Lead.Width;
        PerCorner<Lane64> weights = Weights();
        double perSize = 1 / weights.Sum.Value;
        double sign = table.Read(lead + Lead.Sign) * foldM;
        trial.V = Asked.Scaled.V * foldV;
        trial.H = Asked.Scaled.H * sign;
        trial.M = Asked.Scaled.M * sign;
        trial.HeldV = Asked.Held.V * foldV;
        trial.HeldH = Asked.Held.H * sign;
        trial.HeldM = Asked.Held.M * sign;
        trial.Across = Interpolate(table, lead + Lead.Across, weights) * perSize;
        trial.Outward = Interpolate(table, lead + Lead.Outward, weights) * perSize;
        trial.AcrossLow = table.Read(lead + Lead.AcrossLow);
        trial.AcrossHigh = table.Read(lead + Lead.AcrossHigh);
        trial.Threshold = Asked.Utilisation;
        trial.Tolerance = tolerance;
        trial.Stiffening = Asked.Stiffening;
    }

    /// <summary>Takes the outcome of that trial.</summary>
    [MethodImpl(Jit.Inline)]
    public void Accept<TBuffer>(in TBuffer table, int mechanism, in Outcome<Lane64> outcome)
        where TBuffer : struct, IBuffer
    {
        unfinished += outcome.Unfinished.Value;

        // A later mechanism that merely reproduces an earlier one, as its limit, does not take its name.
        if (outcome.Utilisation.Value > Asked.Utilisation.Value * (mechanism > Governing.Mechanism ? 1 + tolerance : 1.0))
        {
            Asked.Utilisation = outcome.Utilisation;
            Governing.Set(mechanism, outcome.Motion, outcome.Parameters, Variant(table));

            // The leads hold only within their cell.
            PerCorner<Lane64> weights = Weights();
            if (Scalar.Min(weights.A.Value, Scalar.Min(weights.B.Value, weights.C.Value)) < -Overhang * weights.Sum.Value)
            {
                nextLead = lastLead;
                stage = stage == Stage.Searching ? Stage.LeftItsCell : stage;
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static double Limit(double load) => LaneMath.Clamp<Lane64>(load, -Overwhelming, Overwhelming).Value;

    /// <summary>The sum over the cell's three corners of the values that the table holds for them.</summary>
    [MethodImpl(Jit.Inline)]
    private static double Interpolate<TBuffer>(TBuffer table, int at, in PerCorner<Lane64> weights)
        where TBuffer : struct, IBuffer => weights.Weigh(table.Read(at), table.Read(at + 1), table.Read(at + 2)).Value;

    /// <summary>Those of the present failure.</summary>
    [MethodImpl(Jit.Inline)]
    private readonly PerCorner<Lane64> Weights() => new(
        ofScaled.A + (ofHeld.A * Asked.Utilisation),
        ofScaled.B + (ofHeld.B * Asked.Utilisation),
        ofScaled.C + (ofHeld.C * Asked.Utilisation));

    [MethodImpl(Jit.Inline)]
    private Vhm Normalise(in Vhm scaled, in LoadScales scales)
    {
        magnitude = 1;
        Vhm direction = scaled * scales.ToKernel;
        bool slidesAtOnce = scales.ToKernel.H == 0 && scaled.H != 0;
        if (direction.Size > 1 / Ordinary && direction.Size < Ordinary && !slidesAtOnce)
        {
            return direction;
        }

        Vhm limited = new(scales.ToKernel.V > 0 ? scaled.V : 0, scaled.H, scales.ToKernel.M > 0 ? scaled.M : 0);
        magnitude = Lane64.Max(Math.Abs(limited.V), Lane64.Max(Math.Abs(limited.H), Math.Abs(limited.M))).Value;
        direction = new(0, scaled.H < 0 ? -1 : 1, 0);
        if (slidesAtOnce)
        {
            magnitude = double.PositiveInfinity;
        }
        else if (magnitude > 0)
        {
            // Twice, because the load and the scales may each use most of a double's range.
            direction = new Vhm(limited.V / magnitude, limited.H / magnitude, limited.M / magnitude) * scales.ToKernel;
            double size = direction.Size;
            direction *= 1 / size;
            magnitude *= size;
        }
        else
        {
            status = scaled.Size > 0 ? QueryStatus.NeverFails : QueryStatus.ZeroLoad;
        }

        return direction;
    }

    [MethodImpl(Jit.Inline)]
    private void Take<TBuffer>(in TBuffer table, in Placing<Lane64> placing)
        where TBuffer : struct, IBuffer
    {
        int cell = Scalar.Whole(placing.Cell.Value);
        nextLead = Scalar.Whole(table.Read(DirectionIndex.LeadStarts + cell));
        lastLead = Scalar.Whole(table.Read(DirectionIndex.LeadStarts + cell + 1));
        table.Prefetch(nextLead);
        table.Prefetch(nextLead + 8);
        table.Prefetch(nextLead + 16);
        ofScaled = placing.OfScaled;
        ofHeld = placing.OfHeld;
        foldV = placing.FoldV.Value;
        foldM = placing.FoldM.Value;
        if (placing.Candidate.Value >= 0)
        {
            Asked.Utilisation = placing.Utilisation;
            Vhm variant = new(placing.Down.Value, placing.Across.Value, placing.Across.Value);
            Governing.Set(table, Scalar.Whole(placing.Candidate.Value), variant);
        }
    }

    [MethodImpl(Jit.Inline)]
    private readonly Placing<Lane64> Placed<TBuffer>(in TBuffer table, in LoadScales scales)
        where TBuffer : struct, IBuffer
    {
        Placing<Lane64> placing = default;
        placing.Find(new ItemRows<TBuffer>(new() { Table = table }, default, 0), scales.ToGrid, Asked);
        return placing;
    }

    [MethodImpl(Jit.Stage)]
    private void Place<TBuffer>(in TBuffer table, in LoadScales scales)
        where TBuffer : struct, IBuffer => Take(table, Placed(table, scales));

    /// <summary>Goes on once a held load has been searched, or a failure has left its cell. Tells whether it has.</summary>
    [MethodImpl(Jit.Stage)]
    private bool PlaceAgain<TBuffer>(in TBuffer table, in LoadScales scales)
        where TBuffer : struct, IBuffer
    {
        if (stage == Stage.CheckingHeld)
        {
            double utilisation = Asked.Utilisation.Value;
            status = utilisation > 1 + (10 * Rounding) ? QueryStatus.HeldLoadFails : status;
            tolerance = (scales.Accuracy * Scalar.Max(1 - utilisation, 0)) + Rounding;
            Asked.Held = Asked.Scaled;
            Asked.Scaled = waiting.InLanes<Lane64>();
            Asked.Utilisation = -1;
        }

        stage = Stage.Searching;
        unfinished += ++placings > MostPlacings ? 1.0 : 0.0;
        if (status != QueryStatus.Solved || placings > MostPlacings)
        {
            return false;
        }

        Place(table, scales);
        return true;
    }
}
