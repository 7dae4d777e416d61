using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Search;

/// <summary>
/// The climb to the greatest utilisation on a patch of one mechanism, with a trial in each lane. A utilisation is the scaled
/// load's work, over the dissipation less the held load's work, so a held load costs no more than another.
/// It takes trust-region Newton steps on the excess, (scaled + U·held)·velocity − U·dissipation, where U is the best utilisation
/// so far. The ratio itself goes flat towards sliding; the excess stays concave there, and its sign tells early whether
/// the patch can win at all. Its caller evaluates the samples that it aims.
/// </summary>
internal struct Climb<T>
    where T : unmanaged, ILane<T>
{
    private const int MostSteps = 200;

    // A climb this long is creeping along a ridge that is level but for rounding, and may stop at a larger gain.
    private const int PatientSteps = 60;
    private const double CreepingGain = 1e-12;

    private const double FirstRadius = 1.5;
    private const double GreatestRadius = 3;

    // How far the fourth power of a step may exceed the tolerance, if the model foretold its gain.
    private const double Shortness = 10;

    // A patch is given up when this multiple of the foretold gain would not reach the threshold.
    private const double Doubt = 4;

    public Trial<T> Trial;
    public Outcome<T> Best;
    public T Active;
    public Stencil<T> Stencil;

    private T steps;
    private T radius;
    private Step<T> step;

    // These are weighted, and belong to the last point kept.
    private T stretch;
    private T work;
    private T heldWork;
    private T dissipation;

    private readonly T Excess
    {
        [MethodImpl(Jit.Inline)]
        get => work - (Best.Utilisation * (dissipation - heldWork));
    }

    /// <summary>Starts the lanes of a mask. Their first step is to the trial's own point.</summary>
    [MethodImpl(Jit.Inline)]
    public void Begin(T fresh)
    {
        Best.Utilisation = T.Select(fresh, Trial.Threshold, Best.Utilisation);
        Best.Across = T.Select(fresh, Trial.Across, Best.Across);
        Best.Outward = T.Select(fresh, Trial.Outward, Best.Outward);
        Best.Unfinished = T.Select(fresh, 0, Best.Unfinished);
        Active |= fresh;
        steps = T.Select(fresh, 0, steps);
        radius = T.Select(fresh, FirstRadius, radius);
        work = T.Select(fresh, -1e300, work);
        step.X = T.Select(fresh, 0, step.X);
        step.Y = T.Select(fresh, 0, step.Y);
    }

    /// <summary>Aims a sample at the end of the planned step.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly void AimStep(double outwardLimit, ref Sample<T> sample)
    {
        sample.Stiffening = Trial.Stiffening;
        sample.Across = LaneMath.Clamp(Best.Across + step.X, Trial.AcrossLow, Trial.AcrossHigh);
        sample.Stretch = LaneMath.Exp(OutwardOfStep(outwardLimit));
    }

    /// <summary>Keeps the planned step where it is an improvement.</summary>
    [MethodImpl(Jit.Inline)]
    public void TakeStep(double outwardLimit, T moving, in Sample<T> sample)
    {
        VhmLanes<T> velocity = new(sample.Motion.W, sample.Motion.U, sample.Motion.Omega);
        T newWork = velocity.Dot(new(Trial.V, Trial.H, Trial.M)) * sample.Weight;
        T newHeldWork = velocity.Dot(new(Trial.HeldV, Trial.HeldH, Trial.HeldM)) * sample.Weight;
        T newDissipation = sample.Motion.Dissipation * sample.Weight;
        T spare = Utilisations.Spare(newDissipation, newHeldWork);
        T needed = Best.Utilisation * newDissipation;
        T gain = newWork - (Best.Utilisation * (newDissipation - newHeldWork)) - Excess;
        T surplus = newWork - (Best.Utilisation * spare);

        T better = moving & (gain > 0);
        Best.Across = T.Select(better, sample.Across, Best.Across);
        Best.Outward = T.Select(better, OutwardOfStep(outwardLimit), Best.Outward);
        stretch = T.Select(better, sample.Stretch, stretch);
        work = T.Select(better, newWork, work);
        heldWork = T.Select(better, newHeldWork, heldWork);
        dissipation = T.Select(better, newDissipation, dissipation);

        T record = better & (surplus > 0);
        Best.Utilisation = T.Select(record, newWork / spare, Best.Utilisation);
        Best.Motion.W = T.Select(record, sample.Motion.W, Best.Motion.W);
        Best.Motion.U = T.Select(record, sample.Motion.U, Best.Motion.U);
        Best.Motion.Omega = T.Select(record, sample.Motion.Omega, Best.Motion.Omega);
        Best.Motion.Dissipation = T.Select(record, sample.Motion.Dissipation, Best.Motion.Dissipation);
        Best.Parameters.First = T.Select(record, sample.Parameters.First, Best.Parameters.First);
        Best.Parameters.Second = T.Select(record, sample.Parameters.Second, Best.Parameters.Second);
        Best.Parameters.Third = T.Select(record, sample.Parameters.Third, Best.Parameters.Third);

        // A Newton step leaves about the fourth power of its length, and the square of its misfit over its gain.
        // A rise in utilisation also turns a load that is partly held, which leaves about the square of that rise.
        T length = T.Max(T.Abs(step.X), T.Abs(step.Y));
        T misfit = T.Min(T.Abs(gain - step.Gain), 1e100);
        T asForetold = misfit * misfit <= Trial.Tolerance * needed * step.Gain;
        T isShort = (length < radius) & (length * length * (length * length) < Trial.Tolerance * Shortness);
        T turned = record & (T.Abs(Trial.HeldV) + T.Abs(Trial.HeldH) + T.Abs(Trial.HeldM) > 0)
            & (surplus * surplus > Trial.Tolerance * newWork * newWork);
        Active &= ~(better & asForetold & isShort & (steps > 0)) | turned;
        radius = T.Select(moving, T.Select(better, LaneMath.Clamp(length + length, radius, GreatestRadius), length * 0.25),
            radius);
    }

    [MethodImpl(Jit.Inline)]
    public void PlaceStencil(double outwardLimit) =>
        Stencil.Place(Best.Across, Best.Outward, stretch, dissipation, Trial.AcrossLow, Trial.AcrossHigh, outwardLimit);

    /// <summary>How far the excess at a sample lies above that at the last point kept.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly T Rise(in Sample<T> sample)
    {
        T utilisation = Best.Utilisation;
        T loadWork = T.MulAdd(
            T.MulAdd(utilisation, Trial.HeldV, Trial.V),
            sample.Motion.W,
            T.MulAdd(
                T.MulAdd(utilisation, Trial.HeldH, Trial.H),
                sample.Motion.U,
                T.MulAdd(utilisation, Trial.HeldM, Trial.M) * sample.Motion.Omega));
        return ((loadWork - (utilisation * sample.Motion.Dissipation)) * sample.Weight) - Excess;
    }

    /// <summary>Plans the next step from a model of the excess, and retires the lanes that have nothing left to gain.</summary>
    [MethodImpl(Jit.Stage)]
    public void PlanStep(double outwardLimit, in QuadraticModel<T> model)
    {
        Rectangle<T> bounds;
        bounds.LowX = T.Max(Trial.AcrossLow - Best.Across, -radius);
        bounds.HighX = T.Min(Trial.AcrossHigh - Best.Across, radius);
        bounds.LowY = T.Max(-Best.Outward, -radius);
        bounds.HighY = T.Min(outwardLimit - Best.Outward, radius);
        model.Maximise(bounds, out step);

        T withinRadius = T.Max(T.Abs(step.X), T.Abs(step.Y)) < radius;
        T hopeless = withinRadius & (T.MulAdd(step.Gain, Doubt, Excess) < 0);
        T leastGain = T.Max(Trial.Tolerance, T.Keep(steps >= PatientSteps, CreepingGain));
        T goesOn = Active & ~hopeless & (step.Gain * Doubt > leastGain * Best.Utilisation * dissipation);
        steps += 1;
        Best.Unfinished = T.Select(goesOn & (steps >= MostSteps), 1, Best.Unfinished);
        Active = goesOn & (steps < MostSteps);
    }

    [MethodImpl(Jit.Inline)]
    private readonly T OutwardOfStep(double outwardLimit) => LaneMath.Clamp(Best.Outward + step.Y, 0, outwardLimit);
}

internal static class Utilisations
{
    /// <summary>
    /// The dissipation that a held load leaves. One that lies on the surface is taken to leave what rounding might.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static T Spare<T>(T dissipation, T heldWork)
        where T : unmanaged, ILane<T> => T.Max(dissipation - heldWork, dissipation * 4e-15);
}
