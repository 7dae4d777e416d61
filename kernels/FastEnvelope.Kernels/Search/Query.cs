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
/// The least factor on one load. With nothing held it is one over the utilisation. Otherwise it is where
/// the utilisation of held + factor · scaled reaches 1. That is a convex function, whose tangent is the governing
/// mechanism, so Newton's method descends to the root, and each iterate is one real mechanism's bound.
/// </summary>
internal struct Query
{
    private const double Rounding = 1e-15;

    // The factor's relative error is at most the utilisation's, divided by the reserve that the held load leaves.
    private const double FactorAccuracy = 1e-7;
    private const double SafeUtilisation = 0.9;

    // Newton's first steps make do with the candidates in the index.
    private const int RoughSteps = 2;
    private const int MostSteps = 100;
    private const int CheckingHeld = -2;
    private const int Aiming = -1;

    // Loads outside this range, relative to the capacity, would overflow or underflow and change no answer.
    private const double Negligible = 1e-100;
    private const double Overwhelming = 1e50;

    // A load within this factor of the capacity needs no rescaling.
    private const double Ordinary = 1e15;

    private Gauge gauge;
    private Vhm direction;
    private Vhm held;
    private double magnitude;
    private double distance;
    private double reserve;
    private int step;
    private QueryStatus status;

    public readonly QueryStatus Status => gauge.Unfinished != 0 ? QueryStatus.NotConverged : status;

    /// <summary>Tells the latest trial's cell and patch from all others.</summary>
    public readonly int Lead => gauge.NextLead;

    /// <summary>The magnitude may have underflowed or overflowed, so a distance of 0 or +∞ is not divided by it.</summary>
    public readonly double Factor
    {
        [MethodImpl(Jit.Inline)]
        get => status == QueryStatus.HeldLoadFails ? 0
            : magnitude != 1 && distance > 0 && distance <= double.MaxValue ? distance / magnitude
            : distance;
    }

    /// <summary>The governing mechanism, in the sign variant that governs.</summary>
    public readonly Candidate Governing
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            Candidate governing = gauge.Best;
            governing.Velocity = gauge.Load.BestVariant(governing.Velocity);
            return governing;
        }
    }

    [MethodImpl(Jit.Inline)]
    public void Begin<TBuffer>(in TBuffer table, in LoadScales scales, in Vhm scaled, in Vhm heldLoad, double stiffening)
        where TBuffer : struct, IBuffer
    {
        gauge.Stiffening = stiffening;
        gauge.Unfinished = 0;
        gauge.Best.Mechanism = 0;
        status = QueryStatus.Solved;
        distance = double.PositiveInfinity;
        reserve = 1;
        Normalise(scaled, scales);
        held = default;
        if (heldLoad.Size > 0)
        {
            Vhm scale = scales.ToKernel;
            double h = heldLoad.H * (scale.H > 0 ? scale.H : double.MaxValue);
            held = new(Limit(heldLoad.V * scale.V), Limit(h), Limit(heldLoad.M * scale.M));
        }

        step = held.Size > Negligible ? CheckingHeld : Aiming;
        Open(table, scales);
    }

    /// <summary>The mechanism of the next trial, or -1 when the answer is ready.</summary>
    [MethodImpl(Jit.Inline)]
    public int NextTrial<TBuffer>(in TBuffer table, in LoadScales scales, ref Trial<Lane64> trial)
        where TBuffer : struct, IBuffer
    {
        while (true)
        {
            int mechanism = gauge.NextTrial(table, ref trial);
            if (mechanism >= 0 || !Conclude())
            {
                return mechanism;
            }

            step++;
            Open(table, scales);
        }
    }

    [MethodImpl(Jit.Inline)]
    public void Accept(int mechanism, in Outcome<Lane64> outcome) => gauge.Accept(mechanism, outcome);

    [MethodImpl(Jit.Inline)]
    private static double Limit(double load) => LaneMath.Clamp<Lane64>(load, -Overwhelming, Overwhelming).Value;

    [MethodImpl(Jit.Inline)]
    private void Normalise(in Vhm scaled, in LoadScales scales)
    {
        magnitude = 1;
        direction = scaled * scales.ToKernel;
        bool slidesAtOnce = scales.ToKernel.H == 0 && scaled.H != 0;
        if (direction.Size > 1 / Ordinary && direction.Size < Ordinary && !slidesAtOnce)
        {
            return;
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
    }

    /// <summary>Starts the gauge that the present step needs.</summary>
    [MethodImpl(Jit.Stage)]
    private void Open<TBuffer>(in TBuffer table, in LoadScales scales)
        where TBuffer : struct, IBuffer
    {
        Vhm load = step == CheckingHeld ? held : step == Aiming ? direction : held + (direction * distance);
        double floor = step == CheckingHeld ? SafeUtilisation : step == Aiming ? -1 : 1;
        double accuracy = step == CheckingHeld ? Rounding : (scales.Accuracy * reserve) + Rounding;
        gauge.Open(table, scales.ToGrid, load, floor, accuracy);
        if (reserve < 1 && step < RoughSteps)
        {
            gauge.SkipLeads();
        }
    }

    /// <summary>Takes in the finished gauge, and tells whether another step is needed.</summary>
    [MethodImpl(Jit.Inline)]
    private bool Conclude()
    {
        double utilisation = gauge.Utilisation;
        if (step == CheckingHeld)
        {
            reserve = Scalar.Max(1 - utilisation, 0);
            status = utilisation > 1 + (10 * Rounding) ? QueryStatus.HeldLoadFails : status;
            return status == QueryStatus.Solved;
        }

        if (status != QueryStatus.Solved || utilisation < Negligible)
        {
            status = status != QueryStatus.Solved ? status : QueryStatus.NeverFails;
            return false;
        }

        if (reserve == 1)
        {
            distance = 1 / utilisation;
            return false;
        }

        Vhm velocity = gauge.Load.BestVariant(gauge.Best.Velocity);
        double rate = direction.Dot(velocity);
        if (rate > 0)
        {
            distance = LaneMath.Clamp<Lane64>((1 - held.Dot(velocity)) / rate, 0, distance).Value;
        }

        if (step >= RoughSteps && utilisation <= 1 + (FactorAccuracy * reserve) + (12 * Rounding))
        {
            return false;
        }

        status = step == MostSteps ? QueryStatus.NotConverged : status;
        return step < MostSteps;
    }
}
