using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Mechanisms;

namespace FastEnvelope.Kernels.StripClay;

/// <summary>The strip's mechanisms between two vertical end planes, for each unit of a rectangle's length.</summary>
/// <param name="strength">The clay.</param>
/// <param name="ends">Two over the length, in widths.</param>
internal readonly struct RectangleFamily(Strength strength, double ends) : IFamily
{
    private const int ScoopFanNumber = 3;
    private const double Spacing = 4e-3;

    private readonly Strength su = strength;

    [MethodImpl(Jit.Stage)]
    public void Evaluate<T>(int mechanism, in T stiffening, in Parameters<T> parameters, out Motion<T> motion)
        where T : unmanaged, ILane<T>
    {
        new StripFamily(su).Evaluate(mechanism, stiffening, parameters, out motion);
        Shear<T> end = mechanism == 0 ? EndShear.OfGreen(parameters.First, motion.W, motion.U)
            : mechanism == 2 ? EndShear.OfBrinchHansen(parameters.First, parameters.Second)
            : EndShear.OfHanging(T.Max(-motion.U, SlipArc.LeastDistance), 0.5 - motion.W, T.Min(motion.W * 2, 1));
        if (mechanism == ScoopFanNumber)
        {
            end += FanEnd(parameters);
        }

        motion.Dissipation += end.Dissipation(su.Steeper(stiffening)) * ends;
    }

    [MethodImpl(Jit.Stage)]
    public void Locate<T>(int mechanism, in T stiffening, T across, T stretch, out Parameters<T> parameters, out T weight)
        where T : unmanaged, ILane<T>
    {
        new StripFamily(su).Locate(mechanism, stiffening, across, stretch, out parameters, out weight);
        if (mechanism == ScoopFanNumber)
        {
            parameters.Third = BestExit(stiffening, parameters);
        }
    }

    [MethodImpl(Jit.Stage)]
    private static Shear<T> FanEnd<T>(in Parameters<T> parameters)
        where T : unmanaged, ILane<T>
    {
        var centre = FanCentre<T>.At(parameters.First, parameters.Second);
        return EndShear.OfExit(centre, centre.ExitAt(parameters.Third));
    }

    /// <summary>
    /// Newton's method from the strip's exit angle. The fan may turn negative here, which keeps the cost smooth.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    private T BestExit<T>(in T stiffening, in Parameters<T> parameters)
        where T : unmanaged, ILane<T>
    {
        var centre = FanCentre<T>.At(parameters.First, parameters.Second);
        T angle = parameters.Third;
        T before = 0;
        T here = 0;
        for (int point = 0; point < 6; point++)
        {
            T cost = ExitCost(stiffening, centre, angle + (((point % 3) - 1) * Spacing));
            if (point % 3 == 2)
            {
                T step = (before - cost) * (Spacing / 2) / T.Max(before + cost - here - here, (T.Abs(here) * 1e-9) + 1e-300);
                angle = LaneMath.Clamp(angle + LaneMath.Clamp(step, -0.3, 0.3), 0.1, 2);
            }

            before = here;
            here = cost;
        }

        return angle;
    }

    [MethodImpl(Jit.Stage)]
    private T ExitCost<T>(in T stiffening, in FanCentre<T> centre, T angle)
        where T : unmanaged, ILane<T>
    {
        FanExit<T> exit;
        LaneMath.SinCos(angle, out exit.Sin, out exit.Cos);
        exit.Angle = centre.Entry - angle;
        exit.Drop = exit.Cos - (centre.Near / centre.ToNear);
        return ScoopFan.Exit(centre, exit).Plus(ends, EndShear.OfExit(centre, exit)).Dissipation(su.Steeper(stiffening));
    }
}
