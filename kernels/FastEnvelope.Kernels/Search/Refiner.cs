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

    // A climb this long is creeping along a ridge that is level but for rounding, and may stop at a larger gain.
    private const int PatientSteps = 60;
    private const double CreepingGain = 1e-12;

    private const double FirstRadius = 1.5;
    private const double GreatestRadius = 3;

    // After a step this short, a model that foretold the gain can be trusted to have found the peak.
    private const double ShortStep = 4e-3;

    // A patch is given up when this multiple of the foretold gain would not reach the threshold.
    private const double Doubt = 4;

    private readonly double outwardLimit = outwardLimit;
    private readonly TFamily family = family;

    /// <summary>Refines a trial in each lane. Either all of their patches have a breadth across, or none has.</summary>
    [MethodImpl(Jit.Stage)]
    public void Refine<T>(int mechanism, in Trial<T> trial, out Outcome<T> outcome, bool alone = false)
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

            PlanStep(mechanism, alone, trial, outcome, steps < PatientSteps ? 0 : CreepingGain, ref climb);
            if (!T.Any(climb.Active))
            {
                return;
            }
        }

        outcome.Unfinished = T.Select(climb.Active, 1, 0);
    }

    /// <summary>Evaluates the planned step, and keeps it where it is an improvement.</summary>
    [MethodImpl(Jit.Stage)]
    private void TakeStep<T>(int mechanism, in Trial<T> trial, ref Climb<T> climb, ref Outcome<T> best)
        where T : unmanaged, ILane<T>
    {
        T across = LaneMath.Clamp(best.Across + climb.Step.X, trial.AcrossLow, trial.AcrossHigh);
        T outward = LaneMath.Clamp(best.Outward + climb.Step.Y, 0, outwardLimit);
        T stretch = LaneMath.Exp(outward);
        TFamily mechanisms = family;
        mechanisms.Locate(mechanism, trial.Stiffening, across, stretch, out Parameters<T> parameters, out T weight);
        mechanisms.Evaluate(mechanism, trial.Stiffening, parameters, out Motion<T> motion);
        T work = Stencil.Work(trial, motion) * weight;
        T dissipation = motion.Dissipation * weight;
        T needed = best.Utilisation * dissipation;
        T gain = work - needed - (climb.Work - (best.Utilisation * climb.Dissipation));

        T better = climb.Active & (gain > 0);
        best.Across = T.Select(better, across, best.Across);
        best.Outward = T.Select(better, outward, best.Outward);
        climb.Stretch = T.Select(better, stretch, climb.Stretch);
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
    private void PlanStep<T>(
        int mechanism, bool alone, in Trial<T> trial, in Outcome<T> best, double leastGain, ref Climb<T> climb)
        where T : unmanaged, ILane<T>
    {
        T needed = best.Utilisation * climb.Dissipation;
        T excess = climb.Work - needed;
        Stencil.Fit(
            family, mechanism, alone, outwardLimit, trial, best, climb.Stretch, climb.Dissipation, excess, out QuadraticModel<T> model);
        Rectangle<T> bounds;
        bounds.LowX = T.Max(trial.AcrossLow - best.Across, -climb.Radius);
        bounds.HighX = T.Min(trial.AcrossHigh - best.Across, climb.Radius);
        bounds.LowY = T.Max(-best.Outward, -climb.Radius);
        bounds.HighY = T.Min(outwardLimit - best.Outward, climb.Radius);
        model.Maximise(bounds, out climb.Step);

        T withinRadius = T.Max(T.Abs(climb.Step.X), T.Abs(climb.Step.Y)) < climb.Radius;
        T hopeless = withinRadius & (T.MulAdd(climb.Step.Gain, Doubt, excess) < 0);
        climb.Active &= ~hopeless & (climb.Step.Gain * Doubt > T.Max(trial.Tolerance, leastGain) * needed);
    }

    /// <summary>The state between steps. Work and dissipation are weighted, and belong to the last point kept.</summary>
    private struct Climb<T>
    {
        public T Active;
        public T Radius;
        public T Stretch;
        public T Work;
        public T Dissipation;
        public Step<T> Step;
    }
}
