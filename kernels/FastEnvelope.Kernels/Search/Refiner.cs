using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Search;

/// <summary>
/// Evaluates a family's mechanisms for a <see cref="Climb{T}"/>. However it is driven, each lane does the same arithmetic.
/// Either all patches of a mechanism have a breadth across, or none has.
/// </summary>
internal readonly struct Refiner<TFamily>(TFamily family, double outwardLimit)
    where TFamily : unmanaged, IFamily
{
    public readonly double OutwardLimit = outwardLimit;
    public readonly TFamily Family = family;

    /// <summary>Refines a trial in each lane, or one trial that is alone, and so the same in all.</summary>
    [MethodImpl(Jit.Stage)]
    public void Refine<T>(int mechanism, ref Climb<T> climb, bool alone = false)
        where T : unmanaged, ILane<T>
    {
        Sample<T> sample = default;
        climb.Begin(climb.Trial.Tolerance > 0);
        while (T.Any(climb.Active))
        {
            climb.AimStep(OutwardLimit, ref sample);
            sample.Take(Family, mechanism);
            climb.TakeStep(OutwardLimit, climb.Active, sample);
            if (T.Any(climb.Active))
            {
                Plan(mechanism, T.Count > 1 && alone, ref climb, ref sample);
            }
        }
    }

    /// <summary>Refines one trial, with its neighbouring points in the lanes.</summary>
    [MethodImpl(Jit.Stage)]
    public unsafe void RefineAlone<T>(int mechanism, in Trial<Lane64> one, out Outcome<Lane64> found)
        where T : unmanaged, ILane<T>
    {
        ref Climb<T> climb = ref T.Align(out Padded<Climb<T>> room);
        climb = default;
        climb.Trial.V = one.V.Value;
        climb.Trial.H = one.H.Value;
        climb.Trial.M = one.M.Value;
        climb.Trial.HeldV = one.HeldV.Value;
        climb.Trial.HeldH = one.HeldH.Value;
        climb.Trial.HeldM = one.HeldM.Value;
        climb.Trial.Across = one.Across.Value;
        climb.Trial.Outward = one.Outward.Value;
        climb.Trial.AcrossLow = one.AcrossLow.Value;
        climb.Trial.AcrossHigh = one.AcrossHigh.Value;
        climb.Trial.Threshold = one.Threshold.Value;
        climb.Trial.Tolerance = one.Tolerance.Value;
        climb.Trial.Stiffening = one.Stiffening.Value;
        Refine(mechanism, ref climb, alone: true);
        Outcome<Lane64> first;
        LaneRows.Take((Outcome<T>*)Unsafe.AsPointer(ref climb.Best), 0, &first);
        found = first;
    }

    /// <summary>
    /// Starts the fresh lanes of some climbs, and takes all of their lanes one Newton step, which finishes most. A caller that
    /// refills the finished lanes waits for no straggler.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    public unsafe void Advance<T>(int mechanism, Climb<T>* climbs, T* fresh, int count, Sample<T>* samples)
        where T : unmanaged, ILane<T>
    {
        for (int i = 0; i < count; i++)
        {
            climbs[i].Begin(fresh[i]);
        }

        TakeSteps(mechanism, climbs, fresh, count, samples);
        PlanSteps(mechanism, climbs, count, samples);
        for (int i = 0; i < count; i++)
        {
            fresh[i] = climbs[i].Active;
        }

        TakeSteps(mechanism, climbs, fresh, count, samples);
        new Span<T>(fresh, count).Clear();
    }

    [MethodImpl(Jit.Stage)]
    private void Plan<T>(int mechanism, bool together, ref Climb<T> climb, ref Sample<T> sample)
        where T : unmanaged, ILane<T>
    {
        bool hasBreadth = T.Any(climb.Trial.AcrossHigh > climb.Trial.AcrossLow);
        Rises<T> rises = default;
        climb.PlaceStencil(OutwardLimit);

        // A loop keeps one copy of the mechanisms in the code.
        for (int point = hasBreadth ? 0 : Stencil<T>.FirstOutward; point < Stencil<T>.Points; point += together ? T.Count : 1)
        {
            if (together)
            {
                climb.Stencil.AimTogether(point, ref sample);
            }
            else
            {
                climb.Stencil.Aim(point, ref sample);
            }

            sample.Take(Family, mechanism);
            T rise = climb.Rise(sample);
            for (int lane = 0; lane < (together ? Math.Min(T.Count, Stencil<T>.Points - point) : 1); lane++)
            {
                rises.Set(point + lane, together ? T.Spread(rise, lane) : rise);
            }
        }

        climb.Stencil.Fit(hasBreadth, rises, out QuadraticModel<T> model);
        climb.PlanStep(OutwardLimit, model);
    }

    [MethodImpl(Jit.Stage)]
    private unsafe void TakeSteps<T>(int mechanism, Climb<T>* climbs, T* moving, int count, Sample<T>* samples)
        where T : unmanaged, ILane<T>
    {
        for (int i = 0; i < count; i++)
        {
            climbs[i].AimStep(OutwardLimit, ref samples[i]);
        }

        Family.LocateAll(mechanism, new Span<Sample<T>>(samples, count));
        Family.EvaluateAll(mechanism, new Span<Sample<T>>(samples, count));
        for (int i = 0; i < count; i++)
        {
            climbs[i].TakeStep(OutwardLimit, moving[i], samples[i]);
        }
    }

    [MethodImpl(Jit.Stage)]
    private unsafe void PlanSteps<T>(int mechanism, Climb<T>* climbs, int count, Sample<T>* samples)
        where T : unmanaged, ILane<T>
    {
        // The first lane of all is the first to be filled.
        bool hasBreadth = T.Any(climbs->Trial.AcrossHigh > climbs->Trial.AcrossLow);
        int points = hasBreadth ? Stencil<T>.Points : Stencil<T>.Points - Stencil<T>.FirstOutward;
        Sample<T>* next = samples;
        for (Climb<T>* climb = climbs; climb < climbs + count; climb++)
        {
            climb->PlaceStencil(OutwardLimit);
            if (hasBreadth)
            {
                Aim(climb, 0, next++);
                Aim(climb, 1, next++);
                Aim(climb, 2, next++);
            }

            Aim(climb, 3, next++);
            Aim(climb, 4, next++);
        }

        Family.LocateAll(mechanism, new Span<Sample<T>>(samples, count * points));
        Family.EvaluateAll(mechanism, new Span<Sample<T>>(samples, count * points));
        Fit(hasBreadth, climbs, count, samples);

        [MethodImpl(Jit.Inline)]
        static void Aim(Climb<T>* climb, int point, Sample<T>* sample)
        {
            sample->Stiffening = climb->Trial.Stiffening;
            climb->Stencil.Aim(point, ref *sample);
        }
    }

    [MethodImpl(Jit.Stage)]
    private unsafe void Fit<T>(bool hasBreadth, Climb<T>* climbs, int count, Sample<T>* next)
        where T : unmanaged, ILane<T>
    {
        InlineArray4<QuadraticModel<T>> models;
        for (int i = 0; i < count; i++)
        {
            Rises<T> rises = default;
            if (hasBreadth)
            {
                rises.X = climbs[i].Rise(*next++);
                rises.OtherX = climbs[i].Rise(*next++);
                rises.Both = climbs[i].Rise(*next++);
            }

            rises.Y = climbs[i].Rise(*next++);
            rises.OtherY = climbs[i].Rise(*next++);
            climbs[i].Stencil.Fit(hasBreadth, rises, out ((QuadraticModel<T>*)&models)[i]);
        }

        for (int i = 0; i < count; i++)
        {
            climbs[i].PlanStep(OutwardLimit, ((QuadraticModel<T>*)&models)[i]);
        }
    }
}
