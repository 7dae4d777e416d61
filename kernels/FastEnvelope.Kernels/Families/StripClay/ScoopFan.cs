using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Search;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>
/// Rotation about a centre above the base and off its middle. It becomes a single arc as the offset vanishes,
/// and a translation as the centre recedes. It is not in Murff (2012).
/// <code>
///               P  O                  AIF turns with the footing, inside the arc AF about O
///                \/
///   H ---------- I =========== A      IFG is a fan of radius OA − OI, whose speed at radius r is OI + r
///     ` .      / /        . '         IGH turns about P, on the extension of GI with PI = OI
///          G  . F  -  '               the exit angle is that of IG below the surface
/// </code>
/// The parameters `offset` and `height` place O to the left of the middle and above the base. At unit rate in uniform clay,
/// D = su·(OA²·(the angles of the two arcs) + (OA² − OI²)·(the fan's angle)).
/// </summary>
internal readonly struct ScoopFan : IStripMechanism
{
    public static MechanismInfo Info => new(
        "scoop-fan",
        Rotates: true,
        [ParameterInfo.Length("offset"), ParameterInfo.Length("height"), ParameterInfo.Angle("exitAngle", Math.PI)],
        [0, CentreChart.Edge, CentreChart.Translation]);

    [MethodImpl(Jit.Stage)]
    public static void Evaluate<T>(in Strength su, in T stiffening, in Parameters<T> parameters, out Motion<T> motion)
        where T : unmanaged, ILane<T>
    {
        var centre = FanCentre<T>.At(parameters.First, parameters.Second);
        Move(su.Steeper(stiffening), parameters, centre.Arc() + Exit(centre, centre.ExitAt(parameters.Third)), out motion);
    }

    [MethodImpl(Jit.Stage)]
    public static unsafe bool EvaluateInParts<T>(in Strength su, Span<Sample<T>> samples)
        where T : unmanaged, ILane<T>
    {
        byte* room = stackalloc byte[(Samples.Most * sizeof(Parts<T>)) + Stack.Line];
        Parts<T>* parts = Stack.Align<Parts<T>>(room);
        for (int i = 0; i < samples.Length; i++)
        {
            parts[i].Centre = FanCentre<T>.At(samples[i].Parameters.First, samples[i].Parameters.Second);
        }

        for (int i = 0; i < samples.Length; i++)
        {
            parts[i].Exit = parts[i].Centre.ExitAt(samples[i].Parameters.Third);
        }

        TurnInParts(parts, samples.Length);
        for (int i = 0; i < samples.Length; i++)
        {
            Move(su.Steeper(samples[i].Stiffening), samples[i].Parameters, parts[i].Shear, out samples[i].Motion);
        }

        return true;
    }

    [MethodImpl(Jit.Stage)]
    private static unsafe void TurnInParts<T>(Parts<T>* first, int count)
        where T : unmanaged, ILane<T>
    {
        for (Parts<T>* one = first; one < first + count; one++)
        {
            one->Block = ExitBlock<T>.Of(one->Centre, one->Exit);
        }

        for (Parts<T>* one = first; one < first + count; one++)
        {
            one->Shear = one->Centre.Arc();
        }

        for (Parts<T>* one = first; one < first + count; one++)
        {
            one->Shear += Fan(one->Centre, one->Exit) + one->Block.Arc();
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Move<T>(in Strength<T> su, in Parameters<T> parameters, in Shear<T> shear, out Motion<T> motion)
        where T : unmanaged, ILane<T>
    {
        motion.W = parameters.First;
        motion.U = -parameters.Second;
        motion.Omega = 1;
        motion.Dissipation = shear.Dissipation(su);
    }

    /// <summary>The shear in the fan and round the block beyond it.</summary>
    [MethodImpl(Jit.Stage)]
    private static Shear<T> Exit<T>(in FanCentre<T> centre, in FanExit<T> exit)
        where T : unmanaged, ILane<T> => Fan(centre, exit) + ExitBlock<T>.Of(centre, exit).Arc();

    [MethodImpl(Jit.Inline)]
    private static Shear<T> Fan<T>(in FanCentre<T> centre, in FanExit<T> exit)
        where T : unmanaged, ILane<T>
    {
        T fanRadius = centre.FanRadius;
        return Shear<T>.Of(
            centre.SquaresApart * exit.Angle, fanRadius * fanRadius * T.MulAdd(centre.ToNear, 0.5, centre.Radius) * exit.Drop);
    }

    [MethodImpl(Jit.Stage)]
    public static void Locate<T>(
        in Strength su, in T stiffening, T across, T stretch, out Parameters<T> parameters, out T weight)
        where T : unmanaged, ILane<T>
    {
        CentreChart.Locate(across, stretch, out parameters.First, out parameters.Second, out weight);
        var exit = BestExit<T>.For(su, stiffening, parameters.First, parameters.Second);
        parameters.Third = Arctangent<T>.Acute(1, exit.Cotangent()).Angle;
    }

    [MethodImpl(Jit.Stage)]
    public static unsafe bool LocateInParts<T>(in Strength su, Span<Sample<T>> samples)
        where T : unmanaged, ILane<T>
    {
        byte* room = stackalloc byte[(Samples.Most * sizeof(BestExit<T>)) + Stack.Line];
        BestExit<T>* exits = Stack.Align<BestExit<T>>(room);
        foreach (ref Sample<T> one in samples)
        {
            CentreChart.Locate(one.Across, one.Stretch, out one.Parameters.First, out one.Parameters.Second, out one.Weight);
        }

        for (int i = 0; i < samples.Length; i++)
        {
            exits[i] = BestExit<T>.For(su, samples[i].Stiffening, samples[i].Parameters.First, samples[i].Parameters.Second);
        }

        for (int i = 0; i < samples.Length; i++)
        {
            samples[i].Parameters.Third = exits[i].Cotangent();
        }

        foreach (ref Sample<T> one in samples)
        {
            one.Parameters.Third = Arctangent<T>.Acute(1, one.Parameters.Third).Angle;
        }

        return true;
    }

    [MethodImpl(Jit.Stage)]
    public static void Describe<T, TZones>(in Parameters<T> parameters, in Motion<T> motion, ref TZones zones)
        where T : unmanaged, ILane<T>
        where TZones : struct, IZones<T>
    {
        T offset = parameters.First;
        zones.BlockUnderCentre(1, T.Max(parameters.Second, SlipArc.LeastDistance), 0.5 - offset, T.Min(offset * 2, 1));
        var centre = FanCentre<T>.At(offset, parameters.Second);
        DescribeExit(centre, centre.ExitAt(parameters.Third), ref zones);
    }

    /// <summary>
    /// Newton's method from the strip's exit angle. The fan may turn negative here, which keeps the cost smooth.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    public static void Retune<T, TCost>(in Strength<T> su, double weight, ref Parameters<T> parameters)
        where T : unmanaged, ILane<T>
        where TCost : struct, IZoneCost<T>
    {
        const double Spacing = 4e-3;
        var centre = FanCentre<T>.At(parameters.First, parameters.Second);
        T angle = parameters.Third;
        T before = 0;
        T here = 0;
        for (int point = 0; point < 6; point++)
        {
            T cost = ExitCost<T, TCost>(su, weight, centre, angle + (((point % 3) - 1) * Spacing));
            if (point % 3 == 2)
            {
                T step = (before - cost) * (Spacing / 2) / T.Max(before + cost - here - here, (T.Abs(here) * 1e-9) + 1e-300);
                angle = LaneMath.Clamp(angle + LaneMath.Clamp(step, -0.3, 0.3), 0.1, 2);
            }

            before = here;
            here = cost;
        }

        parameters.Third = angle;
    }

    [MethodImpl(Jit.Stage)]
    private static T ExitCost<T, TCost>(in Strength<T> su, double weight, in FanCentre<T> centre, T angle)
        where T : unmanaged, ILane<T>
        where TCost : struct, IZoneCost<T>
    {
        FanExit<T> exit;
        LaneMath.SinCos(angle, out exit.Sin, out exit.Cos);
        exit.Angle = centre.Entry - angle;
        exit.Drop = exit.Cos - (centre.Near / centre.ToNear);
        TCost further = default;
        DescribeExit(centre, exit, ref further);
        return Exit(centre, exit).Plus(weight, further.Total).Dissipation(su);
    }

    /// <summary>The fan, and the block beyond it.</summary>
    [MethodImpl(Jit.Stage)]
    private static void DescribeExit<T, TZones>(in FanCentre<T> centre, in FanExit<T> exit, ref TZones zones)
        where T : unmanaged, ILane<T>
        where TZones : struct, IZones<T>
    {
        zones.Fan(centre.FanRadius, centre.Entry - exit.Angle, exit.Angle, exit.Drop, centre.ToNear);
        T behind = centre.ToNear * exit.Cos;
        T sum = T.Max(T.Sqrt(T.MulAdd(behind, behind, centre.SquaresApart)) + T.Abs(behind), SlipArc.LeastDistance);
        zones.BlockUnderCentre(-1, T.Max(centre.ToNear * exit.Sin, SlipArc.LeastDistance), -behind, centre.SquaresApart / sum);
    }

    /// <summary>What one sample carries from each part to the next.</summary>
    private struct Parts<T>
        where T : unmanaged, ILane<T>
    {
        public FanCentre<T> Centre;
        public FanExit<T> Exit;
        public ExitBlock<T> Block;
        public Shear<T> Shear;
    }

    /// <summary>
    /// The exit angle β does not move the footing, so the one of least dissipation is best for every load.
    /// With ρ = OI/OA and sin γ = ρ sin β, it is the root of
    /// su0·(ρ − cos β / cos γ) + k·OA·((1 − ρ²)·sin β / 2 − (β − γ)·cos β). In uniform clay cot β = ρ.
    /// The rest is a least-squares fit to that root over all ρ and k, at 40 × 40 Chebyshev points, which leaves the
    /// dissipation within 1e-11 of its least. Any angle gives a true bound, so the fit cannot make one invalid.
    /// </summary>
    private struct BestExit<T>
        where T : unmanaged, ILane<T>
    {
        // ρ, and a measure from 0 to 1 of how much of the fan's strength comes from the gradient.
        private T ratio;
        private T share;

        [MethodImpl(Jit.Inline)]
        public static BestExit<T> For(in Strength su, in T stiffening, T offset, T height)
        {
            BestExit<T> exit;
            T radius = LaneMath.Hypot(offset + 0.5, height);
            T toNear = LaneMath.Hypot(offset - 0.5, height);
            exit.ratio = toNear / radius;
            T gained = (offset + offset) * (stiffening + su.Gradient) * T.Linear(exit.ratio, 1, -0.67);
            exit.share = gained / T.MulAdd(radius + toNear, su.Surface, gained);
            return exit;
        }

        /// <summary>cot β.</summary>
        [MethodImpl(Jit.Stage)]
        public readonly T Cotangent()
        {
            T square = ratio * ratio;
            T fourth = square * square;
            T fit = 0.01280619;
            fit = T.MulAdd(fit, share, T.Linear(ratio, 0.02635641, -0.12857197));
            fit = T.MulAdd(fit, share, T.MulAdd(square, 0.00830184, T.Linear(ratio, -0.16325911, 0.41046648)));
            fit = T.MulAdd(fit, share, Cubic(ratio, square, 0.33530263, -0.69693362, -0.01335851, 0.08788529));
            fit = T.MulAdd(fit, share, Cubic(ratio, square, -0.38648232, 0.76722437, 0.09766614, -0.48194310));
            fit = T.MulAdd(fourth, 0.15852807, fit);
            fit = T.MulAdd(fit, share, Cubic(ratio, square, 0.38708692, -0.63407310, -0.27350699, 0.79910569));
            fit = T.MulAdd(fourth, T.Linear(ratio, -0.32925185, 0.01398075), fit);
            fit = T.MulAdd(fit, share, Cubic(ratio, square, -0.28269954, 0.43530426, 0.23978351, -0.49399405));
            fit = T.MulAdd(fourth, T.MulAdd(square, -0.06971701, T.Linear(ratio, 0.00789437, 0.14327201)), fit);
            fit = T.MulAdd(fit, share, Cubic(ratio, square, 0.49986220, -0.23352621, -0.07488748, 0.09520759));
            fit = T.MulAdd(fourth, Cubic(ratio, square, 0.14263784, -0.12971821, 0.05282910, 0.00371239), fit);
            return T.MulAdd((1 - ratio) * share, fit, ratio);
        }

        [MethodImpl(Jit.Inline)]
        private static T Cubic(T x, T square, double c0, double c1, double c2, double c3) =>
            T.MulAdd(square, T.Linear(x, c2, c3), T.Linear(x, c0, c1));
    }

    /// <summary>The lengths that follow from the centre.</summary>
    private struct FanCentre<T>
        where T : unmanaged, ILane<T>
    {
        public T Height;

        /// <summary>The horizontal distances to A and to I.</summary>
        public T Far;
        public T Near;

        /// <summary>OA, OI and OA² − OI².</summary>
        public T Radius;
        public T ToNear;
        public T SquaresApart;

        /// <summary>The angle of OI below the surface.</summary>
        public T Entry;

        public readonly T FanRadius
        {
            [MethodImpl(Jit.Inline)]
            get => SquaresApart / (Radius + ToNear);
        }

        [MethodImpl(Jit.Inline)]
        public static FanCentre<T> At(T offset, T height)
        {
            FanCentre<T> centre;
            centre.Height = T.Max(height, SlipArc.LeastDistance);
            centre.Far = offset + 0.5;
            centre.Near = 0.5 - offset;
            centre.Radius = LaneMath.Hypot(centre.Far, centre.Height);
            centre.ToNear = LaneMath.Hypot(centre.Near, centre.Height);
            centre.SquaresApart = offset + offset;
            centre.Entry = Arctangent<T>.Of(centre.Height, centre.Near).Angle;
            return centre;
        }

        /// <summary>The slip along AF.</summary>
        [MethodImpl(Jit.Inline)]
        public readonly Shear<T> Arc() =>
            SlipArc.Hanging(Radius * Radius, Height, (Height * Height) - (Far * Near), Radius * ToNear, Height, Far);

        /// <summary>
        /// An exit steeper than OI would need a fan of negative angle; there is then no fan. The direction is then taken
        /// from OI itself, whose angle has too few digits for a distant centre.
        /// </summary>
        [MethodImpl(Jit.Inline)]
        public readonly FanExit<T> ExitAt(T angle)
        {
            LaneMath.SinCos(angle, out T sin, out T cos);
            T inverse = 1 / ToNear;
            T cosEntry = Near * inverse;
            T hasFan = (angle < Entry) & (cos > cosEntry);
            FanExit<T> exit;
            exit.Sin = T.Select(hasFan, sin, Height * inverse);
            exit.Cos = T.Select(hasFan, cos, cosEntry);
            exit.Angle = T.Keep(hasFan, Entry - angle);
            exit.Drop = exit.Cos - cosEntry;
            return exit;
        }
    }

    /// <summary>
    /// The direction of the fan's last ray, the fan's angle, and the integral over it of the sine of a ray's dip.
    /// </summary>
    private struct FanExit<T>
    {
        public T Sin;
        public T Cos;
        public T Angle;
        public T Drop;
    }

    /// <summary>The block IGH, which turns about P.</summary>
    private struct ExitBlock<T>
        where T : unmanaged, ILane<T>
    {
        private T radius;
        private T height;
        private T reach;

        // The sine and cosine of the angle GPH, times the radius.
        private T opposite;
        private T adjacent;

        [MethodImpl(Jit.Inline)]
        public static ExitBlock<T> Of(in FanCentre<T> centre, in FanExit<T> exit)
        {
            ExitBlock<T> block;
            T behind = centre.ToNear * exit.Cos;
            block.radius = centre.Radius;
            block.height = centre.ToNear * exit.Sin;
            block.reach = T.Sqrt(T.MulAdd(behind, behind, centre.SquaresApart));

            // The length IH is reach − behind, which would cancel for a distant centre.
            T sum = T.Max(block.reach + T.Abs(behind), SlipArc.LeastDistance);
            block.opposite = exit.Sin * T.Select(exit.Cos > 0, centre.SquaresApart / sum, sum);
            block.adjacent = T.MulAdd(block.reach, exit.Cos, block.height * exit.Sin);
            return block;
        }

        /// <summary>The slip along GH.</summary>
        [MethodImpl(Jit.Inline)]
        public readonly Shear<T> Arc() => SlipArc.Hanging(radius * radius, opposite, adjacent, radius, height, reach);
    }
}
