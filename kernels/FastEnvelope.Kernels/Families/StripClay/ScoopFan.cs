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
}
