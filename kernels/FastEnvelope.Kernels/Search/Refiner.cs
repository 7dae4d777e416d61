using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Mechanisms;

namespace FastEnvelope.Kernels.Search;

/// <summary>
/// Finds the greatest utilisation, work over dissipation, on a patch of one mechanism, with a trial in each lane.
/// It takes trust-region Newton steps on the excess, work − U·dissipation, where U is the best utilisation so far.
/// The ratio itself goes flat towards sliding; the excess stays concave there, and its sign tells early whether
/// the patch can win at all.
/// </summary>
internal readonly struct Refiner<TFamily>(TFamily family, double outwardLimit)
    where TFamily : unmanaged, IFamily
{
    private const int MostSteps = 200;
    private const double FirstRadius = 1.5;
    private const double GreatestRadius = 3;

    // Differences over this spacing misplace a peak by 1e-8, and so its height by less than rounding.
    private const double Spacing = 2e-4;

    // After a step this short, a model that foretold the gain can be trusted to have found the peak.
    private const double ShortStep = 4e-3;

    // A patch is given up when this multiple of the foretold gain would not reach the threshold.
    private const double Doubt = 4;

    private readonly TFamily family = family;
    private readonly double outwardLimit = outwardLimit;

    /// <summary>Refines a trial in each lane. Either all of their patches have a breadth across, or none has.</summary>
    [MethodImpl(Jit.Stage)]
    public void Refine<T>(int mechanism, in Trial<T> trial, out Outcome<T> outcome)
        where T : unmanaged, ILane<T>
    {
        outcome = default;
        outcome.Utilisation = trial.Threshold;
        outcome.Across = trial.Across;
        outcome.Outward = trial.Outward;
        Climb<T> climb = default;
        climb.Active = trial.Tolerance > 0;
        climb.Radius = FirstRadius;
        climb.Work = -1e300;
        for (int steps = 0; steps < MostSteps; steps++)
        {
            TakeStep(mechanism, trial, ref climb, ref outcome);
            if (!T.Any(climb.Active))
            {
                return;
            }

            PlanStep(mechanism, trial, outcome, ref climb);
            if (!T.Any(climb.Active))
            {
                return;
            }
        }

        outcome.Unfinished = T.Select(climb.Active, 1, 0);
    }

    [MethodImpl(Jit.Inline)]
    private static T Work<T>(in Trial<T> trial, in Motion<T> motion)
        where T : unmanaged, ILane<T> => T.MulAdd(trial.V, motion.W, T.MulAdd(trial.H, motion.U, trial.M * motion.Omega));

    /// <summary>Two offsets that stay within bounds: either side of the point if there is room, else both on one side.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Straddle<T>(T point, T low, T high, out T first, out T second)
        where T : unmanaged, ILane<T>
    {
        T nearHigh = point + Spacing > high;
        first = T.Select(nearHigh, -Spacing, Spacing);
        second = T.Select(nearHigh | (point - Spacing < low), first + first, -first);
    }

    /// <summary>The parabola through the origin and the rises at the two offsets of <see cref="Straddle"/>.</summary>
    [MethodImpl(Jit.Inline)]
    private static void FitParabola<T>(T first, T second, T firstRise, T secondRise, out T slope, out T bend)
        where T : unmanaged, ILane<T>
    {
        T sag = T.Select(first * second < 0, -firstRise, firstRise + firstRise) - secondRise;
        bend = sag * (1 / (Spacing * Spacing));
        slope = T.MulAdd(sag, 0.5, firstRise) * first * (1 / (Spacing * Spacing));
    }

    /// <summary>Evaluates the planned step, and keeps it where it is an improvement.</summary>
    [MethodImpl(Jit.Stage)]
    private void TakeStep<T>(int mechanism, in Trial<T> trial, ref Climb<T> climb, ref Outcome<T> best)
        where T : unmanaged, ILane<T>
    {
        T across = LaneMath.Clamp(best.Across + climb.Step.X, trial.AcrossLow, trial.AcrossHigh);
        T outward = LaneMath.Clamp(best.Outward + climb.Step.Y, 0, outwardLimit);
        family.Locate(mechanism, across, outward, out Parameters<T> parameters, out T weight);
        family.Evaluate(mechanism, parameters, out Motion<T> motion);
        T work = Work(trial, motion) * weight;
        T dissipation = motion.Dissipation * weight;
        T needed = best.Utilisation * dissipation;
        T gain = work - needed - (climb.Work - (best.Utilisation * climb.Dissipation));

        T better = climb.Active & (gain > 0);
        best.Across = T.Select(better, across, best.Across);
        best.Outward = T.Select(better, outward, best.Outward);
        climb.Work = T.Select(better, work, climb.Work);
        climb.Dissipation = T.Select(better, dissipation, climb.Dissipation);

        T record = better & (work > needed);
        best.Utilisation = T.Select(record, work / dissipation, best.Utilisation);
        best.Motion.W = T.Select(record, motion.W, best.Motion.W);
        best.Motion.U = T.Select(record, motion.U, best.Motion.U);
        best.Motion.Omega = T.Select(record, motion.Omega, best.Motion.Omega);
        best.Motion.Dissipation = T.Select(record, motion.Dissipation, best.Motion.Dissipation);
        best.Parameters.First = T.Select(record, parameters.First, best.Parameters.First);
        best.Parameters.Second = T.Select(record, parameters.Second, best.Parameters.Second);
        best.Parameters.Third = T.Select(record, parameters.Third, best.Parameters.Third);

        T length = T.Max(T.Abs(climb.Step.X), T.Abs(climb.Step.Y));
        T asForetold = T.Abs(gain - climb.Step.Gain) <= trial.Tolerance * needed;
        climb.Active &= ~(better & asForetold & (length < T.Min(climb.Radius, ShortStep)));
        climb.Radius = T.Select(better, LaneMath.Clamp(length + length, climb.Radius, GreatestRadius), length * 0.25);
    }

    /// <summary>Plans the next step from a model of the excess, and retires the lanes that have nothing left to gain.</summary>
    [MethodImpl(Jit.Stage)]
    private void PlanStep<T>(int mechanism, in Trial<T> trial, in Outcome<T> best, ref Climb<T> climb)
        where T : unmanaged, ILane<T>
    {
        T needed = best.Utilisation * climb.Dissipation;
        T excess = climb.Work - needed;
        FitModel(mechanism, trial, best, excess, out QuadraticModel<T> model);
        Rectangle<T> bounds;
        bounds.LowX = T.Max(trial.AcrossLow - best.Across, -climb.Radius);
        bounds.HighX = T.Min(trial.AcrossHigh - best.Across, climb.Radius);
        bounds.LowY = T.Max(-best.Outward, -climb.Radius);
        bounds.HighY = T.Min(outwardLimit - best.Outward, climb.Radius);
        model.Maximise(bounds, out climb.Step);

        T withinRadius = T.Max(T.Abs(climb.Step.X), T.Abs(climb.Step.Y)) < climb.Radius;
        T hopeless = withinRadius & (T.MulAdd(climb.Step.Gain, Doubt, excess) < 0);
        climb.Active &= ~hopeless & (climb.Step.Gain * Doubt > trial.Tolerance * needed);
    }

    /// <summary>
    /// Finite differences cost about as much as second-order dual numbers would, but need one small routine for each
    /// mechanism instead of two, and a sixth of the registers.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    private void FitModel<T>(int mechanism, in Trial<T> trial, in Outcome<T> at, T excess, out QuadraticModel<T> model)
        where T : unmanaged, ILane<T>
    {
        model = default;
        model.BendX = 1;
        Straddle<T>(at.Outward, 0, outwardLimit, out T y, out T otherY);
        T riseY = Excess(mechanism, trial, at.Utilisation, at.Across, at.Outward + y) - excess;
        T otherRiseY = Excess(mechanism, trial, at.Utilisation, at.Across, at.Outward + otherY) - excess;
        FitParabola(y, otherY, riseY, otherRiseY, out model.SlopeY, out model.BendY);
        if (T.Any(trial.AcrossHigh > trial.AcrossLow))
        {
            Straddle(at.Across, trial.AcrossLow, trial.AcrossHigh, out T x, out T otherX);
            T riseX = Excess(mechanism, trial, at.Utilisation, at.Across + x, at.Outward) - excess;
            T otherRiseX = Excess(mechanism, trial, at.Utilisation, at.Across + otherX, at.Outward) - excess;
            T riseBoth = Excess(mechanism, trial, at.Utilisation, at.Across + x, at.Outward + y) - excess;
            FitParabola(x, otherX, riseX, otherRiseX, out model.SlopeX, out model.BendX);
            model.Twist = (riseBoth - riseX - riseY) * x * y * (1 / (Spacing * Spacing * Spacing * Spacing));
        }
    }

    [MethodImpl(Jit.Stage)]
    private T Excess<T>(int mechanism, in Trial<T> trial, T utilisation, T across, T outward)
        where T : unmanaged, ILane<T>
    {
        family.Locate(mechanism, across, outward, out Parameters<T> parameters, out T weight);
        family.Evaluate(mechanism, parameters, out Motion<T> motion);
        return (Work(trial, motion) - (utilisation * motion.Dissipation)) * weight;
    }

    /// <summary>The state between steps. Work and dissipation are weighted, and belong to the last point kept.</summary>
    private struct Climb<T>
    {
        public T Active;
        public T Radius;
        public T Work;
        public T Dissipation;
        public Step<T> Step;
    }
}
