using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Limit.Splines;

namespace FastEnvelope.Kernels.Limit.Refining;

/// <summary>
/// Solves single rays on grids of a given fineness, adds the proofs to a footing's bounds, and counts the work. The last grid
/// stays loaded, so that another ray on it starts warm. It is for one caller, and one run. Its numbers of steps and its rates of
/// work were chosen for the least gap at a given cost, and no bound depends on them for its truth.
/// </summary>
/// <param name="launcher">The back end.</param>
/// <param name="start">What has been proved already.</param>
/// <param name="keepsFields">Whether each proof keeps its field, which can take megabytes.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class GridSolver(
    Launcher launcher, ProvedBounds<SpatialHull> start, bool keepsFields, CancellationToken cancellation) : IDisposable
{
    /// <summary>The fineness of the grids that find where a mechanism lies.</summary>
    public const double Coarse = 0.55;

    /// <summary>An estimate of a factor may grow by no more than this from one search to the next.</summary>
    public const double MostGrowthOfGuess = 10;

    // These set the limit on memory. An embedded footing's sides need about as much again as its points, so it has a share.
    private const int MostVelocityPoints = 700_000, MostStressPoints = 2_600_000;
    private const double ShareIfEmbedded = 0.6;

    // The steps at a fineness of 1, which rise as a power of it.
    private const double VelocitySteps = 80, StressSteps = 160, StepsOrder = 0.7;

    // Multiples of those for the footings that settle slowly.
    private const double SlowVelocitySteps = 1.6, PunchingSteps = 2.5, WeakTopStressSteps = 1.8, SlowStressSteps = 1.3;

    // The scaled load's rate of work, as a share of its elastic energy.
    private const double VelocityRate = 0.4, WarmVelocityRate = 0.22, StressRate = 0.07, WeakTopStressRate = 0.04;
    private const double RateForEmbedment = 1.2, RateForLifting = 0.3, WarmStressMultiple = 1.5;

    // A mechanism that is finer than the coarse ones is certified with each cell in this many parts.
    private const int FineParts = 5;

    // A mechanism's size is the depth that holds this share of its dissipation.
    private const double MostOfIt = 0.9;

    private readonly FootingShape shape = start.Hull.Shape;
    private readonly Footing footing = start.Hull.Shape.Footing;
    private readonly Spread[]? punchingZone = start.Hull.Shape.PunchingZone();
    private (GridSearch Search, Spread[] Spreads, double Fineness, bool IsAxial)? loaded;
    private double finishedWork;

    public Launcher Launcher => launcher;

    public CancellationToken Cancellation => cancellation;

    public ProvedBounds<SpatialHull> Bounds { get; set; } = start;

    /// <summary>The points times the steps, so far.</summary>
    public double Work => finishedWork + (loaded?.Search.Work ?? 0);

    /// <summary>Whether the last grid was coarser than was asked, to keep within the limit on memory.</summary>
    public bool WasCapped { get; private set; }

    /// <summary>
    /// Whether the top of the soil has little of the strength that lies just below it, or the base has friction.
    /// </summary>
    private bool HasWeakTop => footing.Strength.Below(0) < 0.15 || double.IsFinite(footing.Friction);

    /// <summary>Another with the same bounds, which runs on the thread that calls it.</summary>
    public GridSolver Alone() => new(launcher.Alone, Bounds, keepsFields, cancellation);

    /// <summary>
    /// Proves something along each axis, so that every load has both bounds. A base that lifts needs some V for that.
    /// </summary>
    public void Seed()
    {
        const double HeldShare = 0.3, Fineness = 0.4;
        SpatialRay down = new(SixVector.Along(0));
        MechanismGuide first = LocateMechanism(down, rounds: 2);
        SixVector held = footing.Opens ? down.At(HeldShare * first.Factor) : default;
        SpatialRay[] others = [.. Enumerable.Range(footing.Opens ? 0 : 1, footing.Opens ? 6 : 5)
            .Select(axis => axis == 0 ? new(down.Scaled * -1) : new SpatialRay(SixVector.Along(axis), held))
            .Where(ray => Bounds.Upper(ray) > 0 && shape.Symmetry.Facing(ray).Turn == Turn.None)];

        // These are too small to share between threads, so each has one to itself.
        var found = launcher.Map(others.Length + 1, at =>
        {
            using GridSolver own = Alone();
            SpatialRay ray = at == 0 ? down : others[at - 1];
            MechanismGuide guide = at == 0 ? first : own.LocateMechanism(ray, rounds: 1, first.Spreads);
            SafeLoad? safe = own.Lower(ray, guide, Fineness)?.Safe;
            return (Cuts: own.Bounds.Cuts[Bounds.Cuts.Length..], Safe: safe);
        });
        Bounds = Bounds.With([.. found.SelectMany(pair => pair.Cuts)])
            .With([.. found.Select(pair => pair.Safe).OfType<SafeLoad>().Select(Kept)]);
    }

    /// <summary>
    /// One field of each kind for a ray, on the grids that would about meet a gap. Neither is found if it fails at once.
    /// </summary>
    public (VelocityProof? Mechanism, StressProof? Stress) SolveOnce(SpatialRay ray, double gap)
    {
        double fineness = Math.Clamp(Math.Pow(0.85 * shape.UsualGap() / gap, 0.8), 0.4, 2.5);
        Bounds = Bounds.WithClosedForms(ray, Bounds.Guess(ray));
        return Bounds.Upper(ray) is > 0 and < double.PositiveInfinity && LocateMechanism(ray, rounds: 2) is { Factor: > 0 } guide
            ? (Upper(ray, guide, 1.1 * fineness), Lower(ray, guide, fineness))
            : default;
    }

    /// <summary>
    /// Finds roughly where a ray's mechanism lies. Over a weaker layer it also tries a wide and deep grid, since a mechanism that
    /// punches through cannot grow out of one that stays near the footing.
    /// </summary>
    public MechanismGuide LocateMechanism(SpatialRay ray, int rounds, Spread[]? from = null, double stepMultiple = 1)
    {
        (MechanismGuide guide, double own) = Follow(ray, rounds, from ?? shape.Surroundings(), stepMultiple);
        if (from is null && guide.Factor > 0 && punchingZone is not null)
        {
            (MechanismGuide deep, double deepOwn) = Follow(ray, rounds, punchingZone, stepMultiple);
            guide = deepOwn < own ? deep : guide with { Factor = Math.Min(guide.Factor, deep.Factor) };
        }

        return guide;
    }

    /// <param name="ray">The load.</param>
    /// <param name="guide">Where its mechanism lies.</param>
    /// <param name="fineness">As <see cref="GridPlanner"/> takes it.</param>
    /// <param name="stepMultiple">The multiple of the usual steps to take.</param>
    /// <param name="isWarm">Whether it starts from the field of a load that is close to it, which suits other rates.</param>
    public VelocityProof? Upper(
        SpatialRay ray, MechanismGuide guide, double fineness, double stepMultiple = 1, bool isWarm = false)
    {
        UpperSearch search = Load(ray, guide, fineness, MostVelocityPoints, fitting =>
            new UpperSearch(launcher, shape, shape.VelocitiesFor(ray, guide, fitting), fitting > Coarse ? FineParts : 1));

        // Near the edge of a lifting base the gap must grow far beyond the strains, which takes many steps.
        double nearness = shape.NearnessToEdge(ray.At(guide.Factor));
        stepMultiple *= Math.Max(footing.Embedment > 0 || HasWeakTop ? SlowVelocitySteps : 1, nearness);

        // So does the plug of a strong crust, to become rigid.
        stepMultiple *= punchingZone is not null && DepthOf(guide) > footing.Embedment + 0.9 ? PunchingSteps : 1;
        int steps = (int)(VelocitySteps * Math.Pow(fineness, StepsOrder) * stepMultiple);
        if (footing.Seabed.HasFriction) { steps = (int)(Tune.Of("un", 900) * Math.Pow(fineness, Tune.Of("uno", 1))); }
        VelocityProof? proof = search.Solve(ray, guide.Factor, steps, footing.Seabed.HasFriction ? Tune.Of("uw", 0.3) : isWarm ? WarmVelocityRate : VelocityRate, cancellation);
        Tune.Trace($"upper f {fineness:F2} pts {search.PointsFor(ray)} steps {steps} est {guide.Factor:G4} -> {proof?.Cut.FactorOn(ray):G4} reach {proof?.Spreads[0].Reach(.95):F2} {proof?.Spreads[2].Reach(.95):F2} work {Work:G3}");
        Bounds = proof is null ? Bounds : Bounds.With(keepsFields ? proof.Cut : proof.Cut.WithoutField());
        return proof;
    }

    /// <summary>As <see cref="Upper"/>, with a share of the usual rate of work.</summary>
    public StressProof? Lower(
        SpatialRay ray, MechanismGuide guide, double fineness, double stepMultiple = 1, double rateShare = 1, bool isWarm = false)
    {
        SixVector load = ray.At(guide.Factor);
        LowerSearch search = Load(ray, guide, fineness, MostStressPoints, fitting =>
            new LowerSearch(launcher, shape, shape.StressesFor(ray, guide, fitting)));
        double forSoil = HasWeakTop ? WeakTopStressSteps : footing.Embedment > 0 || footing.Opens ? SlowStressSteps : 1;
        double forEdge = shape.IsRound && footing.Opens ? Math.Min((2 * shape.NearnessToEdge(load)) - 1, 4) : 1;
        int steps = (int)(StressSteps * Math.Pow(fineness, StepsOrder) * (stepMultiple * Math.Max(forSoil, forEdge)));
        double rate = rateShare * (HasWeakTop ? WeakTopStressRate
            : StressRate * (1 + (RateForEmbedment * footing.Embedment) + (footing.Opens ? RateForLifting : 0)));
        if (footing.Seabed.HasFriction) { (steps, rate, isWarm) = ((int)(Tune.Of("ln", 1500) * Math.Pow(fineness, Tune.Of("lno", 1))), Tune.Of("lw", 0.015), false); }
        StressProof[] proofs =
            search.Solve(ray, guide.Factor, steps, isWarm ? WarmStressMultiple * rate : rate, isWarm, cancellation);
        Bounds = Bounds.With([.. proofs.Select(found => Kept(found.Safe))]);
        Tune.Trace($"lower f {fineness:F2} pts {search.PointsFor(ray)} steps {steps} est {guide.Factor:G4} -> {Bounds.BracketOf(ray).Lower:G4} n {proofs.Length} work {Work:G3}");
        return proofs.MaxBy(found => found.Safe.Load.Dot(load));
    }

    public void Dispose() => Forget();

    /// <summary>Lets the last grid go, so that the next search starts cold.</summary>
    public void Forget()
    {
        finishedWork = Work;
        loaded?.Search.Dispose();
        loaded = null;
    }

    private static double DepthOf(MechanismGuide guide) => guide.Spreads[Direction.Z].Reach(MostOfIt);

    private SafeLoad Kept(SafeLoad safe) => keepsFields ? safe : safe.WithoutField();

    /// <summary>
    /// Each round lays its coarse grid round the last round's mechanism. It also gives the best of their factors.
    /// </summary>
    private (MechanismGuide Guide, double Factor) Follow(SpatialRay ray, int rounds, Spread[] from, double stepMultiple)
    {
        (MechanismGuide guide, double best) = (new(from, Bounds.Guess(ray)), double.PositiveInfinity);
        for (int round = 0; round < rounds && guide.Factor > 0; round++)
        {
            double expectedDepth = DepthOf(guide);
            VelocityProof? proof = Upper(ray, guide, Coarse, stepMultiple);
            best = proof is null ? best : Math.Min(best, proof.Cut.FactorOn(ray));
            guide = new(proof?.Spreads ?? guide.Spreads, Math.Min(Bounds.Upper(ray), MostGrowthOfGuess * guide.Factor));

            // A mechanism that is far thinner than its grid expected has not been found yet.
            rounds += rounds is > 1 and < 5 && round == rounds - 1 && DepthOf(guide) < 0.6 * expectedDepth ? 1 : 0;
        }

        return (guide, best);
    }

    private TSearch Load<TSearch>(
        SpatialRay ray, MechanismGuide guide, double fineness, int mostPoints, Func<double, TSearch> make)
        where TSearch : GridSearch
    {
        cancellation.ThrowIfCancellationRequested();
        if (loaded?.Search is TSearch same && loaded == (same, guide.Spreads, fineness, shape.IsAxial(ray)))
        {
            return same;
        }

        Forget();
        (TSearch search, double most) = (make(fineness), mostPoints * (footing.Embedment > 0 ? ShareIfEmbedded : 1));
        WasCapped = search.PointsFor(ray) > most;
        for (double fitting = fineness; search.PointsFor(ray) > most; search = make(fitting))
        {
            fitting *= Math.Min(Math.Cbrt(most / search.PointsFor(ray)), 0.97);
        }

        loaded = (search, guide.Spreads, fineness, shape.IsAxial(ray));
        return search;
    }
}
