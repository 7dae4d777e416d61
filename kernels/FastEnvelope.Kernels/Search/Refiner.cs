using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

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

    // How far the fourth power of a step may exceed the tolerance, if the model foretold its gain.
    private const double Shortness = 30;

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
        Climb<T> climb = default;
        Begin(trial, trial.Tolerance > 0, ref climb, ref outcome);
        while (T.Any(climb.Active))
        {
            TakeStep(mechanism, trial, climb.Active, ref climb, ref outcome);
            if (T.Any(climb.Active))
            {
                PlanStep(mechanism, alone, trial, ref outcome, ref climb);
            }
        }
    }

    /// <summary>Refines one trial, with its neighbouring points in the lanes.</summary>
    [MethodImpl(Jit.Stage)]
    public unsafe void RefineAlone<T>(int mechanism, in Trial<Lane64> one, out Outcome<Lane64> found)
        where T : unmanaged, ILane<T>
    {
        Trial<T> trial;
        trial.V = one.V.Value;
        trial.H = one.H.Value;
        trial.M = one.M.Value;
        trial.Across = one.Across.Value;
        trial.Outward = one.Outward.Value;
        trial.AcrossLow = one.AcrossLow.Value;
        trial.AcrossHigh = one.AcrossHigh.Value;
        trial.Threshold = one.Threshold.Value;
        trial.Tolerance = one.Tolerance.Value;
        trial.Stiffening = one.Stiffening.Value;
        Refine(mechanism, trial, out Outcome<T> outcome, alone: true);
        Outcome<Lane64> first;
        LaneRows.Take(&outcome, 0, &first);
        found = first;
    }

    /// <summary>
    /// Starts the lanes of a mask, and takes all of them one Newton step, which finishes most. A caller that refills the
    /// finished lanes waits for no straggler, and each lane still does just what <see cref="Refine"/> would.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    public void Advance<T>(int mechanism, in Trial<T> trial, T fresh, ref Climb<T> climb, ref Outcome<T> outcome)
        where T : unmanaged, ILane<T>
    {
        if (T.Any(fresh))
        {
            Begin(trial, fresh, ref climb, ref outcome);
            TakeStep(mechanism, trial, fresh, ref climb, ref outcome);
        }

        PlanStep(mechanism, false, trial, ref outcome, ref climb);
        if (T.Any(climb.Active))
        {
            TakeStep(mechanism, trial, climb.Active, ref climb, ref outcome);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Begin<T>(in Trial<T> trial, T fresh, ref Climb<T> climb, ref Outcome<T> outcome)
        where T : unmanaged, ILane<T>
    {
        outcome.Utilisation = T.Select(fresh, trial.Threshold, outcome.Utilisation);
        outcome.Across = T.Select(fresh, trial.Across, outcome.Across);
        outcome.Outward = T.Select(fresh, trial.Outward, outcome.Outward);
        outcome.Unfinished = T.Select(fresh, 0, outcome.Unfinished);
        climb.Active |= fresh;
        climb.Steps = T.Select(fresh, 0, climb.Steps);
        climb.Radius = T.Select(fresh, FirstRadius, climb.Radius);
        climb.Work = T.Select(fresh, -1e300, climb.Work);
        climb.Step.X = T.Select(fresh, 0, climb.Step.X);
        climb.Step.Y = T.Select(fresh, 0, climb.Step.Y);
    }

    /// <summary>Evaluates the planned step, and keeps it where it is an improvement.</summary>
    [MethodImpl(Jit.Stage)]
    private void TakeStep<T>(int mechanism, in Trial<T> trial, T moving, ref Climb<T> climb, ref Outcome<T> best)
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

        T better = moving & (gain > 0);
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

        // A Newton step leaves about the fourth power of its length, and the square of its misfit over its gain.
        T length = T.Max(T.Abs(climb.Step.X), T.Abs(climb.Step.Y));
        T misfit = T.Min(T.Abs(gain - climb.Step.Gain), 1e100);
        T asForetold = misfit * misfit <= trial.Tolerance * needed * climb.Step.Gain;
        T isShort = (length < climb.Radius) & (length * length * (length * length) < trial.Tolerance * Shortness);
        climb.Active &= ~(better & asForetold & isShort & (climb.Steps > 0));
        T radius = T.Select(better, LaneMath.Clamp(length + length, climb.Radius, GreatestRadius), length * 0.25);
        climb.Radius = T.Select(moving, radius, climb.Radius);
    }

    /// <summary>Plans the next step from a model of the excess, and retires the lanes that have nothing left to gain.</summary>
    [MethodImpl(Jit.Stage)]
    private void PlanStep<T>(int mechanism, bool alone, in Trial<T> trial, ref Outcome<T> best, ref Climb<T> climb)
        where T : unmanaged, ILane<T>
    {
        T needed = best.Utilisation * climb.Dissipation;
        T excess = climb.Work - needed;
        Stencil.Fit(
            family, mechanism, alone, outwardLimit, trial, best, climb.Stretch, climb.Dissipation, excess,
            out QuadraticModel<T> model);
        Rectangle<T> bounds;
        bounds.LowX = T.Max(trial.AcrossLow - best.Across, -climb.Radius);
        bounds.HighX = T.Min(trial.AcrossHigh - best.Across, climb.Radius);
        bounds.LowY = T.Max(-best.Outward, -climb.Radius);
        bounds.HighY = T.Min(outwardLimit - best.Outward, climb.Radius);
        model.Maximise(bounds, out climb.Step);

        T withinRadius = T.Max(T.Abs(climb.Step.X), T.Abs(climb.Step.Y)) < climb.Radius;
        T hopeless = withinRadius & (T.MulAdd(climb.Step.Gain, Doubt, excess) < 0);
        T leastGain = T.Max(trial.Tolerance, T.Keep(climb.Steps >= PatientSteps, CreepingGain));
        T goesOn = climb.Active & ~hopeless & (climb.Step.Gain * Doubt > leastGain * needed);
        climb.Steps += 1;
        best.Unfinished = T.Select(goesOn & (climb.Steps >= MostSteps), 1, best.Unfinished);
        climb.Active = goesOn & (climb.Steps < MostSteps);
    }
}

/// <summary>A refinement's state between steps. Work and dissipation are weighted, and belong to the last point kept.</summary>
internal struct Climb<T>
{
    public T Active;
    public T Steps;
    public T Radius;
    public T Stretch;
    public T Work;
    public T Dissipation;
    public Step<T> Step;
}
