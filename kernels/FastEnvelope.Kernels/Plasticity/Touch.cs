using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope.Kernels.Plasticity;

/// <summary>A point of one patch of a mechanism, in one sign variant.</summary>
internal struct PatchPoint
{
    public int Mechanism;

    /// <summary>What w, and what u and ω, are multiplied by.</summary>
    public double Down;
    public double Sign;
    public double AcrossLow;
    public double AcrossHigh;
    public double Across;
    public double Outward;

    /// <summary>Its share in the plastic flow: the multiplier of its velocity at unit dissipation.</summary>
    public double Weight;

    [MethodImpl(Jit.Inline)]
    public readonly bool SharesPatchWith(in PatchPoint other) =>
        Mechanism == other.Mechanism && Sign == other.Sign && Down == other.Down && AcrossLow == other.AcrossLow;

    /// <summary>
    /// Whether this peak is the one that a lead would climb to. A patch has one peak, but a point far outward may merely lie on
    /// the plateau towards sliding.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public readonly bool Answers(in PatchPoint lead) => SharesPatchWith(lead) && Outward < lead.Outward + Lead.SamePeak;
}

/// <summary>
/// A mechanism that may touch a load x. Its excess, x·velocity − dissipation, must not be positive for any parameters θ.
/// That is linear in x, and is taken to second order in θ, with slopes s(x) and bends B. The best step in θ is then B⁻¹·s(x), and
/// the envelope's curvature is Vᵀ·B⁻¹·V, where V is the velocity's derivative by θ. All is for unit dissipation.
/// </summary>
internal unsafe struct Touch
{
    /// <summary>The longest step in the chart.</summary>
    public const double Radius = 0.8;

    // Newton's method leaves about the square of a step.
    private const double Settled = 2e-5;
    private const double Short = 1e-2;

    // It cannot touch if this multiple of the foretold gain would not make its excess positive.
    private const double Doubt = 4;

    private const int Points = 8;

    public PatchPoint At;

    /// <summary>Whether it must be sampled again, at the end of its step.</summary>
    public bool IsStale;

    /// <summary>The excess at the end of its step, for the load that was last foreseen.</summary>
    public double Excess;

    /// <summary>The velocity there.</summary>
    public Vhm Foreseen;

    private Term value, slopeX, slopeY, curveX, curveY, twist;

    // B = L·D·Lᵀ, with the outward coordinate first. A give is one over a pivot, or 0 where a bound holds the parameter.
    private Term pivoted;
    private double coupling, giveX, giveY;
    private double stepX, stepY;
    private double dissipation;

    /// <summary>The cut is Velocity·x ≤ 1.</summary>
    public readonly Vhm Velocity => value.Velocity;

    /// <summary>Its part of the plastic flow under a load, as its curvature foretells it.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Vhm Flow(in Vhm load) =>
        (value.Velocity + (slopeY.Velocity * (slopeY.Of(load) * giveY)) + (pivoted.Velocity * (pivoted.Of(load) * giveX)))
            * At.Weight;

    public void Begin(in PatchPoint at) => (At, IsStale, stepX, stepY, dissipation, Excess) = (at, true, 0, 0, 0, 0);

    /// <summary>
    /// Takes its step, and samples the mechanism there, with the points of a stencil in the lanes. Two more corners than the
    /// stencil's own make the twist as accurate as the other derivatives.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    public void Sample<TFamily, T>(in Refiner<TFamily> refiner, in Vhm toKernel)
        where TFamily : unmanaged, IFamily
        where T : unmanaged, ILane<T>
    {
        At.Across = Scalar.Min(Scalar.Max(At.Across + stepX, At.AcrossLow), At.AcrossHigh);
        At.Outward = Scalar.Min(Scalar.Max(At.Outward + stepY, 0), refiner.OutwardLimit);
        bool hasBreadth = At.AcrossHigh > At.AcrossLow;
        double stretch = Math.Exp(At.Outward);
        Stencil<Lane64> stencil = default;
        stencil.Place(At.Across, At.Outward, stretch, dissipation, At.AcrossLow, At.AcrossHigh, refiner.OutwardLimit);
        (double x, double otherX) = (stencil.X.Value, stencil.OtherX.Value);
        (double y, double otherY) = (stencil.Y.Value, stencil.OtherY.Value);

        // The points are the middle, y, otherY, x, otherX, (x, y), (otherX, y) and (x, otherY).
        InlineArray8<Lane256> room;
        var motions = (Lane256*)&room;
        ref Sample<T> sample = ref T.Align(out Padded<Sample<T>> sampleRoom);
        sample.Stiffening = 0;
        for (int point = 0; point < (hasBreadth ? Points : 3); point += T.Count)
        {
            T own = T.Order + point;
            sample.Across = T.Keep(own > 2.5, T.Select(T.Abs(T.Abs(own - 5) - 1) < 0.5, otherX, x)) + At.Across;
            sample.Stretch = T.Select(
                (T.Abs(own - 1) < 0.5) | (T.Abs(own - 5.5) < 1),
                stencil.Stretched.Value,
                T.Select(T.Abs(T.Abs(own - 4.5) - 2.5) < 0.5, stencil.OtherStretched.Value, stretch));
            sample.Take(refiner.Family, At.Mechanism);
            T weight = sample.Weight;
            T.StoreRows(
                sample.Motion.W * weight, sample.Motion.U * weight, sample.Motion.Omega * weight,
                sample.Motion.Dissipation * weight, (double*)(motions + point));
        }

        Differentiate(motions, hasBreadth, x, otherX, y, otherY, toKernel * new Vhm(At.Down, At.Sign, At.Sign));
    }

    /// <summary>
    /// Finds the bends under a load. They are raised where the step would be too long, or they are not positive.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public void Linearise(in Vhm load, double outwardLimit)
    {
        (double sx, double sy) = (slopeX.Of(load), slopeY.Of(load));
        double least = 1e-9 / dissipation;
        double bendBoth = -twist.Of(load);
        giveY = IsHeld(At.Outward, 0, outwardLimit, sy) ? 0
            : 1 / Scalar.Max(-curveY.Of(load), Scalar.Max(Math.Abs(sy) * (1 / Radius), least));
        coupling = bendBoth * giveY;
        pivoted = new(slopeX.Velocity - (slopeY.Velocity * coupling), slopeX.Dissipation - (slopeY.Dissipation * coupling));
        sx -= sy * coupling;
        giveX = At.AcrossHigh == At.AcrossLow || IsHeld(At.Across, At.AcrossLow, At.AcrossHigh, sx) ? 0
            : 1 / Scalar.Max(-curveX.Of(load) - (coupling * bendBoth), Scalar.Max(Math.Abs(sx) * (1 / Radius), least));
    }

    /// <summary>Adds what its curvature puts on each side of A·x + flow = b.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly void Bend(ref Symmetric metric, ref Vhm pull)
    {
        (double first, double second) = (At.Weight * giveY, At.Weight * giveX);
        metric += (Symmetric.Square(slopeY.Velocity) * first) + (Symmetric.Square(pivoted.Velocity) * second);
        pull += (slopeY.Velocity * (slopeY.Dissipation * first)) + (pivoted.Velocity * (pivoted.Dissipation * second));
    }

    /// <summary>Plans its step for a load, which is worth taking unless it is tiny, or short and gains little.</summary>
    [MethodImpl(Jit.Inline)]
    public void Foresee(in Vhm load, double outwardLimit, double smallGain)
    {
        (double sx, double sy) = (pivoted.Of(load), slopeY.Of(load));
        stepX = sx * giveX;
        double gain = 0.5 * ((sx * stepX) + (sy * sy * giveY));
        stepX = Scalar.Min(Scalar.Max(stepX, At.AcrossLow - At.Across), At.AcrossHigh - At.Across);
        stepY = (sy * giveY) - (coupling * stepX);
        double length = Scalar.Max(Math.Abs(stepX), Math.Abs(stepY));
        double excess = value.Of(load);
        bool isFreed = (giveX == 0 && At.AcrossHigh > At.AcrossLow && !IsHeld(At.Across, At.AcrossLow, At.AcrossHigh, sx))
            || (giveY == 0 && !IsHeld(At.Outward, 0, outwardLimit, sy));
        bool isHopeless = At.Weight == 0 && length < Radius / 2 && excess + (Doubt * gain) < 0;
        double wanted = Scalar.Max(length, Math.Abs(sx * giveX));
        IsStale = isFreed || !(isHopeless || wanted < Settled || (wanted < Short && gain < smallGain));
        if (length > Radius)
        {
            (stepX, stepY) = (stepX * Radius / length, stepY * Radius / length);
        }

        Excess = excess + gain;
        Foreseen = (value.Velocity + (slopeX.Velocity * stepX) + (slopeY.Velocity * stepY))
            * (1 / Scalar.Max(1 + (slopeX.Dissipation * stepX) + (slopeY.Dissipation * stepY), 0.1));
    }

    [MethodImpl(Jit.Inline)]
    private static bool IsHeld(double at, double low, double high, double slope) =>
        (at <= low && slope <= 0) || (at >= high && slope >= 0);

    [MethodImpl(Jit.Inline)]
    private void Differentiate(Lane256* motions, bool hasBreadth, double x, double otherX, double y, double otherY, in Vhm scale)
    {
        Lane256 middle = motions[0];
        dissipation = middle.Value[3];
        Lane256 unit = new Lane256(Vector256.Create(scale.V, scale.H, scale.M, 1)) * (1 / dissipation);
        value = Term.From(middle * unit);
        Lane256 alongY = (motions[1] - middle) * (1 / y);
        Lane256 halfCurve = (((motions[2] - middle) * (1 / otherY)) - alongY) * (1 / (otherY - y));
        slopeY = Term.From((alongY - (halfCurve * y)) * unit);
        curveY = Term.From((halfCurve + halfCurve) * unit);
        if (!hasBreadth)
        {
            slopeX = curveX = twist = default;
            return;
        }

        Lane256 alongX = (motions[3] - middle) * (1 / x);
        halfCurve = (((motions[4] - middle) * (1 / otherX)) - alongX) * (1 / (otherX - x));
        slopeX = Term.From((alongX - (halfCurve * x)) * unit);
        curveX = Term.From((halfCurve + halfCurve) * unit);
        Lane256 corner = (motions[5] - motions[3] - (motions[1] - middle)) * (1 / (x * y));
        Lane256 byX = ((motions[6] - motions[4] - (motions[1] - middle)) * (1 / (otherX * y))) - corner;
        Lane256 byY = ((motions[7] - motions[3] - (motions[2] - middle)) * (1 / (x * otherY))) - corner;
        twist = Term.From((corner - (byX * (x / (otherX - x))) - (byY * (y / (otherY - y)))) * unit);
    }

    /// <summary>A velocity and a dissipation, or a derivative of both.</summary>
    [method: MethodImpl(Jit.Inline)]
    private readonly struct Term(Vhm velocity, double dissipation)
    {
        public readonly Vhm Velocity = velocity;
        public readonly double Dissipation = dissipation;

        [MethodImpl(Jit.Inline)]
        public static Term From(Lane256 motion) => Unsafe.BitCast<Lane256, Term>(motion);

        [MethodImpl(Jit.Inline)]
        public double Of(in Vhm load) => load.Dot(Velocity) - Dissipation;
    }
}
