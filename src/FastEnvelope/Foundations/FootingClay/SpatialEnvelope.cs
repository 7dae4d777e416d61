using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Families.FootingClay;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>
/// All that has been proved of the loads of six components that a footing can carry. Every mechanism and stress field that was
/// found for one load also bounds every other. It is immutable and safe to share between threads: refining it gives a new one.
/// Its numbers depend on neither the machine's speed nor the number of threads.
/// </summary>
public sealed partial class SpatialEnvelope
{
    // Points times steps, for one call and for each further load that must meet the gap. A point takes some tens of nanoseconds.
    private const double UsualWork = 2e9, WorkForEachLoad = 3e8;

    private readonly Launcher launcher;
    private readonly FootingScale scale;
    private readonly FootingNotes notes;
    private readonly Sentences sentences = new();
    private readonly double required;
    private FootingBounds bounds;
    private UnmetGaps<SpatialRay> unmet = new();

    private SpatialEnvelope(Launcher launcher, FootingOnClay footing, double required)
    {
        (this.launcher, Foundation, this.required, scale) = (launcher, footing, required, new(footing));
        (notes, bounds) = (new(footing, scale), FootingBounds.Of(scale.Shape));
    }

    /// <summary>The problem that this envelope solves.</summary>
    public Foundation Foundation { get; }

    /// <summary>What a user should know before relying on its results, as sentences.</summary>
    public IReadOnlyList<string> Notes =>
        Accuracy is SpatialAccuracy measured ? [notes.All[0], FootingNotes.Of(measured), .. notes.All[1..]] : notes.All;

    /// <summary>
    /// The gap that is sought unless another is asked: 0.06, 0.08 if embedded or layered, and 0.1 if it can lift. A rough profile
    /// adds to it.
    /// </summary>
    public double UsualGap => scale.Shape.UsualGap;

    /// <summary>Both bounds on the factor at which <paramref name="held"/> + factor · <paramref name="scaled"/> fails.</summary>
    /// <remarks>It solves nothing, so the gap is wide for a load unlike any that the envelope was refined for.</remarks>
    /// <exception cref="InvalidInputException">A component is not finite, or is over 1e30.</exception>
    public SpatialCapacity Capacity(SpatialLoad scaled, SpatialLoad held = default) => Result(
        scale.RayOf(scaled.Checked(nameof(scaled)), held.Checked(nameof(held))), scaled, held);

    /// <summary>The same for each of many loads.</summary>
    /// <param name="loads">The loads to scale.</param>
    /// <param name="capacities">Receives a result for each.</param>
    /// <param name="held">Empty, one load that is held in every case, or one for each.</param>
    /// <param name="progress">Told the share that is done, on the calling thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">A component is not finite or is over 1e30, or the lengths differ.</exception>
    public void Capacities(
        ReadOnlySpan<SpatialLoad> loads, Span<SpatialCapacity> capacities, ReadOnlySpan<SpatialLoad> held = default,
        IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        const int Block = 1 << 12;
        Require.Length(capacities.Length, loads.Length, nameof(capacities));
        SpatialRay[] rays = scale.RaysOf(loads, held);
        (SpatialLoad[] scaled, SpatialLoad[] kept) = (loads.ToArray(), held.IsEmpty ? [default] : held.ToArray());
        for (int start = 0; start < rays.Length; start += Block)
        {
            cancellation.ThrowIfCancellationRequested();
            int first = start, count = Math.Min(Block, rays.Length - start);
            launcher.Map(count, at => Result(rays[first + at], scaled[first + at], kept[kept.Length > 1 ? first + at : 0]))
                .CopyTo(capacities[start..]);
            progress?.Report((double)(start + count) / rays.Length);
        }
    }

    /// <summary>
    /// Gives an envelope that brackets some loads more closely. If the limit on work or memory comes first, the loads that are
    /// left too wide get a warning from it.
    /// </summary>
    /// <param name="loads">The loads to scale.</param>
    /// <param name="held">Empty, one load that is held in every case, or one for each.</param>
    /// <param name="options">The gap. By default the least factor among the loads is known within <see cref="UsualGap"/>.</param>
    /// <param name="progress">Told each new bracket, on the calling thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">A component or an option is out of range, or the lengths differ.</exception>
    public SpatialEnvelope Refine(
        ReadOnlySpan<SpatialLoad> loads, ReadOnlySpan<SpatialLoad> held = default, RefineOptions? options = null,
        IProgress<RefineProgress>? progress = null, CancellationToken cancellation = default)
    {
        SpatialRay[] rays = [.. scale.RaysOf(loads, held).Distinct()];
        return Refined(rays, GoalOf(options ?? new(), UsualGap, rays.Length), progress, cancellation);
    }

    /// <summary>Works on each load until it is proved to be carried or to fail, or its gap is half of the usual one.</summary>
    internal SpatialEnvelope Decide(
        SpatialLoad[] loads, SpatialLoad[] held, double effort, IProgress<RefineProgress>? progress,
            CancellationToken cancellation) =>
        Refined([.. scale.RaysOf(loads, held).Distinct()], new(UsualGap / 2, true, effort * UsualWork) { Decides = true },
            progress, cancellation);

    /// <summary>The depth above which a load's mechanism lies.</summary>
    internal double DepthOfMechanism(SpatialLoad scaled, SpatialLoad held) =>
        scale.RayOf(scaled, held) is var ray ? bounds.Outer.Meet(ray.Turned(scale.Shape.Facing(ray))).Cut.Depth * scale.Length
            : 0;

    private SpatialEnvelope Refined(SpatialRay[] rays, Goal goal, IProgress<RefineProgress>? progress,
        CancellationToken cancellation)
    {
        using Workshop workshop = new(launcher, bounds, cancellation);
        rays = [.. rays.Select(ray => ray.Turned(scale.Shape.Facing(ray))).Distinct()];
        Refinement refinement = new(launcher, workshop, rays)
        {
            Listener = (brackets, open) =>
                progress?.Report(new(brackets.Min(one => one.Lower), brackets.Min(one => one.Upper), open)),
        };
        UnmetGaps<SpatialRay> left = unmet.With(rays.Length > 0 ? refinement.Run(goal) : [], goal);
        SpatialEnvelope refined = With(workshop.Bounds);
        refined.unmet = left;
        return refined;
    }

    private SpatialEnvelope With(FootingBounds more)
    {
        var copy = (SpatialEnvelope)MemberwiseClone();
        (copy.bounds, copy.scan) = (more, null);
        return copy;
    }

    internal static SpatialEnvelope Seeded(Launcher launcher, FootingOnClay footing, double required,
        CancellationToken cancellation)
    {
        SpatialEnvelope envelope = new(launcher, footing, required);
        if (footing.Saved is SavedProofs saved)
        {
            (envelope.bounds, envelope.Accuracy) =
                (new FootingBounds(envelope.scale.Shape).With(saved.Cuts).With(saved.SafeLoads), saved.Accuracy);
        }

        using Workshop workshop = new(launcher, envelope.bounds, cancellation);
        if (footing.Saved is not { IsComplete: true })
        {
            workshop.Seed();
        }

        envelope.bounds = workshop.Bounds;
        return envelope;
    }

    private static Goal GoalOf(RefineOptions options, double usualGap, int loads) => new(
        options.CheckedGap(usualGap),
        options.EveryLoad,
        options.CheckedEffort() * (UsualWork + (options.EveryLoad ? WorkForEachLoad * loads : 0)))
    {
        UpperOnly = options.UpperOnly,
    };

    private SpatialCapacity Result(SpatialRay ray, SpatialLoad scaled, SpatialLoad held, Turn? given = null)
    {
        Turn turn = given ?? scale.Shape.Facing(ray);
        Bracket bracket = bounds.Bracket(ray = ray.Turned(turn));
        (SpatialCut cut, bool fails) = (bracket.Outer.Cut, double.IsFinite(bracket.Upper));
        Mechanism? mechanism = fails ? FootingNotes.MechanismOf(cut) : null;
        SixVector motion = fails ? turn.Back.Of(cut.Motion) * scale.PerUnit : default;
        motion = fails ? motion * (1 / motion.Largest) : default;
        motion = fails ? motion * (1 / Math.Sqrt(motion.Dot(motion))) : default;
        return new()
        {
            Factor = bracket.Upper,
            LowerBound = bracket.Lower,
            AtFailure = held.Plus(bracket.Upper, scaled),
            Velocity = SpatialVelocity.Of(motion),
            Mechanism = mechanism,
            Kind = ResultKind.UpperBound,
            Status = bracket.Outer.HeldFails ? CapacityStatus.HeldLoadFails
                : !fails ? (ray.Scaled == default ? CapacityStatus.ZeroLoad : CapacityStatus.NotConverged)
                : bracket.Upper == 0 ? NoTension.StatusAtZero(mechanism!)
                : CapacityStatus.Ok,
            Warning = WarningsOf(ray, bracket, held).OfType<string>().Aggregate((string?)null, sentences.Join),
        };
    }

    private IEnumerable<string?> WarningsOf(SpatialRay ray, Bracket bracket, SpatialLoad held)
    {
        yield return unmet.WarningOf(ray, bracket.Lower, bracket.Upper);
        yield return notes.WarningOf(bracket.Outer.Cut);
        yield return bracket.Outer is { HeldFails: true, Cut.Motion.V: < 0 } && scale.Displaced.V > 0 && held.V == 0
            ? FootingNotes.Floats
            : null;
        if (bracket.Upper > 0)
        {
            yield return double.IsFinite(bracket.Upper) ? notes.WarningOf(ray.At(bracket.Upper)) : null;
            yield return held == default
                ? null
                : ResultWarnings.OfHeld(default, bounds.Outer.Meet(scale.RayOf(held, default)).Factor, required);
            SpatialRay atActualV = new((ray.Scaled * required) with { V = ray.Scaled.V }, ray.Held);
            yield return required > 1 && scale.Shape.Footing.Opens && bracket.Lower >= required
                && bounds.Bracket(atActualV).Lower < 1
                ? ResultWarnings.LeansOnV
                : null;
        }
    }
}
